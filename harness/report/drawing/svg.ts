import { Markup, markup } from "../markup.ts";
import type { Box, Drawing, Lines, Paint, Shape, Text } from "./shapes.ts";
import { spansOf } from "./text.ts";

const FONTS = "Arimo, Arial, Helvetica, 'Liberation Sans', sans-serif";

/** A hundredth of a point cannot be seen. */
const brief = (length: number) => Math.round(100 * length) / 100;

/** In relative steps, which are short. They join rounded places, so no error gathers. */
function pathData({ lines, closed }: Lines): string {
  const step = (line: readonly number[], k: number) =>
    String((Math.round(100 * line[k]) - Math.round(100 * (line[k - 2] ?? 0))) / 100);
  return lines.map((line) =>
    `M${line.map((_, k) => (k === 2 ? "l" : k ? " " : "") + step(line, k)).join("")}${
      closed ? "z" : ""
    }`
  ).join("").replace(/(?<![\d.])0\./g, ".").replaceAll(" -", "-");
}

const paint = ({ stroke, fill = "none", width = 1, dashes }: Paint) =>
  markup`fill="${fill}"${stroke && markup` stroke="${stroke}" stroke-width="${width}"`}${
    !!dashes?.length && markup` stroke-dasharray="${dashes.join(" ")}"`
  }`;

const place = ({ x, y, width, height }: Box) =>
  markup`x="${brief(x)}" y="${brief(y)}" width="${brief(width)}" height="${brief(height)}"`;

function text({ text, at, size, anchor, upright }: Text): Markup {
  const spans = spansOf(text, size).map((span, k, all) => {
    const drop = brief((all[k - 1]?.rise ?? 0) - span.rise);
    return drop === 0
      ? span.text
      : markup`<tspan dy="${drop}" font-size="${span.size}">${span.text}</tspan>`;
  });
  const [x, y] = at.map(brief);
  return markup`<text x="${x}" y="${y}" font-size="${size}" text-anchor="${anchor}"${
    upright && markup` transform="rotate(-90 ${x} ${y})"`
  }>${spans}</text>`;
}

function element(shape: Shape): Markup {
  switch (shape.kind) {
    case "lines":
      return markup`<path ${paint(shape)} d="${new Markup(pathData(shape))}"/>`;
    case "circles":
      return markup`<g ${paint(shape)}>${
        shape.centres.map(([x, y]) =>
          markup`<circle cx="${brief(x)}" cy="${brief(y)}" r="${brief(shape.radius)}"/>`
        )
      }</g>`;
    case "text":
      return text(shape);
    case "image":
      return markup`<image ${
        place(shape.box)
      } preserveAspectRatio="none" image-rendering="optimizeSpeed" style="image-rendering:pixelated" xlink:href="data:image/png;base64,${new Markup(
        shape.png.toBase64(),
      )}"/>`;
    case "clipped": {
      // Unlike a clip path, an inner document needs no id, which a page would have to keep unique.
      const { x, y, width, height } = shape.box;
      return markup`<svg ${place(shape.box)} viewBox="${
        [x, y, width, height].map(brief).join(" ")
      }">${shape.shapes.map(element)}</svg>`;
    }
  }
}

/** A document that stands on its own, at its size in print. */
export function svgOf(drawing: Drawing, title: string): Markup {
  const width = brief(drawing.width), height = brief(drawing.height);
  return markup`<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img" width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}" font-family="${FONTS}" stroke-linejoin="round"><title>${title}</title><rect width="${width}" height="${height}" fill="#fff"/>${
    drawing.shapes.map(element)
  }</svg>`;
}
