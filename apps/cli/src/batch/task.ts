// One job of a batch as plain data, which names no file on the machine that runs it.
import { InputError } from "@partialpool/tables";
import { KINDS } from "../model-file/kinds.js";
import type { ModelKind } from "../model-file/shared.js";
import { mapPath } from "../mrp/map.js";

export type Settings = Readonly<Record<string, unknown>>;

export interface Task {
  /** Also the name of its folder of results. */
  readonly name: string;
  /** Of partialpool: another might give other numbers. */
  readonly version: string;
  /** The keys of a model file. Those that name inputs name one of `files`. */
  readonly settings: Settings;
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly simulation?: {
    readonly name: string;
    readonly fit: Uint8Array;
    readonly replicate: number;
  };
}

export interface Outcome {
  /** What `run --json` prints. */
  readonly result: { readonly warnings: readonly string[] } & Readonly<Record<string, unknown>>;
  /** What the model file asks to have written, by name. */
  readonly files: Map<string, string>;
}

export const RESULT_FILE = "result.json";

/** These fit no model, or read files that their keys do not name. */
const UNBATCHED = ["cells", "periods", "mla"];

/** Checks settings that were varied, or that came from a queue. */
export function checkSettings(given: Settings): { kind: ModelKind; settings: Settings } {
  const name = String(given.kind);
  if (!Object.hasOwn(KINDS, name) || UNBATCHED.includes(name))
    throw new InputError(`A batch cannot run the kind "${name}". Use partialpool run.`);
  const kind = KINDS[name];
  const { data, error } = kind.schema.safeParse(given);
  if (error) {
    const [{ path, message }] = error.issues;
    throw new InputError(`${path.length > 0 ? `"${path.join(".")}" is wrong. ` : ""}${message}.`);
  }
  if (typeof data.map === "string" && mapPath({ map: data.map }))
    throw new InputError(`"map" names no built-in map. For a file, use the key "mapFile".`);
  return { kind, settings: data };
}

/** The files that these keys name. */
export function filesNamed(settings: Settings, keys: readonly string[]): string[] {
  return keys.flatMap((key) => settings[key]).filter((value) => typeof value === "string");
}
