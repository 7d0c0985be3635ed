import { Buffer } from "node:buffer";
import { create, type Font } from "fontkit";
// @ts-types="@types/pdfkit"
import PDFDocument from "pdfkit";
import { withoutControls } from "../markup.ts";
import { fontFile } from "./package_file.ts";
import { BLACK, type Drawing, type Paint, type Shape, type Text } from "./shapes.ts";
import { spansOf } from "./text.ts";

type Document = InstanceType<typeof PDFDocument>;

const FONT = Buffer.from(fontFile());
const brief = (length: number) => Math.round(100 * length) / 100;

/** PDF wants the paint before the path. */
function painted(pdf: Document, { stroke, fill, width = 1, dashes }: Paint, trace: () => void) {
  if (fill) pdf.fillColor(fill);
  if (stroke) pdf.strokeColor(stroke).lineWidth(width).lineJoin("round");
  if (dashes?.length) pdf.addContent(`[${dashes.join(" ")}] 0 d`);
  trace();
  pdf.addContent(stroke && fill ? "B" : fill ? "f" : "S");
}

function write(pdf: Document, { text, at, size, anchor, upright }: Text): void {
  const spans = spansOf(text, size);
  const widths = spans.map((span) => pdf.fontSize(span.size).widthOfString(span.text));
  let x = -widths.reduce((a, b) => a + b, 0) * { start: 0, middle: 0.5, end: 1 }[anchor];
  pdf.translate(...at).rotate(upright ? -90 : 0).fillColor(BLACK);
  spans.forEach((span, k) => {
    pdf.fontSize(span.size)
      .text(span.text, x, -span.rise, { lineBreak: false, baseline: "alphabetic" });
    x += widths[k];
  });
}

function draw(pdf: Document, shape: Shape): void {
  pdf.save();
  if (shape.kind === "text") write(pdf, shape);
  else if (shape.kind === "lines") {
    painted(pdf, shape, () => {
      for (const line of shape.lines) {
        const steps = [];
        for (let k = 0; k < line.length; k += 2) {
          steps.push(`${brief(line[k])} ${brief(line[k + 1])} ${k ? "l" : "m"}`);
        }
        pdf.addContent(steps.join("\n") + (shape.closed ? " h" : ""));
      }
    });
  } else if (shape.kind === "circles") {
    painted(pdf, shape, () => shape.centres.forEach(([x, y]) => pdf.circle(x, y, shape.radius)));
  } else {
    const { x, y, width, height } = shape.box;
    if (shape.kind === "image") pdf.image(Buffer.from(shape.png), x, y, { width, height });
    else {
      pdf.rect(x, y, width, height).clip();
      for (const inner of shape.shapes) draw(pdf, inner);
    }
  }
  pdf.restore();
}

/** One page of vectors, with the glyphs that it uses embedded. The same drawing gives the same bytes. */
export async function pdfOf(
  { width, height, shapes }: Drawing,
  title: string,
): Promise<Uint8Array> {
  const pdf = new PDFDocument({
    size: [width, height],
    margin: 0,
    // With no font named, none of the standard ones is referred to.
    font: "",
    info: { Title: withoutControls(title), Creator: "shockbench", CreationDate: new Date(0) },
  });
  pdf.font(FONT);
  for (const shape of shapes) draw(pdf, shape);
  pdf.end();
  return Buffer.concat(await Array.fromAsync(pdf as AsyncIterable<Buffer>));
}

/** The characters of the texts among `shapes` that the font has no glyph for. */
export function missingCharacters(shapes: readonly Shape[]): string {
  const texts = shapes.flatMap((shape) => shape.kind === "text" ? spansOf(shape.text, 1) : []);
  const font = create(FONT) as Font;
  return [...new Set(texts.flatMap(({ text }) => [...text]))]
    .filter((char) => !font.hasGlyphForCodePoint(char.codePointAt(0)!)).join(" ");
}
