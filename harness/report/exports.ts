// The summary as CSV, Markdown and LaTeX.
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { describeFailure } from "../solver/failure.ts";
import type { ConvergenceRecord } from "../studies/converge.ts";
import { NORMS } from "../studies/errors.ts";
import { gridLabel } from "../studies/grids.ts";
import type { RunRecord } from "../studies/record.ts";
import type { Spectrum } from "../studies/spectrum.ts";
import { withoutControls } from "./markup.ts";
import type { Summary } from "./summary.ts";

/** Text that a spreadsheet would take for a formula gets a leading apostrophe. */
const csv = (rows: object[]) =>
  Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/, newline: "\n" }) + "\n";

/** In full precision. */
export const runsCsv = (runs: readonly (RunRecord & Partial<ConvergenceRecord>)[]): string =>
  csv(runs.map((run) => ({
    case: run.case,
    scheme: run.scheme,
    integrator: run.integrator,
    n: gridLabel(run.n),
    cfl: run.cfl,
    tEnd: run.tEnd,
    status: run.status,
    steps: run.steps,
    ...Object.fromEntries(NORMS.map((norm) => [norm, run.errors?.[norm]])),
    ...run.orders && Object.fromEntries(NORMS.map((norm) => [`${norm}Order`, run.orders![norm]])),
    overshoot: run.overshoot,
    excessVariation: run.excessVariation,
    limitedFaces: run.limitedFaces,
    golden: run.golden,
    seconds: run.seconds,
    nsPerCellStage: run.nsPerCellStage,
    workers: run.workers,
    failure: run.failure && describeFailure(run.failure),
  })));

export const spectraCsv = (spectra: readonly Spectrum[]): string =>
  csv(
    spectra.flatMap(({ scheme, wavenumber, real, imaginary }) =>
      wavenumber.map((phi, k) => ({
        scheme,
        wavenumber: phi,
        real: real[k],
        imaginary: imaginary[k],
      }))
    ),
  );

const markdownText = (text: string) => withoutControls(text).replace(/[\\`*_[\]<>|&~$!]/g, "\\$&");

export function summaryMarkdown({ columns, rows }: Summary): string {
  const line = (cells: readonly string[]) =>
    `| ${columns.map((_, k) => cells[k] ?? "").join(" | ")} |\n`;
  const body = rows.map(({ cells, best, failure }) =>
    line(
      [...cells, ...failure ? [failure] : []].map((cell, k) =>
        best && columns[k].heading === "L1" ? `**${cell}**` : markdownText(cell)
      ),
    )
  );
  return line(columns.map(({ heading }) => heading)) +
    line(columns.map(({ numeric }) => numeric ? "---:" : "---")) + body.join("");
}

const LATEX_WORDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "[": "{[}",
  "*": "{*}",
};
const LATEX_HEADINGS: Record<string, string> = {
  L1: "$L_1$",
  L2: "$L_2$",
  "L∞": "$L_\\infty$",
  n: "$N$",
};

const latexText = (text: string) =>
  withoutControls(text).replace(/[\\~^<>|[*&%$#_{}]/g, (char) => LATEX_WORDS[char] ?? `\\${char}`);

function latexNumber(text: string): string {
  if (!/^-?\d[\d.x]*(e[+-]\d+)?$/.test(text)) return text === "-" ? "--" : latexText(text);
  return `$${
    text.replace("x", "\\times ").replace(
      /e([+-]\d+)/,
      (_, power) => `\\times 10^{${Number(power)}}`,
    )
  }$`;
}

/** A tabular that needs only the booktabs package. */
export function summaryLatex({ columns, rows }: Summary): string {
  const body = rows.map(({ cells, best, failure, group }, r) => {
    const texts = cells.map((cell, k) =>
      !columns[k].numeric
        ? latexText(cell)
        : best && columns[k].heading === "L1"
        ? `{\\boldmath ${latexNumber(cell)}}`
        : latexNumber(cell)
    );
    if (failure) {
      texts.push(`\\multicolumn{${columns.length - cells.length}}{l}{${latexText(failure)}}`);
    }
    return `${r > 0 && group !== rows[r - 1].group ? "\\addlinespace\n" : ""}${
      texts.join(" & ")
    } \\\\\n`;
  });
  return `% Needs \\usepackage{booktabs}
\\begin{tabular}{${columns.map(({ numeric }) => numeric ? "r" : "l").join("")}}
\\toprule
${columns.map(({ heading }) => LATEX_HEADINGS[heading] ?? latexText(heading)).join(" & ")} \\\\
\\midrule
${body.join("")}\\bottomrule
\\end{tabular}
`;
}
