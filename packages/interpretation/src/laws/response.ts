// One response of a fit, and its law in any scenario.
import { type Bounds, type Distribution, type Family, Truncated } from "@partialpool/distributions";
import { type Expression, evaluateNumbers } from "@partialpool/formula";
import type { Fit } from "@partialpool/regression";
import { checkWhole } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { tableOf } from "../scenarios/parameters.js";
import type { Values } from "../scenarios/scenarios.js";
import { Censored } from "./censored.js";

export interface LawOptions {
  /** For a joint fit: the name of the response. Default: the first. */
  readonly response?: string;
  /** For a binomial or beta-binomial outcome: the number of tries. Default 1. */
  readonly trials?: number;
  /** For an outcome that is recorded as the nearer of these bounds when it lies beyond them. Default: the uncensored law. */
  readonly censoredAt?: Bounds;
}

export interface ResponseView {
  readonly label: string;
  readonly family: Family;
  /** Where its parameters start among those of the fit's family. */
  readonly first: number;
  /** The labels of the outcomes 0, 1, …, if they are categories. */
  readonly categories?: readonly string[];
  /** Its law in a row, from all the parameters of the fit's family. */
  law(parameters: readonly number[], row: number): Distribution;
}

export function responseNumber({ model: { outcome } }: Fit, wanted: string | undefined): number {
  const { label, value } = outcome;
  const all = outcome.responses ?? [{ name: value.type === "column" ? value.name : label, label }];
  const index = all.findIndex(({ name, label }) => [name, label, undefined].includes(wanted));
  if (index >= 0) return index;
  throw new InputError(
    `"${wanted}" is not a response of the model. Choose from ${listLabels(all.map(({ name }) => name))}.`,
  );
}

function categoriesOf(
  { options, id, trials }: Family,
  levels: readonly string[] | undefined,
  tries: number,
): readonly string[] | undefined {
  if (tries > 1) return undefined;
  const count = trials || id === "bernoulli" ? 2 : options.categories;
  return (
    levels ??
    (typeof count === "number" ? Array.from({ length: count }, (_, k) => `${k}`) : undefined)
  );
}

export function responseView(
  fit: Fit,
  rows: readonly Values[],
  { response, trials, censoredAt }: LawOptions,
): ResponseView {
  const { outcome } = fit.model;
  const index = responseNumber(fit, response);
  const { family, first } = fit.family.joint?.margins[index] ?? { family: fit.family, first: 0 };
  const { label, value, levels } = outcome.responses?.[index] ?? outcome;
  if (trials !== undefined && (!family.trials || family.id === "bernoulli"))
    throw new InputError(`The ${family.id} family has no trials. Leave that option out.`);
  const tries = checkWhole("trials", trials ?? 1, 1);
  if (censoredAt && !((censoredAt.lower ?? -Infinity) < (censoredAt.upper ?? Infinity)))
    throw new InputError("The lower bound of the censoring must lie below the upper one.");
  const bound = (node?: Expression): Float64Array | undefined =>
    node && evaluateNumbers(node, tableOf(rows));
  const [lower, upper] = [outcome.truncation?.lower, outcome.truncation?.upper].map(bound);
  return {
    label: value.type === "column" ? value.name : label,
    family,
    first,
    categories: categoriesOf(family, levels, tries),
    law(parameters, row) {
      const whole = family.distribution(
        parameters.slice(first, first + family.parameters.length),
        tries,
      );
      const kept =
        lower || upper ? new Truncated(whole, { lower: lower?.[row], upper: upper?.[row] }) : whole;
      return censoredAt ? new Censored(kept, censoredAt) : kept;
    },
  };
}

/** Names the scenario if its parameters give no law, as an identity link allows. */
export function lawIn(
  view: ResponseView,
  parameters: readonly number[],
  row: number,
  scenario: string,
): Distribution {
  try {
    return view.law(parameters, row);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(`The model gives no law in the scenario "${scenario}": ${error.message}`);
  }
}
