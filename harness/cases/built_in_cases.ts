import criticalSine from "./advection/critical_sine.ts";
import multiwave from "./advection/multiwave.ts";
import multiwaveShifted from "./advection/multiwave_shifted.ts";
import multiwaveSmall from "./advection/multiwave_small.ts";
import sine from "./advection/sine.ts";
import sine2d from "./advection/sine_2d.ts";
import burgers2d from "./burgers/burgers_2d.ts";
import compoundWave from "./burgers/compound_wave.ts";
import shockCollision from "./burgers/shock_collision.ts";
import type { CasePlugin } from "./case.ts";
import jet2000 from "./high_mach/jet_2000.ts";
import jet80 from "./high_mach/jet_80.ts";
import noh from "./high_mach/noh.ts";
import noh2d from "./high_mach/noh_2d.ts";
import sedov from "./high_mach/sedov.ts";
import sedov2d from "./high_mach/sedov_2d.ts";
import kelvinHelmholtz from "./instabilities/kelvin_helmholtz.ts";
import randomBurgers from "./random/random_burgers.ts";
import randomExtreme from "./random/random_extreme.ts";
import randomTube from "./random/random_tube.ts";
import randomWaves from "./random/random_waves.ts";
import rayleighTaylor from "./instabilities/rayleigh_taylor.ts";
import riemann12 from "./riemann_2d/riemann_12.ts";
import riemann3 from "./riemann_2d/riemann_3.ts";
import riemann4 from "./riemann_2d/riemann_4.ts";
import riemann6 from "./riemann_2d/riemann_6.ts";
import blastWaves from "./shock_interactions/blast_waves.ts";
import doubleMach from "./shock_interactions/double_mach.ts";
import forwardStep from "./shock_interactions/forward_step.ts";
import implosion from "./shock_interactions/implosion.ts";
import shockVortex from "./shock_interactions/shock_vortex.ts";
import shuOsher from "./shock_interactions/shu_osher.ts";
import titarevToro from "./shock_interactions/titarev_toro.ts";
import damBreak from "./shock_tubes/dam_break.ts";
import doubleRarefaction from "./shock_tubes/double_rarefaction.ts";
import lax from "./shock_tubes/lax.ts";
import leBlanc from "./shock_tubes/le_blanc.ts";
import sod from "./shock_tubes/sod.ts";
import sodSmall from "./shock_tubes/sod_small.ts";
import strongShock from "./shock_tubes/strong_shock.ts";
import densityWave from "./smooth_flows/density_wave.ts";
import gresho from "./smooth_flows/gresho.ts";
import isentropicVortex from "./smooth_flows/isentropic_vortex.ts";
import taylorGreen from "./turbulence/taylor_green.ts";
import taylorGreen1600 from "./turbulence/taylor_green_1600.ts";
import viscousShock from "./viscous/viscous_shock.ts";
import viscousTube from "./viscous/viscous_tube.ts";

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
  densityWave,
  criticalSine,
  titarevToro,
  sedov,
  noh,
  riemann3,
  riemann12,
  rayleighTaylor,
  kelvinHelmholtz,
  forwardStep,
  shockVortex,
  implosion,
  gresho,
  sedov2d,
  noh2d,
  jet80,
  jet2000,
  taylorGreen,
  taylorGreen1600,
  viscousShock,
  viscousTube,
  randomTube,
  randomExtreme,
  randomWaves,
  randomBurgers,
];
