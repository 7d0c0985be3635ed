// Hashes of what a file says, which git's line ends and an editor's layout do not change.
import { sha256 } from "./files.ts";

/** The order in which `train` writes a network's keys, so that its files hash as their bytes do. */
const NETWORK_KEYS = `shockbench version model type sizes layers weights biases inputLookup
  inputLookupLength outputLookup outputLookupLength options inputSize outputSize binaryThresh
  activation hiddenLayers trainOpts iterations errorThresh log logPeriod leakyReluAlpha learningRate
  momentum callbackPeriod timeout beta1 beta2 epsilon`.split(/\s+/);

/** Compact JSON with each object's keys in a fixed order: those in `first`, then the rest sorted. */
export function canonicalJson(document: unknown, first: readonly string[] = []): string {
  const rank = (key: string) => first.includes(key) ? first.indexOf(key) : first.length;
  return JSON.stringify(
    document,
    (_, value) =>
      typeof value !== "object" || value === null || Array.isArray(value)
        ? value
        : Object.fromEntries(
          Object.entries(value).sort(([a], [b]) => rank(a) - rank(b) || (a < b ? -1 : 1)),
        ),
  );
}

function canonicalWeights(text: string): string | undefined {
  try {
    const document = JSON.parse(text);
    return typeof document === "object" ? `${canonicalJson(document, NETWORK_KEYS)}\n` : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The hashes by which a parameter's file is known. The first is the one to record: it ignores line
 * ends and, for weights in JSON, layout and the order of keys. The rest are what release 1, which
 * hashed the text as it stood, may have recorded of the same file.
 */
export function contentHashes(text: string, isWeights: boolean): string[] {
  const unix = text.replace(/\r\n?/g, "\n"),
    canonical = isWeights && canonicalWeights(unix) || unix;
  const forms = [canonical, unix].flatMap((form) => [form, form.replaceAll("\n", "\r\n")]);
  return [...new Set([...forms, text])].map((form) => `sha256:${sha256(form)}`);
}
