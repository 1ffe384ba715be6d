// The commands that give what is on the screen, for a POSIX shell in the folder that has the files.
import type { ScenarioInput } from "@partialpool/interpretation";
import { type Analysis, choicesOf, isMrp, type Role, rolesUsed, sourceOf } from "../analysis.js";
import type { Screen } from "./screen.js";

type Flags = Readonly<Record<string, string | number | boolean | undefined | readonly string[]>>;

const quoted = (word: string): string =>
  /^[\w.,:/=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** A name that starts with a dash would be taken for a flag. */
const pathOf = ({ name }: File): string => (name.startsWith("-") ? `./${name}` : name);

function fileAs(analysis: Analysis, role: Role): string | undefined {
  const source = sourceOf(analysis, role);
  return source && pathOf(source.file);
}

/** A flag on each line. One whose value is a list is repeated. */
function command(name: string, file: string, flags: Flags): string {
  const lines = Object.entries(flags).flatMap(([key, value]) => {
    const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (value === undefined || value === false) return [];
    return value === true ? [flag] : [value].flat().map((own) => `${flag} ${quoted(String(own))}`);
  });
  return [`partialpool ${name} ${quoted(file)}`, ...lines].join(" \\\n  ");
}

/** The flags that say how to read the files. Those for a single file name it. */
function dataFlags(analysis: Analysis): Flags {
  const flags: Record<string, string[]> = {};
  for (const { file, layout } of rolesUsed(analysis).flatMap(
    (role) => sourceOf(analysis, role) ?? [],
  ))
    for (const [key, value] of Object.entries(layout))
      if (value !== undefined)
        flags[key] = [...(flags[key] ?? []), `${file.name}=${value === "\t" ? "tab" : value}`];
  return { ...analysis.reading, ...flags };
}

function fitCommand(analysis: Analysis, outputs: Flags): string {
  const { formula, family, copula, engine, priors, by } = choicesOf(analysis);
  const { seed, draws, count, allowUnmatched } = analysis;
  const mrp = isMrp(analysis) && {
    population: fileAs(analysis, "population"),
    areas: fileAs(analysis, "areas"),
    count: count === "n" ? undefined : count,
    by: by.map((columns) => columns.join()),
    allowUnmatched,
  };
  return command(mrp ? "mrp" : "fit", fileAs(analysis, "data") ?? "", {
    ...mrp,
    ...dataFlags(analysis),
    formula,
    family,
    copula,
    engine,
    prior: priors,
    draws,
    seed: seed === 1 ? undefined : seed,
    ...outputs,
  });
}

function scenarioText({ values }: ScenarioInput): string {
  const word = (text: string | number): string =>
    /^[\w.+-]+$/.test(String(text)) ? String(text) : JSON.stringify(text);
  return Object.entries(values)
    .map(([name, value]) => `${word(name)}=${word(value)}`)
    .join();
}

/** Each command draws one figure. */
function explorationCommands(
  fit: string,
  reading: Flags,
  view: NonNullable<Screen["exploration"]>,
): string[] {
  const { scenarios, quantities, response, influence, cdf, rug, limits } = view;
  const shared = {
    ...reading,
    scenario: scenarios.map(scenarioText),
    response,
    quantity: quantities,
  };
  return [
    ...(influence === undefined
      ? []
      : [command("interpret", fit, { ...shared, influence, plot: "influence.svg" })]),
    command("interpret", fit, {
      ...shared,
      cdf,
      rug,
      limits: limits?.join(),
      plot: "distribution.svg",
    }),
  ];
}

export function commandFor({ analysis, map, exploration }: Screen): string {
  const saved = fileAs(analysis, "fit");
  if (saved) {
    const data = fileAs(analysis, "data");
    const reading = data ? { data, ...dataFlags(analysis) } : {};
    return exploration
      ? explorationCommands(saved, reading, exploration).join("\n\n")
      : command("interpret", saved, { ...reading, report: "report.html" });
  }
  if (exploration)
    return [
      fitCommand(analysis, { save: "model.fit", saveRows: true }),
      ...explorationCommands("model.fit", {}, exploration),
    ].join("\n\n");
  return fitCommand(analysis, {
    out: isMrp(analysis) ? "estimates.csv" : "parameters.csv",
    report: "report.html",
    map: map instanceof File ? pathOf(map) : map,
  });
}
