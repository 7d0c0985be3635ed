import advection from "../../equations/advection.ts";
import burgers from "../../equations/burgers.ts";
import euler from "../../equations/euler.ts";
import forwardEuler from "../../integrators/forward_euler.ts";
import rk4 from "../../integrators/rk4.ts";
import sspRk3 from "../../integrators/ssp_rk3.ts";
import linear6Opt from "../../schemes/linear6_opt.ts";
import neno6 from "../../schemes/neno6.ts";
import teno6Opt from "../../schemes/teno6_opt.ts";
import weno5Js from "../../schemes/weno5_js.ts";
import wenoCu6 from "../../schemes/weno_cu6.ts";
import blastWaves from "../cases/blast_waves.ts";
import burgers2d from "../cases/burgers_2d.ts";
import compoundWave from "../cases/compound_wave.ts";
import doubleMach from "../cases/double_mach.ts";
import doubleRarefaction from "../cases/double_rarefaction.ts";
import isentropicVortex from "../cases/isentropic_vortex.ts";
import lax from "../cases/lax.ts";
import multiwave from "../cases/multiwave.ts";
import riemann4 from "../cases/riemann_4.ts";
import riemann6 from "../cases/riemann_6.ts";
import shockCollision from "../cases/shock_collision.ts";
import shuOsher from "../cases/shu_osher.ts";
import sine from "../cases/sine.ts";
import sine2d from "../cases/sine_2d.ts";
import sod from "../cases/sod.ts";
import sodSmall from "../cases/sod_small.ts";
import strongShock from "../cases/strong_shock.ts";
import type { Plugin } from "./plugin.ts";

/** In the order in which they are listed. */
export const BUILT_INS: readonly Plugin[] = [
  wenoCu6,
  teno6Opt,
  neno6,
  linear6Opt,
  weno5Js,
  advection,
  burgers,
  euler,
  sspRk3,
  rk4,
  forwardEuler,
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
];
