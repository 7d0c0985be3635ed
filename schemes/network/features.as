// AssemblyScript. `deno task build:wasm` compiles it into features_binary.ts.
// features.ts says what it computes. The layout of a block of eight samples is that of dense.as.

const STENCIL: usize = 48;
const ROW: usize = 32;
const FEATURES: usize = 12;

const RESOLVED: f32 = 0.1;
const GAIN: f32 = 4;
const ROUGH: f32 = 8.3;
const SLACK: f32 = 1e-6;

// Point k of the stencil at `at` and of the next one.
@inline
function point(at: usize, k: usize): v128 {
  return v128.load64_lane(at + STENCIL + 8 * k, v128.load64_zero(at + 8 * k), 1);
}

// In 64 bits, so that neither the size nor the level of the data matters. Constant data give NaN.
@inline
function gainOver(d0: v128, d1: v128, d2: v128, d3: v128, d4: v128): v128 {
  const left = f64x2.add(f64x2.abs(d0), f64x2.abs(d1));
  const right = f64x2.add(f64x2.abs(d3), f64x2.abs(d4));
  return f64x2.div(f64x2.splat(GAIN), f64x2.add(f64x2.add(left, right), f64x2.abs(d2)));
}

@inline
function scaled(low: v128, lowGain: v128, high: v128, highGain: v128): v128 {
  return f32x4.shuffle(
    f32x4.demote_f64x2_zero(f64x2.mul(low, lowGain)),
    f32x4.demote_f64x2_zero(f64x2.mul(high, highGain)),
    0, 1, 4, 5,
  );
}

@inline
function bitIfAbove(variation: v128, limit: v128, bit: i32): v128 {
  return v128.and(f32x4.gt(variation, limit), i32x4.splat(bit));
}

// A bit for each rough candidate, from the magnitudes of the five differences.
@inline
function roughOnes(m0: v128, m1: v128, m2: v128, m3: v128, m4: v128): v128 {
  const v0 = f32x4.add(m1, m2), v1 = f32x4.add(m2, m3), v2 = f32x4.add(m0, m1);
  const least = f32x4.pmin(f32x4.pmin(v0, v1), v2);
  const limit = f32x4.add(f32x4.mul(least, f32x4.splat(ROUGH)), f32x4.splat(SLACK));
  return v128.or(
    v128.or(bitIfAbove(v0, limit, 1), bitIfAbove(v1, limit, 2)),
    v128.or(bitIfAbove(v2, limit, 4), bitIfAbove(f32x4.add(v1, m4), limit, 8)),
  );
}

// Writes the features and the rough candidates of four stencils, and returns a mask of the stencils
// that are not well resolved.
@inline
function four(from: usize, to: usize, rough: usize): v128 {
  const p1 = point(from, 1), p2 = point(from, 2), p3 = point(from, 3), p4 = point(from, 4);
  const a0 = f64x2.sub(p1, point(from, 0)), a1 = f64x2.sub(p2, p1), a2 = f64x2.sub(p3, p2);
  const a3 = f64x2.sub(p4, p3), a4 = f64x2.sub(point(from, 5), p4);
  const a = gainOver(a0, a1, a2, a3, a4);
  from += 2 * STENCIL;
  const q1 = point(from, 1), q2 = point(from, 2), q3 = point(from, 3), q4 = point(from, 4);
  const b0 = f64x2.sub(q1, point(from, 0)), b1 = f64x2.sub(q2, q1), b2 = f64x2.sub(q3, q2);
  const b3 = f64x2.sub(q4, q3), b4 = f64x2.sub(point(from, 5), q4);
  const b = gainOver(b0, b1, b2, b3, b4);

  const d0 = scaled(a0, a, b0, b), d1 = scaled(a1, a, b1, b), d2 = scaled(a2, a, b2, b);
  const d3 = scaled(a3, a, b3, b), d4 = scaled(a4, a, b4, b);
  const s0 = f32x4.sub(d1, d0), s1 = f32x4.sub(d2, d1);
  const s2 = f32x4.sub(d3, d2), s3 = f32x4.sub(d4, d3);
  const t0 = f32x4.abs(f32x4.sub(s1, s0)), t1 = f32x4.abs(f32x4.sub(s2, s1));
  const t2 = f32x4.abs(f32x4.sub(s3, s2));
  const m0 = f32x4.abs(d0), m1 = f32x4.abs(d1), m2 = f32x4.abs(d2);
  const m3 = f32x4.abs(d3), m4 = f32x4.abs(d4);
  v128.store(rough, roughOnes(m0, m1, m2, m3, m4));
  v128.store(to, m0, 0 * ROW);
  v128.store(to, m1, 1 * ROW);
  v128.store(to, m2, 2 * ROW);
  v128.store(to, m3, 3 * ROW);
  v128.store(to, m4, 4 * ROW);
  v128.store(to, f32x4.abs(s0), 5 * ROW);
  v128.store(to, f32x4.abs(s1), 6 * ROW);
  v128.store(to, f32x4.abs(s2), 7 * ROW);
  v128.store(to, f32x4.abs(s3), 8 * ROW);
  v128.store(to, t0, 9 * ROW);
  v128.store(to, t1, 10 * ROW);
  v128.store(to, t2, 11 * ROW);
  return f32x4.gt(f32x4.add(f32x4.add(t0, t1), t2), f32x4.splat(RESOLVED * GAIN));
}

// Keeps only the blocks with a stencil that is not well resolved, and returns how many they are.
export function extract(
  stencils: usize, count: i32, features: usize, masks: usize, rough: usize, firsts: usize,
): i32 {
  let kept = 0;
  for (let first = 0; first < count; first += 8, stencils += 8 * STENCIL) {
    const block = <usize> kept, to = features + block * FEATURES * ROW;
    const low = four(stencils, to, rough + block * ROW);
    const high = four(stencils + 4 * STENCIL, to + 16, rough + block * ROW + 16);
    v128.store(masks + block * ROW, low, 0);
    v128.store(masks + block * ROW, high, 16);
    store<i32>(firsts + block * 4, first);
    kept += <i32> v128.any_true(v128.or(low, high));
  }
  return kept;
}
