// A model for one point as one for a line, and back. The compiler sees through both.
import type { Line, Model, PointModel, State, ViscousTerms } from "./equation.ts";

/** A model for one point with nothing left to its default. */
export type WholePointModel =
  & PointModel
  & Required<Pick<PointModel, "toConserved" | "toPrimitive" | "waveSpeed">>
  & { readonly viscous?: Required<ViscousTerms> };

const pointAt = (line: Line, i: number): State => line.map((values) => values[i]);

function counted<T>(what: string, values: readonly T[], count: number): readonly T[] {
  if (values?.length === count) return values;
  const found = Array.isArray(values) ? `${values.length} entries` : `${values}`;
  throw new Error(`its ${what} gives ${found}; it must give an array of ${count}`);
}

/** Told by the arguments: the methods for a line take four. */
const isForOnePoint = (model: Model | PointModel): model is PointModel =>
  [1, 2].includes(model?.flux?.length) && (model.waveSpeed?.length ?? 0) < 3;

export function lineFormOf(model: Model | PointModel): Model {
  if (!isForOnePoint(model)) return model;
  const m = model.variables?.length;
  const each = (what: string, at: (i: number) => State, count: number, out: Line) => {
    for (let i = 0; i < count; i++) {
      const values = counted(what, at(i), m);
      for (let v = 0; v < m; v++) out[v][i] = values[v];
    }
  };
  const eigenvalues = (state: State, axis: number) =>
    counted("eigenvalues", model.eigenvalues!(state, axis), m);
  const methods: Partial<Model> = {
    toConserved: (line, count, out) =>
      each("toConserved", (i) => model.toConserved!(pointAt(line, i)), count, out),
    toPrimitive: (line, count, out) =>
      each("toPrimitive", (i) => model.toPrimitive!(pointAt(line, i)), count, out),
    flux: (line, count, axis, out) =>
      each("flux", (i) => model.flux(pointAt(line, i), axis), count, out),
    waveSpeed(line, count, axis, out) {
      for (let i = 0; i < count; i++) {
        out[i] = model.waveSpeed
          ? model.waveSpeed(pointAt(line, i), axis)
          : Math.max(...eigenvalues(pointAt(line, i), axis).map((speed) => Math.abs(speed)));
      }
    },
    eigenvalues,
    eigenvectors(line, faces, axis, left, right) {
      for (let j = 0; j < faces; j++) {
        const vectors = model.eigenvectors!(pointAt(line, j), pointAt(line, j + 1), axis);
        for (const [side, out] of [["left", left], ["right", right]] as const) {
          counted(`eigenvectors' ${side}`, vectors[side], m).forEach((vector, k) =>
            out.set(counted(`eigenvectors' ${side}[${k}]`, vector, m), (j * m + k) * m)
          );
        }
      }
    },
    wallSigns: (axis) => model.wallSigns!(axis),
    riemann: (left, right) => model.riemann!(left, right),
  };
  const isGiven = (name: string) =>
    typeof Reflect.get(model, name) === "function" ||
    name === "waveSpeed" && !model.waveSpeed && !!model.eigenvalues;
  return {
    ...model,
    ...Object.fromEntries(Object.entries(methods).filter(([name]) => isGiven(name))),
  } as unknown as Model;
}

export function pointFormOf(model: Model): WholePointModel {
  const { variables, positive, viscous } = model, m = variables.length;
  const lineOf = (length: number) => variables.map(() => new Float64Array(length));
  const one = lineOf(1), two = lineOf(2), out = lineOf(1);
  const left = new Float64Array(m * m), right = new Float64Array(m * m);
  const put = (line: Line, i: number, state: State) => {
    for (let v = 0; v < m; v++) line[v][i] = state[v];
    return line;
  };
  const vectorsIn = (all: Float64Array) =>
    variables.map((_, k) => variables.map((_, v) => all[k * m + v]));
  const conversion = (name: "toConserved" | "toPrimitive") => (state: State) => {
    if (!model[name]) return state;
    model[name](put(one, 0, state), 1, out);
    return pointAt(out, 0);
  };
  return {
    variables,
    positive,
    toConserved: conversion("toConserved"),
    toPrimitive: conversion("toPrimitive"),
    flux(state, axis) {
      model.flux(put(one, 0, state), 1, axis, out);
      return pointAt(out, 0);
    },
    waveSpeed(state, axis) {
      model.waveSpeed(put(one, 0, state), 1, axis, out[0]);
      return out[0][0];
    },
    eigenvalues: model.eigenvalues && ((state, axis) => model.eigenvalues!(state, axis)),
    eigenvectors: model.eigenvectors && ((before, after, axis) => {
      model.eigenvectors!(put(put(two, 0, before), 1, after), 1, axis, left, right);
      return { left: vectorsIn(left), right: vectorsIn(right) };
    }),
    wallSigns: model.wallSigns && ((axis) => model.wallSigns!(axis)),
    viscous: viscous && {
      state: viscous.state
        ? (conserved) => counted("viscous.state", viscous.state!(conserved), m)
        : conversion("toPrimitive"),
      flux: (state, gradients, axis) =>
        counted("viscous.flux", viscous.flux(state, gradients, axis), m),
      diffusivity: (conserved) => viscous.diffusivity(conserved),
    },
  };
}
