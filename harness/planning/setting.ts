// What an entry of settings.ts may say.
import type { GenericSchema } from "valibot";
import type { Case } from "../cases/case.ts";
import type { Choice } from "../registry/choice.ts";
import type { ChosenKind } from "../registry/plugin.ts";

/** A setting of a study. `Option` is its type in the library. */
export interface Setting<Flag extends string, Option> {
  /** Without the dashes. It is also the setting's name in IDs and identities. */
  readonly flag: Flag;
  /** What the help shows after the flag. Without it the flag is a switch. */
  readonly value?: string;
  readonly help: string;
  /** A switch that may be on by default also has the flag `no-…`, with this help. */
  readonly offHelp?: string;
  /** The commands that take the flag. Default: all that plan a study. */
  readonly commands?: readonly string[];
  /** The flag takes commas, and the library an array, or with "or one" a single item too. */
  readonly list?: true | "or one";
  /** Its items name plugins of this kind, with parameters that a study file may sweep. */
  readonly plugins?: ChosenKind;
  /** It names a file: from the user's folder in a flag, and from its own in a study file. */
  readonly path?: true;
  /** Reads the flag's text, or one item of its list. Default: the text itself. */
  parse?(what: string, text: string): Item<Option>;
  /** Throws an `InputError` for a bad value or item, wherever it was given. */
  check?(what: string, item: Item<Option>): void;
  /** Its field in a study file. */
  readonly schema: GenericSchema;
}

type Item<Option> = Option extends readonly (infer One)[] ? One : Option;

/** A value as files hold it: a plugin by its name and parameters. */
export type Stored<Value> = Value extends Choice ? string : Value;

/**
 * A setting of which each run has a `Value`: in its plan, the solver's problem and its record.
 * With `plugins`, the value is a `Choice`.
 */
export interface RunSetting<Flag extends string, Option, Value = Option>
  extends Setting<Flag, Option> {
  readonly run: {
    default(testCase: Case): Stored<Value>;
    /** Each item of the list gets runs of its own. Otherwise every run has the whole list. */
    readonly crossed?: true;
    /** Whether it is part of a run's ID, its identity and its golden's settings. */
    readonly decidesResult: boolean;
    /** Separate studies of one case go into one report only if they agree on it. */
    readonly sameForCase?: true;
    /** Its field in records and goldens. */
    readonly stored: GenericSchema<Stored<Value>>;
    /**
     * Every setting that release 1 lacked gives the value that a file without it stands for.
     * That value leaves a run's ID as it was.
     */
    readonly implied?: Stored<Value>;
  };
}
