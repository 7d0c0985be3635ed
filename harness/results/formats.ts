// The JSON files of a results folder: results.json, one in runs/ for each finished run, and the
// index of the report.
import * as v from "valibot";
import { finite, StoredFormat } from "../io/stored.ts";
import type { Case } from "../cases/case.ts";
import type { RunRecord } from "../running/record.ts";
import { parametersSchema, recordSchema } from "./record_schema.ts";
import type { Curve } from "../measures/reference_table.ts";
import type { Selection } from "../measures/selection.ts";
import { PRESENTATION, type Presentation } from "../planning/presentation.ts";
import type { Shard } from "../planning/shard.ts";
import type { Spectrum } from "../measures/spectrum.ts";
import type { Comparison } from "./comparisons.ts";
import { type Identity, upToDate } from "./compare_identities.ts";

export interface PlannedRun {
  readonly id: string;
  readonly shard: number;
  readonly identity: Identity;
}

export interface MonitorFacts {
  readonly name: string;
  readonly description?: string;
  readonly reference?: { isExact: boolean; times: number[]; values: number[] };
}

/** What a report needs of a case, so that it can be made without the plugin. */
export interface CaseFacts
  extends
    Pick<Case, "name" | "description" | "citation" | "equation" | "domain" | "view" | "obstacles"> {
  /** All of them, defaults included. Release 1 kept none. */
  readonly equationParameters?: Case["equationParameters"];
  /** In a study with parts: whether its runs are a convergence series. */
  readonly converges?: boolean;
  /** In 3D: whether it is periodic along every axis. */
  readonly periodic?: boolean;
  readonly variables: readonly string[];
  /** That of the field. */
  readonly reference: "exact" | "table" | "none";
  readonly monitors?: readonly MonitorFacts[];
}

export interface SchemeFacts {
  /** As in the records: as typed. */
  readonly label: string;
  readonly name: string;
  readonly description?: string;
  readonly citation?: string;
  readonly order: number;
  readonly parameters: RunRecord["parameters"];
  /** The text of the training record beside its weights, if there is one. */
  readonly training?: string;
}

export interface Results {
  readonly command: "bench" | "converge" | "spectrum";
  readonly versions: Readonly<Record<string, string>>;
  readonly shard: Shard;
  /** The whole study, in order, whichever shard this is. */
  readonly planned: readonly PlannedRun[];
  readonly cases: readonly CaseFacts[];
  readonly schemes: readonly SchemeFacts[];
  /** The finished runs. Until the study ends or is stopped, runs/ may hold more. */
  readonly runs: readonly (RunRecord & { readonly id: string })[];
  readonly spectra: readonly Spectrum[];
  /** The scheme that the others are compared with, as the records name it. */
  readonly baseline?: string;
  /** Written for the reader's sake, and worked out again from the runs whenever they are collected. */
  readonly comparisons?: readonly Comparison[];
  /** With an ensemble: the plugin files that a rerun needs, from where the study was started. */
  readonly plugins?: readonly string[];
  /** The figures and tables that the study asks for. */
  readonly presentation?: Presentation;
  /** Of the runs that were timed again, in turns. */
  readonly timings?:
    readonly ({ readonly id: string } & Pick<RunRecord, "seconds" | "nsPerCellStage">)[];
}

/** In 1D: the first variable at the cell centres, and finely for drawing. Empty if only others are known. */
export interface SavedReference {
  readonly atCells: readonly number[];
  readonly curve: Curve;
  /** The same for those of the other variables that are known. */
  readonly others?: Readonly<Record<string, { atCells: number[]; values: number[] }>>;
}

/** The field on the way, in snapshots/ID.K.vti. */
export interface SavedSnapshot {
  readonly time: number;
  readonly sha256: string;
  readonly reference?: SavedReference;
}

export interface SavedRun {
  readonly id: string;
  readonly identity: Identity;
  readonly record: RunRecord;
  /** The SHA-256 of fields/ID.csv, or in 3D .vti; null for a failed run, which has no field. */
  readonly fieldSha256: string | null;
  readonly reference?: SavedReference;
  readonly snapshots?: readonly SavedSnapshot[];
  readonly selection?: Selection;
}

export interface ReportIndex {
  /** The files of the report, from the folder. */
  readonly files: readonly string[];
  /** The ids of the runs that it shows. */
  readonly runs: readonly string[];
}

/** Ids become file names. */
const id = v.pipe(v.string(), v.regex(/^\w[\w.-]*$/));
const identity = v.pipe(
  v.record(v.string(), v.union([finite, v.string(), v.boolean()])),
  v.transform((stored) => upToDate(stored)),
);
const numbers = v.array(finite), pair = v.tuple([finite, finite]), text = v.optional(v.string());
const reference = v.optional(v.object({
  atCells: numbers,
  curve: v.object({ x: numbers, values: numbers }),
  others: v.optional(v.record(v.string(), v.object({ atCells: numbers, values: numbers }))),
}));
const share = v.nullable(finite);
const match = v.object({
  exactMatch: finite,
  scores: v.array(v.object({ precision: share, recall: share, f1: share })),
});

export const RESULTS = new StoredFormat<Results>(
  "results",
  1,
  v.object({
    command: v.picklist(["bench", "converge", "spectrum"]),
    versions: v.objectWithRest({
      shockbench: v.string(),
      deno: v.string(),
      v8: v.string(),
      platform: v.string(),
    }, v.string()),
    shard: v.object({ index: finite, count: finite }),
    planned: v.array(v.object({ id, shard: finite, identity })),
    cases: v.array(v.object({
      name: v.pipe(v.string(), v.regex(/^\w[\w.-]*(:\w+=[\w.+-]+)*$/)),
      description: text,
      citation: text,
      equation: v.string(),
      domain: v.array(pair),
      view: v.optional(v.object({
        variable: text,
        zoom: v.optional(v.array(pair)),
        contours: v.optional(v.object({ count: finite, from: finite, to: finite })),
      })),
      obstacles: v.optional(v.array(v.array(pair))),
      equationParameters: v.optional(v.record(v.string(), finite)),
      converges: v.optional(v.boolean()),
      periodic: v.optional(v.boolean()),
      variables: v.array(v.string()),
      reference: v.picklist(["exact", "table", "none"]),
      monitors: v.optional(v.array(v.object({
        name: id,
        description: text,
        reference: v.optional(v.object({ isExact: v.boolean(), times: numbers, values: numbers })),
      }))),
    })),
    schemes: v.array(v.object({
      label: v.string(),
      name: id,
      description: text,
      citation: text,
      order: finite,
      parameters: parametersSchema,
      training: text,
    })),
    runs: v.array(v.object({ id, ...recordSchema.entries })),
    spectra: v.array(
      v.object({ scheme: v.string(), wavenumber: numbers, real: numbers, imaginary: numbers }),
    ),
    baseline: text,
    plugins: v.optional(v.array(v.string())),
    presentation: v.optional(PRESENTATION),
    timings: v.optional(v.array(v.object({ id, seconds: finite, nsPerCellStage: finite }))),
  }),
);

export const RUN = new StoredFormat<SavedRun>(
  "run",
  1,
  v.object({
    id,
    identity,
    record: recordSchema,
    fieldSha256: v.nullable(v.string()),
    reference,
    snapshots: v.optional(v.array(v.object({ time: finite, sha256: v.string(), reference }))),
    selection: v.optional(v.object({
      candidates: v.array(pair),
      stencils: finite,
      dropped: numbers,
      allKept: finite,
      allDropped: finite,
      agreement: v.nullable(v.object({ all: match, active: v.nullable(match) })),
      map: v.object({
        rowAxis: v.picklist(["t", "y", "final"]),
        columns: finite,
        rows: finite,
        layers: v.array(v.pipe(v.string(), v.base64())),
      }),
    })),
  }),
);

export const REPORT_INDEX = new StoredFormat<ReportIndex>(
  "report-index",
  1,
  v.object({
    files: v.array(v.pipe(v.string(), v.regex(/^(figures\/|tables\/|fields\/)?\w[^/\\]*$/))),
    runs: v.array(id),
  }),
);
