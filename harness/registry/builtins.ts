import advection from "../../equations/advection.ts";
import burgers from "../../equations/burgers.ts";
import euler from "../../equations/euler.ts";
import navierStokes from "../../equations/navier_stokes.ts";
import shallowWater from "../../equations/shallow_water.ts";
import forwardEuler from "../../integrators/forward_euler.ts";
import rk4 from "../../integrators/rk4.ts";
import sspRk104 from "../../integrators/ssp_rk104.ts";
import sspRk3 from "../../integrators/ssp_rk3.ts";
import sspRk54 from "../../integrators/ssp_rk54.ts";
import linear6Opt from "../../schemes/linear6_opt.ts";
import mp5 from "../../schemes/mp5.ts";
import neno6 from "../../schemes/neno6.ts";
import neno6Inv from "../../schemes/neno6_inv.ts";
import neno6Tuned from "../../schemes/neno6_tuned.ts";
import teno5 from "../../schemes/teno5.ts";
import teno6 from "../../schemes/teno6.ts";
import teno6A from "../../schemes/teno6_a.ts";
import teno6Opt from "../../schemes/teno6_opt.ts";
import teno6Opt5 from "../../schemes/teno6_opt5.ts";
import upwind1 from "../../schemes/upwind1.ts";
import weno3Js from "../../schemes/weno3_js.ts";
import weno5Js from "../../schemes/weno5_js.ts";
import weno5M from "../../schemes/weno5_m.ts";
import weno5Z from "../../schemes/weno5_z.ts";
import weno7Js from "../../schemes/weno7_js.ts";
import wenoCu6 from "../../schemes/weno_cu6.ts";
import wenoCu6M2 from "../../schemes/weno_cu6_m2.ts";
import { BUILT_IN_CASES } from "../cases/built_in_cases.ts";
import componentwise from "../fluxes/componentwise.ts";
import globalLf from "../fluxes/global_lf.ts";
import hll from "../fluxes/hll.ts";
import hllc from "../fluxes/hllc.ts";
import localLf from "../fluxes/local_lf.ts";
import roe from "../fluxes/roe.ts";
import rusanov from "../fluxes/rusanov.ts";
import type { Plugin } from "./plugin.ts";

/** In the order in which they are listed. */
export const BUILT_INS: readonly Plugin[] = [
  wenoCu6,
  teno6Opt,
  neno6,
  neno6Inv,
  neno6Tuned,
  linear6Opt,
  upwind1,
  weno3Js,
  weno5Js,
  weno5Z,
  weno5M,
  weno7Js,
  mp5,
  teno5,
  teno6,
  teno6Opt5,
  teno6A,
  wenoCu6M2,
  advection,
  burgers,
  euler,
  shallowWater,
  navierStokes,
  sspRk3,
  rk4,
  forwardEuler,
  sspRk54,
  sspRk104,
  rusanov,
  localLf,
  globalLf,
  roe,
  hll,
  hllc,
  componentwise,
  ...BUILT_IN_CASES,
];
