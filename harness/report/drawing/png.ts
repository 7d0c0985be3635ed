import { crc32 } from "node:zlib";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { fontFile, packageFile } from "./package_file.ts";
import type { Drawing } from "./shapes.ts";
import { svgOf } from "./svg.ts";

const DOTS_PER_INCH = 300, INCHES_PER_METRE = 1 / 0.0254;

/** The signature and the header chunk. */
const HEAD_BYTES = 33;

const FONT = fontFile();
await initWasm(packageFile("@resvg/resvg-wasm/index_bg.wasm"));

/** Adds the chunk from which LaTeX and word processors take the size in print. */
function withResolution(png: Uint8Array): Uint8Array {
  const marked = new Uint8Array(png.length + 21), chunk = new DataView(marked.buffer, HEAD_BYTES);
  marked.set(png.subarray(0, HEAD_BYTES));
  chunk.setUint32(0, 9);
  marked.set(new TextEncoder().encode("pHYs"), HEAD_BYTES + 4);
  for (const at of [8, 12]) chunk.setUint32(at, Math.round(DOTS_PER_INCH * INCHES_PER_METRE));
  chunk.setUint8(16, 1);
  chunk.setUint32(17, crc32(marked.subarray(HEAD_BYTES + 4, HEAD_BYTES + 17)));
  marked.set(png.subarray(HEAD_BYTES), HEAD_BYTES + 21);
  return marked;
}

export function pngOf(drawing: Drawing): Uint8Array {
  const renderer = new Resvg(svgOf(drawing, "").text, {
    fitTo: { mode: "width", value: Math.round(drawing.width / 72 * DOTS_PER_INCH) },
    font: { fontBuffers: [FONT], defaultFontFamily: "Arimo" },
    background: "white",
    // The nearest pixel, so that a cell keeps its edges.
    imageRendering: 1,
  });
  const image = renderer.render();
  try {
    return withResolution(image.asPng());
  } finally {
    // WebAssembly's memory is not collected.
    image.free();
    renderer.free();
  }
}
