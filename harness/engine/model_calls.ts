// An equation that cannot be traced runs as it is, a line of points at a time.
import type { Line, Model, State } from "../../equations/equation.ts";
import { pointFormOf } from "../../equations/forms.ts";
import { callerOf, plainRoutine } from "../compiler/tracer/routines.ts";
import { createLine, readCells } from "../solver/lines.ts";
import type { ModelCalls } from "./adapters.ts";

const POINTS = 128;

function callOnLines(m: number, outputs: number, method: (a: Line, n: number, b: Line) => void) {
  const points = createLine(m, POINTS), out = createLine(outputs, POINTS);
  return callerOf({
    inputs: m,
    outputs,
    batch(inputs, count, results) {
      for (let first = 0; first < count; first += POINTS) {
        const length = Math.min(POINTS, count - first);
        readCells(inputs, first * m, m, length, points, 0);
        method(points, length, out);
        for (let k = 0; k < outputs; k++) {
          for (let i = 0; i < length; i++) results[(first + i) * outputs + k] = out[k][i];
        }
      }
    },
  });
}

function eigenvectorCall(model: Model, axis: number) {
  const m = model.variables.length, size = m * m, pair = createLine(m, 2);
  const [left, right] = createLine(2, size);
  return callerOf({
    inputs: 2 * m,
    outputs: 2 * size,
    batch(inputs, count, results) {
      for (let face = 0; face < count; face++) {
        readCells(inputs, 2 * m * face, m, 2, pair, 0);
        model.eigenvectors!(pair, 1, axis, left, right);
        results.set(left, 2 * size * face);
        results.set(right, 2 * size * face + size);
      }
    },
  });
}

export function modelCalls(model: Model, dimensions: number): ModelCalls {
  const m = model.variables.length, axes = [0, 1, 2].slice(0, dimensions);
  const { eigenvalues, viscous } = pointFormOf(model);
  const atPoints = (inputs: number, outputs: number, compute: (all: number[]) => State) =>
    callerOf(plainRoutine((all) => compute(Array.from(all)), inputs, outputs));
  const conversion = (name: "toPrimitive" | "toConserved") =>
    callOnLines(m, m, (points, count, out) => {
      if (model[name]) model[name](points, count, out);
      else points.forEach((values, v) => out[v].set(values));
    });
  return {
    toPrimitive: conversion("toPrimitive"),
    toConserved: conversion("toConserved"),
    flux: axes.map((axis) =>
      callOnLines(m, m, (points, count, out) => model.flux(points, count, axis, out))
    ),
    waveSpeed: axes.map((axis) =>
      callOnLines(m, 1, (points, count, [out]) => model.waveSpeed(points, count, axis, out))
    ),
    eigenvalues: eigenvalues &&
      axes.map((axis) => atPoints(m, m, (state) => eigenvalues(state, axis))),
    eigenvectors: model.eigenvectors && axes.map((axis) => eigenvectorCall(model, axis)),
    viscous: viscous && {
      state: atPoints(m, m, viscous.state),
      flux: axes.map((axis) =>
        atPoints(m * (1 + dimensions), m, (all) => {
          const gradients = axes.map((d) => all.slice((1 + d) * m, (2 + d) * m));
          return viscous.flux(all.slice(0, m), gradients, axis);
        })
      ),
      diffusivity: atPoints(m, 1, (state) => [viscous.diffusivity(state)]),
    },
  };
}
