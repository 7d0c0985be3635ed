// AssemblyScript. `deno task build:wasm` compiles it into affine_binary.ts.
// One layer on one sample, with the vectors across neurons. Each neuron adds its products to its
// bias in order, with separate multiplies and adds, so the bits do not depend on the processor.
//
// A layer is a series of tiles of 16 neurons: 16 biases, then 16 weights for each input.

const ROW: usize = 64;

// Replaces the inputs at `x` by the sums. `list` has room for 8 bytes an input.
export function affine(tile: usize, inputs: i32, tiles: i32, x: usize, list: usize, relu: bool): void {
  // Adding a zero changes no sum, since none is -0; and ReLU gives many zeros.
  let end = list;
  for (let k = 0; k < inputs; k++) {
    const value = load<f32>(x + <usize> k * 4);
    store<f32>(end, value);
    store<u32>(end, <u32> (k + 1) * <u32> ROW, 4);
    end += <usize> (value != 0) * 8;
  }
  const floor = f32x4.splat(relu ? 0 : -Infinity);
  for (; tiles > 0; tiles--, tile += <usize> (inputs + 1) * ROW, x += ROW) {
    let a = v128.load(tile), b = v128.load(tile, 16), c = v128.load(tile, 32), d = v128.load(tile, 48);
    for (let entry = list; entry < end; entry += 8) {
      const value = v128.load32_splat(entry), row = tile + <usize> load<u32>(entry, 4);
      a = f32x4.add(a, f32x4.mul(v128.load(row), value));
      b = f32x4.add(b, f32x4.mul(v128.load(row, 16), value));
      c = f32x4.add(c, f32x4.mul(v128.load(row, 32), value));
      d = f32x4.add(d, f32x4.mul(v128.load(row, 48), value));
    }
    v128.store(x, f32x4.pmax(a, floor));
    v128.store(x, f32x4.pmax(b, floor), 16);
    v128.store(x, f32x4.pmax(c, floor), 32);
    v128.store(x, f32x4.pmax(d, floor), 48);
  }
}
