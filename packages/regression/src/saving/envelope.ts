// What every saved model has around its content. docs/saved-fits.md describes the format.
import { InputError } from "@partialpool/tables";
import { checksum } from "./checksum.js";
import { decode, encode } from "./values.js";

const FORMAT = "partialpool-fit";

/** A kind of model, with versions of its own. */
export interface SavedKind {
  readonly id: string;
  /** Entry k turns the content of version k + 1 into that of the next. So their number gives the current version. */
  readonly migrations: readonly ((content: unknown) => unknown)[];
}

const versionOf = ({ migrations }: SavedKind): number => migrations.length + 1;

export function pack(kind: SavedKind, content: unknown): string {
  try {
    const body = JSON.stringify(encode(content, "fit"));
    const head = {
      format: FORMAT,
      kind: kind.id,
      version: versionOf(kind),
      checksum: checksum(body),
    };
    return `${JSON.stringify(head).slice(0, -1)},"content":${body}}\n`;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      "The fit is too large to save, at more than about 500 MB. Keep fewer draws, or leave out its rows.",
    );
  }
}

function parse(text: string, name: string): Record<string, unknown> {
  const foreign = new InputError(
    `${name} is not a saved fit. Such a file is written by save(), or by partialpool fit --save.`,
  );
  let parsed: Record<string, unknown> | null;
  try {
    parsed = JSON.parse(text);
  } catch {
    const ours = text.slice(0, 200).includes(FORMAT) || `{"format":"${FORMAT}`.startsWith(text);
    if (!ours) throw foreign;
    throw new InputError(`${name} is cut off or damaged. Copy it again, or save the fit again.`);
  }
  if (parsed?.format !== FORMAT) throw foreign;
  return parsed;
}

/** The content of a saved model, brought up to the current version. */
export function unpack(kind: SavedKind, source: string | Uint8Array, name: string): unknown {
  const text = typeof source === "string" ? source : new TextDecoder().decode(source);
  const { kind: id, version, checksum: expected, content } = parse(text.trimStart(), name);
  const damaged = (reason: string): InputError =>
    new InputError(`${name} is damaged: ${reason}. Copy it again, or save the fit again.`);
  if (id !== kind.id) {
    throw new InputError(
      `${name} holds a model of kind "${id}", and not "${kind.id}". Open it with the package that wrote it, or update partialpool.`,
    );
  }
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1)
    throw damaged("it has no version");
  if (version > versionOf(kind)) {
    throw new InputError(
      `${name} has format version ${version}, which is newer than this release reads (${versionOf(kind)}). Update partialpool.`,
    );
  }
  if (checksum(JSON.stringify(content ?? null)) !== expected)
    throw damaged("its content does not match its checksum");
  try {
    return kind.migrations.slice(version - 1).reduce((old, next) => next(old), decode(content));
  } catch (error) {
    throw damaged((error as Error).message);
  }
}
