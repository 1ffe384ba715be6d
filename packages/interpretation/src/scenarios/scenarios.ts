// Scenarios: values of the covariates at which to look at a fit (Stadlmann 2021, section 3.4.1).
import type { Fit } from "@partialpool/regression";
import { InputError, Table } from "@partialpool/tables";
import { asText, listLabels } from "@partialpool/tables/internal";
import {
  type Covariate,
  type CovariateValue,
  covariateNamed,
  covariates,
  quantilesOf,
} from "./covariates.js";
import { onlyGroupings } from "./model-columns.js";

export type Values = Readonly<Record<string, CovariateValue>>;

/** Covariates that it leaves out are typical. */
export interface ScenarioInput {
  readonly label?: string;
  readonly values: Values;
}

export interface Scenario extends ScenarioInput {
  readonly label: string;
  /** One for each value that lies outside what was fitted. */
  readonly warnings: readonly string[];
}

export interface ScenarioOptions {
  /** Values that all the scenarios share, in place of the typical ones. */
  readonly at?: Values;
  /** The covariate in which they differ. */
  readonly vary?: string;
  /** Its values. Default: every level, or five quantiles from 5% to 95%. */
  readonly values?: readonly CovariateValue[];
}

const VARIED_QUANTILES = [0.05, 0.275, 0.5, 0.725, 0.95];

/** Four digits, but never fewer than a whole number such as a year has. */
function shown(covariate: Covariate, value: CovariateValue): string {
  if (typeof value === "string") return value;
  if (covariate.kind === "number" && covariate.dates) {
    const column = { kind: "number", values: Float64Array.of(value), dates: true } as const;
    return asText(column).levels[0];
  }
  return String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
}

const labelOf = (fit: Fit, values: Values): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} = ${shown(covariateNamed(fit, name), value)}`)
    .join(", ") || "typical";

/** The value in its column's own type, since forms and command lines give numbers as text. */
export function typedValue(covariate: Covariate, value: CovariateValue): CovariateValue {
  if (covariate.kind === "category" && typeof covariate.levels[0] === "string")
    return String(value);
  const number = String(value).trim() === "" ? Number.NaN : Number(value);
  if (Number.isFinite(number)) return number;
  const written = Table.from([{ value }]).column("value");
  if (written.kind === "number" && written.dates) return written.values[0];
  throw new InputError(`"${covariate.name}" holds numbers, so it cannot be "${value}".`);
}

/** Says so if the fit has seen nothing like this value. */
export function novelty(fit: Fit, covariate: Covariate, value: CovariateValue): string | undefined {
  const { name } = covariate;
  let range = covariate.kind === "number" ? covariate.range : undefined;
  if (covariate.kind === "category") {
    const { levels } = covariate;
    if (levels.includes(value)) return undefined;
    if (onlyGroupings(fit.model).has(name))
      return `${name} "${value}" is a group that the fit has not seen, so it gets a new effect in each draw`;
    if (typeof value === "string")
      throw new InputError(
        `"${name}" has no level "${value}". It has ${listLabels(levels.map(String), 20)}.`,
      );
    range = [Number(levels[0]), Number(levels.at(-1))];
  }
  if (!range || (Number(value) >= range[0] && Number(value) <= range[1])) return undefined;
  return `${name} = ${shown(covariate, value)} lies outside the observed range, ${shown(covariate, range[0])} to ${shown(covariate, range[1])}`;
}

function complete(fit: Fit, input: ScenarioInput, open: readonly string[]): Scenario {
  const given = new Map(
    Object.entries(input.values).map(([name, value]) => [
      name,
      typedValue(covariateNamed(fit, name), value),
    ]),
  );
  const { label = labelOf(fit, Object.fromEntries(given)) } = input;
  const values: [string, CovariateValue][] = [];
  const warnings: string[] = [];
  for (const covariate of covariates(fit).filter(({ name }) => !open.includes(name))) {
    const value = given.get(covariate.name) ?? covariate.typical;
    if (value === undefined && covariate.kind === "number")
      throw new InputError(
        `The fit was saved without its rows, so it does not know what is typical of "${covariate.name}". Give a value for it, or load the fit with its table.`,
      );
    if (value === undefined) continue;
    values.push([covariate.name, value]);
    const problem = novelty(fit, covariate, value);
    if (problem) warnings.push(`In the scenario "${label}", ${problem}.`);
  }
  return { label, values: Object.fromEntries(values), warnings };
}

/** Fills in the labels, and the typical values of all but the `open` covariates. A repeated label is numbered. */
export function completeScenarios(
  fit: Fit,
  inputs: readonly ScenarioInput[],
  open: readonly string[] = [],
): Scenario[] {
  if (inputs.length === 0)
    throw new InputError("Give at least one scenario. For the typical one, use scenarios(fit).");
  const all = inputs.map((input) => complete(fit, input, open));
  return all.map((scenario, k) => {
    const before = all.slice(0, k).filter(({ label }) => label === scenario.label).length;
    return before === 0 ? scenario : { ...scenario, label: `${scenario.label} (${before + 1})` };
  });
}

/** One scenario of typical values or, with `vary`, one for each value of that covariate. */
export function scenarios(fit: Fit, { at = {}, vary, values }: ScenarioOptions = {}): Scenario[] {
  if (vary === undefined) {
    if (values) throw new InputError("Name the covariate that takes these values, with vary.");
    return completeScenarios(fit, [{ values: at }]);
  }
  const covariate = covariateNamed(fit, vary);
  const varied =
    values ??
    (covariate.kind === "category"
      ? covariate.levels
      : [...new Set(quantilesOf(fit, covariate, VARIED_QUANTILES))]);
  return completeScenarios(
    fit,
    varied.map((value) => ({
      label: labelOf(fit, { [vary]: value }),
      values: { ...at, [vary]: value },
    })),
  );
}
