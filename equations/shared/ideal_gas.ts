import type { Eigenvectors, PointModel, State } from "../equation.ts";
import { eulerRiemann } from "./euler_riemann.ts";

const squared = (vector: State): number => vector.map((x) => x * x).reduce((a, b) => a + b);

/**
 * With u normal to the face, the right eigenvectors are (1, u-c, v, H-uc), (1, u, v, |u|²/2),
 * (0, 0, 1, v) for each tangential velocity v, and (1, u+c, v, H+uc).
 */
function eigenvectorsAt(gamma: number, velocity: State, h: number, axis: number): Eigenvectors {
  const u = velocity[axis], k = 0.5 * squared(velocity);
  const c = Math.sqrt((gamma - 1) * (h - k)), slow = 1 / c, b = (gamma - 1) * slow * slow;
  const tangents = velocity.map((_, d) => d).filter((d) => d !== axis);
  const unit = (tangent: number) => velocity.map((_, d) => d === tangent ? 1 : 0);
  const sound = (
    normal: number,
    energy: number,
  ) => [1, ...velocity.map((v, d) => d === axis ? normal : v), energy];
  const soundLeft = (
    mass: number,
    normal: number,
  ) => [0.5 * mass, ...velocity.map((v, d) => d === axis ? -0.5 * normal : -0.5 * b * v), 0.5 * b];
  return {
    left: [
      soundLeft(b * k + u * slow, b * u + slow),
      [1 - b * k, ...velocity.map((v) => b * v), -b],
      ...tangents.map((d) => [-velocity[d], ...unit(d), 0]),
      soundLeft(b * k - u * slow, b * u - slow),
    ],
    right: [
      sound(u - c, h - u * c),
      [1, ...velocity, k],
      ...tangents.map((d) => [0, ...unit(d), velocity[d]]),
      sound(u + c, h + u * c),
    ],
  };
}

/**
 * The Euler equations in any dimension. In 1D a few products are grouped differently, which
 * changes only their rounding, and goldens hold that.
 */
export function idealGas(gamma: number, dimensions: number): PointModel {
  const is1d = dimensions === 1, last = dimensions + 1;
  const perMass = (amount: number, rho: number) => is1d ? amount / rho : amount * (1 / rho);
  const momentumOf = (state: State) => state.slice(1, last);
  const pressure = (state: State) => {
    const [rho, m] = state;
    const kinetic = is1d ? 0.5 * m * (m / rho) : 0.5 * (1 / rho) * squared(momentumOf(state));
    return (gamma - 1) * (state[last] - kinetic);
  };
  const normalVelocity = (state: State, axis: number) => perMass(state[1 + axis], state[0]);
  const soundSpeed = (state: State) => Math.sqrt(perMass(gamma * pressure(state), state[0]));
  /** √ρ, √ρ u and √ρ H. */
  const roeVector = (state: State) => {
    const [rho, m] = state, root = Math.sqrt(rho), enthalpy = state[last] + pressure(state);
    if (is1d) return [root, root * (m / rho), enthalpy / root];
    return [root, ...[...momentumOf(state), enthalpy].map((x) => x * perMass(root, rho))];
  };
  return {
    variables: ["rho", ...["u", "v", "w"].slice(0, dimensions), "p"],
    positive: ["rho", "p"],
    toConserved(primitive) {
      const [rho, u] = primitive, velocity = primitive.slice(1, last);
      const kinetic = is1d ? 0.5 * rho * u * u : 0.5 * rho * squared(velocity);
      return [rho, ...velocity.map((v) => rho * v), primitive[last] / (gamma - 1) + kinetic];
    },
    toPrimitive: (
      state,
    ) => [state[0], ...momentumOf(state).map((m) => perMass(m, state[0])), pressure(state)],
    flux(state, axis) {
      const u = normalVelocity(state, axis), p = pressure(state);
      const momentum = momentumOf(state).map((m, d) => d === axis ? m * u + p : m * u);
      return [state[1 + axis], ...momentum, (state[last] + p) * u];
    },
    waveSpeed: (state, axis) => Math.abs(normalVelocity(state, axis)) + soundSpeed(state),
    eigenvalues(state, axis) {
      const u = normalVelocity(state, axis), c = soundSpeed(state);
      return [u - c, ...momentumOf(state).map(() => u), u + c];
    },
    eigenvectors(left, right, axis) {
      const a = roeVector(left), b = roeVector(right), share = 1 / (a[0] + b[0]);
      const mean = a.map((_, k) => (a[k] + b[k]) * share);
      return eigenvectorsAt(gamma, mean.slice(1, last), mean[last], axis);
    },
    wallSigns: (axis) => Array.from({ length: last + 1 }, (_, v) => v === 1 + axis ? -1 : 1),
    ...is1d && { riemann: (left: State, right: State) => eulerRiemann(gamma, left, right) },
  };
}
