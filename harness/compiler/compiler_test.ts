import assert from "node:assert/strict";
import * as fc from "fast-check";
import { toolchains } from "../testing/compilers.ts";
import { both, places } from "../testing/kernels.ts";
import { callsLibrary, nodesOf } from "./graph/node.ts";
import { splitPointTerms } from "./graph/point_terms.ts";
import { compileToJavaScript } from "./javascript.ts";
import { PADDING, Rows } from "./loop.ts";
import { compileToNative } from "./native/compile.ts";
import { callerOf, plainRoutine } from "./tracer/routines.ts";
import { trace } from "./tracer/tracer.ts";

const SPECIAL = [NaN, Infinity, -Infinity, 0, -0, 1, -1, 0.5, -0.5, 2, 3, 1e300, 5e-324, 2 ** 31];
const number = fc.oneof(
  fc.constantFrom(...SPECIAL),
  fc.integer({ min: -4000, max: 4000 }).map((k) => k / 777),
  fc.double(),
);
const COUNT = 301;
const DATA = Float64Array.from(await fc.sample(number, { seed: 1, numRuns: 4 * COUNT }));

const definitionOf = (formula) => (
  { formula, inputs: places(0, 4), outputs: places(1, formula.outputs.length) }
);

function everyWay(definitions, compilers = toolchains()) {
  return [
    ["JavaScript", definitions.map(compileToJavaScript)],
    ...compilers.map((toolchain) => [toolchain.name, compileToNative(definitions, toolchain)]),
  ];
}

/** Returns how many stencils set a trap, for each kernel. */
function assertSameBits(plain, copies, data = DATA, compilers = toolchains()) {
  const definitions = copies.map((copy) => definitionOf(trace(copy, 4)));
  let traps;
  for (const [way, loops] of everyWay(definitions, compilers)) {
    const counts = loops.map((loop, k) => {
      const width = definitions[k].outputs.length, count = data.length / 4;
      const out = new Float64Array(width * count + 1).fill(7), rows = new Rows();
      loop(rows.size(count).use(0, data).use(1, out));
      assert.equal(out.at(-1), 7, "wrote past the end");
      let trapped = 0;
      for (let s = 0; s < count; s++) {
        const given = [...data.subarray(4 * s, 4 * s + 4)];
        if (loop(rows.size(1).use(0, data, 4 * s).use(1, new Float64Array(width)))) trapped++;
        else {
          const found = [...out.subarray(width * s, width * (s + 1))];
          assert.deepEqual(
            found,
            [...plain[k](given)].map(Number),
            `${way} at ${given}: ${plain[k]}`,
          );
        }
      }
      return trapped;
    });
    assert.deepEqual(counts, traps ??= counts, way);
  }
  return traps;
}

const { body } = fc.letrec((tie) => {
  const shape = (template, ...parts) =>
    fc.tuple(...parts.map((part) => typeof part === "string" ? tie(part) : part))
      .map((texts) => template.replace(/\$(\d)/g, (_, k) => texts[k]));
  const among = (text) => fc.constantFrom(...text.split(" "));
  const deep = (maxDepth, ...kinds) =>
    fc.oneof({ maxDepth, depthSize: "xlarge", depthIdentifier: `${maxDepth}` }, ...kinds);
  return {
    value: deep(
      3,
      among("a b c d a b w[0] w[1] 0 (-0) 1 2 0.1 (-3) NaN Infinity"),
      shape("($0 $1 $2)", "value", among("+ - * / + - * %"), "value"),
      shape("($0 $1 $2)", "value", among("& | ^ << >> && ||"), "value"),
      shape("Math.$0($1)", among("abs sqrt sign floor ceil trunc round fround"), "value"),
      shape("Math.$0($1, $2)", among("min max"), "value", "value"),
      shape("Math.fround(Math.fround($0) $1 Math.fround($2))", "value", among("+ - * /"), "value"),
      shape("($0 ? $1 : $2)", "test", "value", "value"),
      shape("(($0 $1) ** 2)", among("- ~ +"), "value"),
      shape("TABLE[3 * (+$0 | +$1 << 1) + 1]", "test", "test"),
      shape("[$0, $1, $2][$3 ? 2 : $4 & 1]", "value", "value", "value", "test", "value"),
    ),
    test: deep(
      3,
      shape("($0 $1 $2)", among("a b c d"), among("< <= > >= === !=="), among("a b c d 0 1")),
      shape("($0 $1 $2)", "value", among("< <= > >= === !=="), "value"),
      shape("($0 $1 $2)", "test", among("&& || === !=="), "test"),
      shape("(!$0)", "value"),
    ),
    statement: deep(
      2,
      shape("$0 $1 $2;", among("a b c d w[0] w[1]"), among("= += *="), "value"),
      shape("if ($0) { $1 $2 } else { $3 }", "test", "statement", "statement", "statement"),
      shape("if ($0) return [$1, b, w[1]];", "test", "value"),
      shape("w[$0 & 1] = $1;", "value", "value"),
      shape(
        "for (let k = 0; k < 3; k++) { $0 if ($1) $2; d += k; }",
        "statement",
        "test",
        among("break continue"),
      ),
    ),
    body: shape(
      "$0 $1 $2 return [$3, a + d, w[0] - c];",
      ...new Array(3).fill("statement"),
      "value",
    ),
  };
});

Deno.test("random kernels keep every bit, with NaN, infinities and signed zeros", async () => {
  const seed = Number(Deno.env.get("SEED") ?? 1),
    kernels = (await fc.sample(body, { seed, numRuns: 40 }))
      .map((text) => `([a, b, c, d]) => { const w = [a, 1]; ${text} }`);
  const [plain, copies] = await both(
    `const TABLE = Array.from({ length: 12 }, (_, k) => 1 / (k + 1));
      export default [${kernels.join(",\n")}];`,
  );
  // Compiling takes long, so each compiler and width gets its share of the kernels.
  const compilers = toolchains(), shares = Math.max(1, compilers.length);
  const traps = Array.from({ length: shares }, (_, share) => {
    const isDue = (_, k) => k % shares === share;
    return assertSameBits(
      plain.filter(isDue),
      copies.filter(isDue),
      DATA,
      compilers.slice(share, share + 1),
    );
  }).flat();
  assert.deepEqual(new Set(traps), new Set([0]));
});

Deno.test("the lesser and the greater of two, by a comparison, keep NaN and zeros as written", async () => {
  const [plain, copy] = await both(`export default ([a, b]) =>
    [a < b ? a : b, a < b ? b : a, a > b ? a : b, a <= b ? a : b, a > 0 ? a : 0, a < 0 ? -0 : a];`);
  const pairs = SPECIAL.flatMap((a) => SPECIAL.flatMap((b) => [a, b, 0, 0]));
  assertSameBits([plain], [copy], Float64Array.from(pairs));
});

Deno.test("the usual styles are traced: classes, closures, work arrays, array methods", async () => {
  const traps = assertSameBits(
    ...await both(`
    enum Side { Left, Right }
    class Pair { #sum = 0; scale = 2;
      constructor(readonly a: number, b: number) { this.#sum = a + b; }
      mean(): number { return this.#sum / this.scale; } }
    const fixed = new Pair(1, 4), work = new Float64Array(4), tail = work.subarray(2);
    let shared = 0;
    function put(x: number) { shared = x; }
    const take = () => shared, limiters = { up(x) { return Math.max(x, 0); }, down: (x) => -x };
    const power = (x, n) => n === 0 ? 1 : x * power(x, n - 1);
    export default [
      ([a, b]) => [new Pair(a, b).mean() + fixed.mean() + Side.Right],
      (f) => { work.set(f); tail[0] *= 2; return work.map((x, k) => x + k); },
      ([a, b]) => { put(a * b); const shared = 3; return [take() + shared]; },
      ([a, b]) => [(a > b ? limiters.up : limiters.down)(a), power(b, 3)],
      (f) => [f.indexOf(Math.min(...f)), +f.some((x) => x > 1), +f.every(Number.isFinite)],
      (f) => f.map((x) => x || 0).sort((p, q) => p < q ? -1 : +(p > q)),
      ([a, b, ...rest]) => { const { p, q = 5 } = a < b ? { p: a } : { p: b, q: rest[1] }; return [p, q]; },
      ([a, b]) => { switch (Math.sign(a)) { case 1: b++; case 0: b *= 2; break; default: return [a]; } return [b]; },
      ([a, b]) => { const w = []; if (a > 0) w.push(a); else w[0] = b; w.push(1); return w; },
      (f) => { const s = Float32Array.from(f), u = new Uint8Array(1); u[0] = f[0]; return [s[1] + s[2], u[0]]; },
      (f) => { var sum = 0; for (const [k, x] of f.entries()) { if (x < 0) continue; sum += k * x; } return [sum]; },
      (f) => [Array.from({ length: 3 }, (_, k) => () => f[k]).reduce((s, g) => s + g(), f.at(-1)), f.no?.[0] ?? 2],
    ];`),
  );
  assert.deepEqual(new Set(traps), new Set([0]));
});

Deno.test("a throw, a long loop, a deep recursion or a stray index sets a trap there alone", async () => {
  const data = Float64Array.from([1, 2, 3, 1e6, -1].flatMap((a) => [a, 0, 0, 0]));
  const traps = assertSameBits(
    ...await both(`const halve = (x) => x < 1 ? x : halve(x / 2);
    export default [
      ([a]) => { if (a < 0) throw new Error(\`\${a}\`); return [a]; },
      ([a]) => { while (a > 1) a /= 2; return [a]; },
      ([a]) => [halve(a)],
      ([a]) => [[5, 6, 7][a]],
    ];`),
    data,
  );
  assert.deepEqual(traps, [1, 1, 1, 3]);
});

Deno.test("what cannot be traced is named, with its line", async () => {
  const [, copies] = await both(`export default [
    ([a]) => [a + Math.random()],
    (f) => {
      return f.filter((x) => x > 0);
    },
    ([a]) => { console.log(a); return [a]; },
    ([a]) => [Number(a.toFixed(2))],
  ];`);
  const expected = [[/Math.random/, 2], [/length of an array/, 4], [/console.log/, 6], [
    /toFixed/,
    7,
  ]];
  expected.forEach(([message, line], k) =>
    assert.throws(() => trace(copies[k], 4), { message, place: new RegExp(`\\.ts:${line}$`) })
  );
});

Deno.test("C's library functions are within two units of the last place", async () => {
  const [plain, copy] = await both(
    "export default ([a, b]) => [Math.exp(a), a > 0 ? Math.log(a) : 0, a ** b, Math.atan2(a, b)];",
  );
  const definition = definitionOf(trace(copy, 4)), out = new Float64Array(4 * COUNT);
  assert.ok(callsLibrary(definition.formula));
  for (const [way, [loop]] of everyWay([definition])) {
    loop(new Rows().size(COUNT).use(0, DATA).use(1, out));
    out.forEach((found, k) => {
      const due = plain([...DATA.subarray(k & ~3)])[k % 4];
      assert.ok(Object.is(found, due) || Math.abs(found - due) <= 5e-16 * Math.abs(due), way);
    });
  }
});

Deno.test("a routine runs as it is within a compiled loop, and repeats are not computed", async () => {
  const [make, makeCopy] = await both(`export default (outside) => ([a, b]) => {
    const kept = a / b, [p] = outside([a, b]), [q] = outside([p, kept]);
    return [kept + (a > 1 ? q : p)];
  };`);
  let calls = 0;
  const outside = callerOf(plainRoutine(([x, y]) => (calls++, [x - 2 * y]), 2, 1));
  const inputs = [0, 1].map((offset) => ({ array: 0, offset, stride: 1 })), count = 300;
  const definition = {
    formula: trace(makeCopy(outside), 2),
    inputs,
    outputs: places(1, 1),
    deciding: inputs,
    padded: [0, 1],
  };
  const data = Float64Array.from(
    { length: 2 * count + 2 * PADDING },
    (_, k) => k % 90 < 60 ? 3 : k / 99,
  );
  for (const [way, [loop]] of everyWay([definition])) {
    const out = new Float64Array(data.length);
    calls = 0;
    loop(new Rows().size(count, 2).use(0, data, 0, count).use(1, out, 0, count));
    assert.ok(calls < 2 * count, way);
    const due = Array.from(
      { length: 2 * count },
      (_, k) => make(outside)([data[k], data[k + 1]])[0],
    );
    assert.deepEqual([...out.subarray(0, 2 * count)], due, way);
  }
});

Deno.test("a costly term of one point is taken out of a stencil's formula, once", async () => {
  const [, copy] = await both(
    "export default ([a, b, c, d]) => [Math.sqrt(a / b) * (a + b) - Math.sqrt(c / d) * d + a * c];",
  );
  const { terms, rest } = splitPointTerms(trace(copy, 4), 2, 2, 4);
  const roots = (formula) => nodesOf(formula).filter(({ op }) => op === "sqrt").length;
  assert.deepEqual([roots(terms), roots(rest)], [1, 0]);
});

Deno.test("a native loop refuses to leave its arrays", async () => {
  const [, copy] = await both("export default ([a]) => [a];");
  for (const [, [loop]] of everyWay([definitionOf(trace(copy, 4))]).slice(1)) {
    const rows = new Rows().size(3).use(0, new Float64Array(11)).use(1, new Float64Array(3));
    assert.throws(() => loop(rows), RangeError);
  }
});
