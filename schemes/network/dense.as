// AssemblyScript. `deno task build:wasm` compiles it into dense_binary.ts.
// Fixed-width SIMD with separate multiplies and adds: the bits do not depend on the processor.
//
// Samples go in blocks of eight. A block of activations is one row of 8 f32 for each neuron.
// A layer is a series of tiles of four neurons: 4 biases, then 4 weights for each input.

const ROW: usize = 32;

// ReLU on the last layer too: it keeps the sign, which is all that is asked of a logit.
@inline
function layer(tile: usize, from: usize, inputs: i32, to: usize, outputs: i32): usize {
  const last = from + <usize> inputs * ROW;
  for (const end = to + <usize> outputs * ROW; to < end; to += 4 * ROW) {
    let a0 = v128.load32_splat(tile, 0), a1 = a0, b0 = v128.load32_splat(tile, 4), b1 = b0;
    let c0 = v128.load32_splat(tile, 8), c1 = c0, d0 = v128.load32_splat(tile, 12), d1 = d0;
    let row = from;
    do {
      tile += 16;
      const x0 = v128.load(row), x1 = v128.load(row, 16);
      let w = v128.load32_splat(tile, 0);
      a0 = f32x4.add(a0, f32x4.mul(w, x0));
      a1 = f32x4.add(a1, f32x4.mul(w, x1));
      w = v128.load32_splat(tile, 4);
      b0 = f32x4.add(b0, f32x4.mul(w, x0));
      b1 = f32x4.add(b1, f32x4.mul(w, x1));
      w = v128.load32_splat(tile, 8);
      c0 = f32x4.add(c0, f32x4.mul(w, x0));
      c1 = f32x4.add(c1, f32x4.mul(w, x1));
      w = v128.load32_splat(tile, 12);
      d0 = f32x4.add(d0, f32x4.mul(w, x0));
      d1 = f32x4.add(d1, f32x4.mul(w, x1));
      row += ROW;
    } while (row < last);
    tile += 16;
    const floor = f32x4.splat(0);
    v128.store(to, f32x4.pmax(a0, floor), 0);
    v128.store(to, f32x4.pmax(a1, floor), 16);
    v128.store(to, f32x4.pmax(b0, floor), 32);
    v128.store(to, f32x4.pmax(b1, floor), 48);
    v128.store(to, f32x4.pmax(c0, floor), 64);
    v128.store(to, f32x4.pmax(c1, floor), 80);
    v128.store(to, f32x4.pmax(d0, floor), 96);
    v128.store(to, f32x4.pmax(d1, floor), 112);
  }
  return tile;
}

// Bit k of each lane is set where the k-th of four logits is positive.
@inline
function positiveBits(logits: usize): v128 {
  const zero = f32x4.splat(0);
  const bit0 = v128.and(f32x4.gt(v128.load(logits, 0), zero), i32x4.splat(1));
  const bit1 = v128.and(f32x4.gt(v128.load(logits, 32), zero), i32x4.splat(2));
  const bit2 = v128.and(f32x4.gt(v128.load(logits, 64), zero), i32x4.splat(4));
  const bit3 = v128.and(f32x4.gt(v128.load(logits, 96), zero), i32x4.splat(8));
  return v128.or(v128.or(bit0, bit1), v128.or(bit2, bit3));
}

// `sizes` holds `layers + 1` widths, all but the first padded to multiples of four.
// `scratch` and `spare` each have room for a block of the widest layer.
export function decide(
  sizes: usize, layers: i32, weights: usize, scratch: usize, spare: usize,
  inputs: usize, decisions: usize, blocks: i32,
): void {
  for (let block = 0; block < blocks; block++) {
    let tile = weights, from = inputs, to = scratch;
    for (let k = 0; k < layers; k++) {
      const size = sizes + <usize> k * 4;
      tile = layer(tile, from, load<i32>(size), to, load<i32>(size, 4));
      from = to;
      to = to == scratch ? spare : scratch;
    }
    v128.store(decisions, positiveBits(from), 0);
    v128.store(decisions, positiveBits(from + 16), 16);
    inputs += <usize> load<i32>(sizes) * ROW;
    decisions += ROW;
  }
}
