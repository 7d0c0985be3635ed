import { type Case, defineCase } from "../case.ts";
import { LIMITED } from "./limited.ts";

const PRESSURE = 0.4127;
const AMBIENT = [0.5, 0, 0, PRESSURE];

// Ghost points on the nozzle's two lips both count as outside, whatever their round-off.
const NOZZLE_RADIUS = 0.05 - 1e-12;

interface Jet extends Pick<Case, "name" | "description" | "domain" | "n" | "tEnd"> {
  readonly speed: number;
}

/** A dense jet enters gas at rest from the left, along y = 0. */
export function jetCase({ speed, ...rest }: Jet): Case {
  const jet = [5, speed, 0, PRESSURE];
  return defineCase({
    ...rest,
    citation: "Ha, Gardner, Gelb and Shu (2005); Zhang and Shu (2010)",
    equation: "euler",
    equationParameters: { gamma: 5 / 3 },
    ...LIMITED,
    boundaries: { left: (_x, y) => Math.abs(y) < NOZZLE_RADIUS ? jet : AMBIENT },
    initial: () => AMBIENT,
    view: { variable: "log10(rho)" },
  });
}
