// From the flags to scenarios.
import { type ScenarioInput, scenarios } from "@partialpool/interpretation";
import type { Fit } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import type { InterpretFlags } from "../program/interpret.js";

/** A name or a value: in double quotes as in JSON, or bare. */
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const LABEL = new RegExp(String.raw`^\s*(${QUOTED}|[^":=]+)\s*:`);
const SETTING = new RegExp(
  String.raw`\s*(${QUOTED}|[^",=]+)\s*=\s*(${QUOTED}|[^",]+)\s*(?:,|$)`,
  "gy",
);
const ITEM = new RegExp(String.raw`\s*(${QUOTED}|[^",]+)\s*(?:,|$)`, "gy");

function unquoted(word: string): string {
  if (!word.startsWith('"')) return word.trim();
  try {
    return JSON.parse(word);
  } catch {
    throw new InputError(`Cannot read ${word}. Within quotes, write a backslash twice.`);
  }
}

/** The groups of each match, if the matches cover the whole text. */
function wordsOf(text: string, pattern: RegExp, example: string): string[][] {
  const matches = [...text.matchAll(pattern)];
  if (matches.map(([whole]) => whole).join("").length >= text.trimEnd().length)
    return matches.map(([, ...words]) => words.map(unquoted));
  throw new InputError(
    `Cannot read "${text}". Write it as in '${example}', with double quotes around anything that has a comma.`,
  );
}

const valuesOf = (text: string): ScenarioInput["values"] =>
  Object.fromEntries(wordsOf(text, SETTING, "age=30, region=South"));

function scenarioOf(text: string): ScenarioInput {
  const [lead = "", label] = LABEL.exec(text) ?? [];
  return { label: label && unquoted(label), values: valuesOf(text.slice(lead.length)) };
}

/** Each --scenario over --at, and with --vary each of them at every value. */
export function scenariosOf(fit: Fit, flags: InterpretFlags): ScenarioInput[] {
  const { scenario: given = [], at = [], vary } = flags;
  const shared = Object.fromEntries(
    at.flatMap((one) => Object.entries(typeof one === "string" ? valuesOf(one) : one)),
  );
  const values =
    typeof flags.values === "string"
      ? wordsOf(flags.values, ITEM, "25, 40, 60").flat()
      : flags.values;
  if (given.length === 0) return scenarios(fit, { at: shared, vary, values });
  return given.flatMap((one) => {
    const { label, values: own } = typeof one === "string" ? scenarioOf(one) : one;
    const lead =
      label ??
      Object.entries(own)
        .map(([name, value]) => `${name} = ${value}`)
        .join(", ");
    return scenarios(fit, { at: { ...shared, ...own }, vary, values }).map((made) => ({
      label: [lead, vary && made.label].filter(Boolean).join(", ") || undefined,
      values: made.values,
    }));
  });
}
