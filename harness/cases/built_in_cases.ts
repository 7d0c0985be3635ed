import type { CasePlugin } from "./case.ts";
import multiwave from "./advection/multiwave.ts";
import multiwaveShifted from "./advection/multiwave_shifted.ts";
import multiwaveSmall from "./advection/multiwave_small.ts";
import sine from "./advection/sine.ts";
import sine2d from "./advection/sine_2d.ts";
import burgers2d from "./burgers/burgers_2d.ts";
import compoundWave from "./burgers/compound_wave.ts";
import shockCollision from "./burgers/shock_collision.ts";
import riemann4 from "./riemann_2d/riemann_4.ts";
import riemann6 from "./riemann_2d/riemann_6.ts";
import blastWaves from "./shock_interactions/blast_waves.ts";
import doubleMach from "./shock_interactions/double_mach.ts";
import shuOsher from "./shock_interactions/shu_osher.ts";
import damBreak from "./shock_tubes/dam_break.ts";
import doubleRarefaction from "./shock_tubes/double_rarefaction.ts";
import lax from "./shock_tubes/lax.ts";
import leBlanc from "./shock_tubes/le_blanc.ts";
import sod from "./shock_tubes/sod.ts";
import sodSmall from "./shock_tubes/sod_small.ts";
import strongShock from "./shock_tubes/strong_shock.ts";
import isentropicVortex from "./smooth_flows/isentropic_vortex.ts";

/** In the order in which they are listed. */
export const BUILT_IN_CASES: readonly CasePlugin[] = [
  sine,
  multiwave,
  shockCollision,
  compoundWave,
  sod,
  lax,
  shuOsher,
  riemann4,
  riemann6,
  doubleMach,
  isentropicVortex,
  sine2d,
  burgers2d,
  sodSmall,
  doubleRarefaction,
  strongShock,
  blastWaves,
  leBlanc,
  multiwaveSmall,
  multiwaveShifted,
  damBreak,
];
