// browse.ts CHROMIUM REPORT SVG…: opens each in a headless browser and prints what it saw as JSON.
// A program of its own, since the browser driver needs permissions that the tests do not.
import { delimiter, resolve } from "node:path";
import { existsSync } from "node:fs";
import { chromium } from "playwright-core";

const [program, report, ...files] = Deno.args;
const executablePath = Deno.env.get("PATH")!.split(delimiter).map((folder) =>
  resolve(folder, program)
).find(existsSync);
const browser = await chromium.launch({
  executablePath,
  args: ["--disable-gpu", "--disable-quic"],
});
const page = await browser.newPage({ viewport: { width: 390, height: 800 } });
const errors: string[] = [], requests: string[] = [], brokenFiles: string[] = [];
page.on("console", (message) => errors.push(message.text()));
page.on("pageerror", (error) => errors.push(error.message));
page.on(
  "request",
  (request) =>
    /^data:/.test(request.url()) || Deno.args.includes(request.url()) ||
    requests.push(request.url()),
);

await page.goto(report);
const shownTimes = () =>
  page.locator(".slider [data-time]:visible").evaluateAll((all) =>
    all.map((frame) => frame.dataset.time)
  );
const slider: (string | undefined)[] = [];
if (await page.locator(".slider").count() > 0) {
  slider.push((await shownTimes())[0]);
  await page.locator(".slider input").first().press("Home");
  slider.push((await shownTimes())[0]);
}
const seen = await page.evaluate(() => {
  const hasData = (svg: Element) =>
    [...svg.querySelectorAll<SVGGraphicsElement>("svg svg > *")]
      .some((mark) => mark.getBBox().height > 10);
  const figures = [...document.querySelectorAll("figure > div > svg")].filter((svg) =>
      !svg.closest(".slider")
    ),
    drawn = figures.filter(hasData).length;
  return {
    drawn,
    undrawn: figures.length - drawn,
    injected: document.querySelectorAll("b, script:not(body > script:last-child)").length,
    overflowsPhone: document.documentElement.scrollWidth > innerWidth,
    text: document.body.textContent,
  };
});
for (const file of files) {
  await page.goto(file);
  if (await page.evaluate(() => !!document.querySelector("parsererror"))) brokenFiles.push(file);
}
await browser.close();
console.log(JSON.stringify({ errors, requests, ...seen, slider, brokenFiles }));
