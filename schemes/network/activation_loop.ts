import type { Activation } from "./activations.ts";

type Loop = (x: Float32Array, count: number) => void;

const POWERS = Float32Array.from({ length: 128 }, (_, k) => 2 ** -k);

const loops = new WeakMap<Activation, Loop>();

/**
 * Activates the first `count` numbers of a list in place. It is compiled from text, since a call for
 * each operation would cost ten times as much.
 */
export function activationLoop(activation: Activation): Loop {
  if (loops.has(activation)) return loops.get(activation)!;
  const lines = ["const a0 = x[k];"];
  const named = (text: string) => `a${lines.push(`const a${lines.length} = ${text};`) - 1}`;
  const infix = (operator: string) => (a: string | number, b: string | number) =>
    named(`Math.fround(${a} ${operator} ${b})`);
  const result = activation<string>({
    add: infix("+"),
    sub: infix("-"),
    mul: infix("*"),
    div: infix("/"),
    ifLess: (a, b, yes, no) => named(`${a} < ${b} ? ${yes} : ${no}`),
    twoTo: (n) => named(`powers[-${n} & 127]`),
  })("a0");
  const body = `for (let k = 0; k < count; k++) { ${lines.join("\n")} x[k] = ${result}; }`;
  const loop: Loop = new Function("powers", `return (x, count) => { ${body} };`)(POWERS);
  loops.set(activation, loop);
  return loop;
}
