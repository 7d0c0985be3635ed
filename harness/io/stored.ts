import * as v from "valibot";
import { decodeText, readIfPresent, shown } from "./files.ts";
import { InputError, messageOf } from "./input_error.ts";

/** A number that is neither NaN nor infinite. */
export const finite = v.pipe(v.number(), v.finite());

/** Where in a document an issue lies, as in `runs[2].errors.l1`. */
export const pathOf = (issue: v.BaseIssue<unknown>): string =>
  (issue.path ?? []).map(({ key }) => typeof key === "number" ? `[${key}]` : `.${String(key)}`)
    .join("").replace(/^\./, "");

/** A kind of JSON file that names its format and version. */
export class StoredFormat<Content extends object> {
  constructor(
    readonly name: string,
    readonly version: number,
    private readonly schema: v.GenericSchema<unknown, Content>,
  ) {}

  /** One top-level entry a line, so that a diff shows which changed. */
  stringify(content: Content): string {
    const entries = Object.entries({
      format: `shockbench-${this.name}`,
      version: this.version,
      ...content,
    });
    const lines = entries.filter(([, value]) => value !== undefined)
      .map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
    return `{\n${lines.join(",\n")}\n}\n`;
  }

  parse(text: string, location: string): Content {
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
    const result = v.safeParse(this.schema, document, { abortEarly: true });
    if (result.success) return result.output;
    throw fault(`is damaged at ${pathOf(result.issues[0])} (${result.issues[0].message})`);
  }

  /** Undefined if there is no such file. */
  async read(location: string | URL): Promise<Content | undefined> {
    const bytes = await readIfPresent(location, `the ${this.name} file`);
    return bytes && this.parse(decodeText(bytes), shown(location));
  }
}
