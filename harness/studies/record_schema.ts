// A run's record as stored files hold it.
import * as v from "valibot";
import { finite } from "../io/stored.ts";

export const errorsSchema = v.object({ l1: finite, l2: finite, linf: finite });

export const failureSchema = v.object({
  step: finite,
  time: finite,
  position: v.array(finite),
  quantity: v.string(),
  reason: v.string(),
});

export const parametersSchema = v.record(v.string(), v.union([finite, v.string()]));
