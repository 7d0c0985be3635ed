import * as v from "valibot";
import { decodeText, readIfPresent, shown } from "./files.ts";
import { InputError, messageOf } from "./input_error.ts";

/** A number that is neither NaN nor infinite. */
export const finite = v.pipe(v.number(), v.finite());

/** A place in a document, as in `runs[2].errors.l1`. */
export const pathText = (keys: readonly unknown[]): string =>
  keys.map((key) => typeof key === "number" ? `[${key}]` : `.${String(key)}`).join("").replace(
    /^\./,
    "",
  );

/** A validation issue as a phrase that starts with its path. */
export function explain(issue: v.BaseIssue<unknown>): string {
  const path = pathText((issue.path ?? []).map(({ key }) => key));
  if (issue.type === "strict_object" && issue.expected === "never") {
    return `${path} is not a known field`;
  }
  if (issue.type.endsWith("object") && issue.received === "undefined" && path) {
    return `${path} is missing`;
  }
  const message = issue.message.replace(/^Invalid \w+: Expected/, "expected").replace(
    " but received ",
    ", found ",
  );
  return path ? `${path}: ${message}` : message;
}

function spread(value: unknown): string {
  const isObject = (item: unknown): item is object => typeof item === "object" && item !== null;
  const entries = isObject(value) ? Object.entries(value) : [];
  if (entries.length === 0 || !entries.every(([, item]) => isObject(item))) {
    return JSON.stringify(value);
  }
  const isList = Array.isArray(value);
  const lines = entries.map(([key, item]) =>
    `    ${isList ? "" : `${JSON.stringify(key)}: `}${JSON.stringify(item)}`
  );
  return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n  ${isList ? "]" : "}"}`;
}

/** A kind of JSON file that names its format and version. */
export class StoredFormat<Content extends object> {
  constructor(
    readonly name: string,
    readonly version: number,
    private readonly schema: v.GenericSchema<unknown, Content>,
  ) {}

  /** One entry a line, two levels deep if the entries are objects, so that a diff is readable. */
  stringify(content: Content): string {
    const entries = Object.entries({
      format: `shockbench-${this.name}`,
      version: this.version,
      ...content,
    });
    const lines = entries.filter(([, value]) => value !== undefined)
      .map(([key, value]) => `  "${key}": ${spread(value)}`);
    return `{\n${lines.join(",\n")}\n}\n`;
  }

  /** The optional field `skipped` is left out unchecked. */
  parse(text: string, location: string, skipped?: keyof Content): Content {
    const fault = (what: string) => new InputError(`The ${this.name} file ${location} ${what}.`);
    let document;
    try {
      document = JSON.parse(text);
    } catch (error) {
      throw fault(`is damaged or cut off (${messageOf(error)})`);
    }
    if (document?.format !== `shockbench-${this.name}`) throw fault("is some other kind of file");
    if (document.version !== this.version) {
      throw fault(
        `has format version ${document.version}, and this shockbench reads ${this.version}: update it`,
      );
    }
    if (skipped) document[skipped] = undefined;
    const result = v.safeParse(this.schema, document, { abortEarly: true });
    if (result.success) return result.output;
    throw fault(`is damaged (${explain(result.issues[0])})`);
  }

  /** Refuses a file of someone else's, or of a later release. One that is damaged may be replaced. */
  async checkReplaceable(path: string): Promise<void> {
    const bytes = await readIfPresent(path, `the ${this.name} file`);
    let document;
    try {
      document = JSON.parse(bytes ? decodeText(bytes) : "");
    } catch {
      return;
    }
    if (document?.format === `shockbench-${this.name}` && document.version === this.version) return;
    throw new InputError(
      `${path} is not a ${this.name} file of version ${this.version}, and would be written over. ` +
        "Move it, or choose another --out.",
    );
  }

  /** Undefined if there is no such file. */
  async read(location: string | URL, skipped?: keyof Content): Promise<Content | undefined> {
    const bytes = await readIfPresent(location, `the ${this.name} file`);
    return bytes && this.parse(decodeText(bytes), shown(location), skipped);
  }
}
