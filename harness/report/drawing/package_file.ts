import { createRequire } from "node:module";

/** A file that is no module, from an installed package. */
export const packageFile = (name: string): Uint8Array =>
  Deno.readFileSync(createRequire(import.meta.url).resolve(name));

/** Arimo has the widths of Arial and Helvetica, and its licence (SIL OFL) allows embedding. */
export const fontFile = (): Uint8Array =>
  packageFile("@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf");
