// A step of `deno task build:package`. As a dependency brain.js would bring 90 MB of GPU modules
// that `train` never uses, so the package takes its one-file build, which needs none of them.
import { readdirSync } from "node:fs";
import { posix } from "node:path";

const FROM = "node_modules/brain.js", TO = "dist/brain";

Deno.mkdirSync(TO);
Deno.copyFileSync(`${FROM}/dist/browser.js`, `${TO}/browser.cjs`);
Deno.copyFileSync(`${FROM}/LICENSE`, `${TO}/LICENSE`);
for (const name of readdirSync("dist", { recursive: true }).map(String)) {
  if (!name.endsWith(".js")) continue;
  const path = `dist/${name.replaceAll("\\", "/")}`, text = Deno.readTextFileSync(path);
  const bundled = `from "${posix.relative(posix.dirname(path), TO)}/browser.cjs"`;
  Deno.writeTextFileSync(path, text.replaceAll('from "brain.js"', bundled));
}
