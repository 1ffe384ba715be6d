// Reads a model file, and says on which line each mistake is. JSON is read as the YAML that it is.
import { InputError } from "@partialpool/tables";
import { foldLabel, listLabels } from "@partialpool/tables/internal";
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import type * as z from "zod";
import { readBytes } from "../files.js";
import { KINDS } from "./kinds.js";
import type { ModelKind } from "./shared.js";

interface Mistake {
  readonly keys: readonly PropertyKey[];
  readonly message: string;
}

function offsetOf(document: Document, keys: readonly PropertyKey[]): number | undefined {
  const parent = document.getIn(keys.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === keys.at(-1))?.key
    : document.getIn(keys, true);
  return isNode(node) ? node.range?.[0] : undefined;
}

function mistakesOf(issue: z.core.$ZodIssue, known: readonly string[]): Mistake[] {
  if (issue.code === "unrecognized_keys") {
    const fold = (key: string): string => foldLabel(key).replace(/[-_]|s$/g, "");
    return issue.keys.map((key) => {
      const near = known.find((other) => fold(other) === fold(key));
      const hint = near ? `Did you mean "${near}"?` : `The keys are ${known.join(", ")}.`;
      return { keys: [key], message: `there is no key "${key}". ${hint}` };
    });
  }
  const key = issue.path.map(String).join(".");
  const reason = issue.message.replace(/^Invalid \w+: /, "");
  const message =
    issue.input === undefined ? `the key "${key}" is missing.` : `"${key}" is wrong: ${reason}.`;
  return [{ keys: issue.path, message }];
}

export function readModelFile(path: string): {
  kind: ModelKind;
  settings: Record<string, unknown>;
} {
  const lineCounter = new LineCounter();
  const text = new TextDecoder().decode(readBytes(path));
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const place = (offset?: number): string =>
    offset === undefined ? path : `${path}, line ${lineCounter.linePos(offset).line}`;
  const refusal = (mistakes: readonly Mistake[]): InputError =>
    new InputError(
      mistakes
        .map(({ keys, message }) => `${place(offsetOf(document, keys))}: ${message}`)
        .join("\n"),
    );

  const [broken] = [...document.errors, ...document.warnings];
  if (broken) throw new InputError(`${place(broken.pos[0])} is not valid YAML: ${broken.message}.`);
  if (!isMap(document.contents))
    throw new InputError(`${path} must hold keys and values, such as "kind: fit".`);
  let given: Record<string, unknown>;
  try {
    given = document.toJS();
  } catch (error) {
    throw new InputError(`${path} is not valid YAML: ${(error as Error).message}.`);
  }
  if (!Object.hasOwn(KINDS, String(given.kind))) {
    const message = `the key "kind" must be one of ${listLabels(Object.keys(KINDS))}.`;
    throw refusal([{ keys: ["kind"], message }]);
  }
  const kind = KINDS[String(given.kind)];
  const { data, error } = kind.schema.safeParse(given, { reportInput: true });
  if (!error) return { kind, settings: data };
  const known = Object.keys(kind.schema.shape).filter((key) => key !== "$schema");
  throw refusal(error.issues.flatMap((issue) => mistakesOf(issue, known)));
}
