import { createHash } from "node:crypto";
import { Markup, markup } from "./markup.ts";
import type { Section } from "./sections/parts.ts";

const STYLE = new Markup(`
body { max-width: 1400px; margin: 0 auto; padding: 16px 20px 48px; color: #1a1a1a; background: #fff;
  font: 15px/1.45 system-ui, Helvetica, Arial, sans-serif; overflow-wrap: anywhere }
h1 { margin: 8px 0 0; font-size: 26px }
h2 { margin: 40px 0 8px; padding-top: 12px; border-top: 1px solid #ccc; font-size: 21px }
h4 { margin: 20px 0 4px }
p { max-width: 62em; margin: 8px 0 }
nav { display: flex; flex-wrap: wrap; gap: 2px 16px }
a, summary { color: #005a8e; cursor: pointer }
.scroll { overflow-x: auto; margin: 12px 0 }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { padding: 4px 10px; border-bottom: 1px solid #e2e2e2; text-align: left; vertical-align: top; white-space: nowrap }
thead th { border-bottom: 1.5px solid #1a1a1a; vertical-align: bottom }
th.case, .prose td + td, td.failed[colspan] { white-space: normal }
.prose td:nth-child(3) { min-width: 16em }
small { display: block; color: #555; font-size: 12px; font-weight: normal }
.number { text-align: right }
.best { background: #dcebf5; font-weight: 600 }
.failed, .problems { color: #9c2000; background: #fdeee8 }
.warned { background: #fff3cd }
p.warned { padding: 4px 10px }
.problems { padding: 8px 8px 8px 28px }
.figures { display: flex; flex-wrap: wrap; gap: 12px 16px; margin: 12px 0; align-items: start }
figure { margin: 0; max-width: 100%; break-inside: avoid }
figure > div { overflow-x: auto }
figure > div > svg { display: block; width: 100%; min-width: var(--least); height: auto }
.slider { margin: 12px 0 }
.slider input { width: min(60%, 400px); vertical-align: middle }
figcaption, .caption { color: #555; font-size: 13px }
@media (max-width: 500px) { body { padding: 8px 10px 32px } th, td { padding: 4px 6px } }
`);

const SLIDERS = `
for (const slider of document.querySelectorAll(".slider")) {
  const frames = slider.querySelectorAll("[data-time]"), input = slider.querySelector("input");
  input.oninput = () => {
    frames.forEach((frame, k) => frame.hidden = k !== input.valueAsNumber);
    slider.querySelector("output").value = frames[input.value].dataset.time;
  };
  input.oninput();
  input.parentNode.hidden = false;
}
`;

/** One self-contained page. Its policy forbids every request, and every script but the sliders'. */
export function page(
  subtitle: string,
  problems: readonly string[],
  sections: readonly Section[],
): string {
  const hasSlider = sections.some(({ body }) => body.text.includes('<div class="slider">'));
  const hash = createHash("sha256").update(SLIDERS).digest("base64");
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:${
    hasSlider && markup`; script-src 'sha256-${hash}'`
  }">
<link rel="icon" href="data:,">
<title>shockbench: ${subtitle}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>shockbench report</h1>
<p>${subtitle}</p>
${
    problems.length > 0 &&
    markup`<ul class="problems">${problems.map((problem) => markup`<li>${problem}</li>`)}</ul>`
  }
<nav>${sections.map(({ title }, k) => markup`<a href="#section-${k}">${title}</a>`)}</nav>
${
    sections.map(({ title, body }, k) =>
      markup`<section id="section-${k}"><h2>${title}</h2>\n${body}</section>\n`
    )
  }
${hasSlider && new Markup(`<script>${SLIDERS}</script>\n`)}</body>
</html>
`.text;
}
