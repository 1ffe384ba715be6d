// How one covariate moves the quantities, with the others held at each scenario's values (Stadlmann 2021, section 3.4).
import type { Fit } from "@partialpool/regression";
import { checkWhole } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { type CovariateValue, covariateNamed, evenGrid } from "../scenarios/covariates.js";
import {
  completeScenarios,
  novelty,
  type ScenarioInput,
  typedValue,
} from "../scenarios/scenarios.js";
import { estimateQuantities, type QuantityEstimate, type QuantityOptions } from "./estimate.js";
import type { ScenarioQuantities } from "./scenario-quantities.js";

export interface InfluenceOptions extends QuantityOptions {
  /** Default: the typical scenario. */
  readonly scenarios?: readonly ScenarioInput[];
  /** The covariate's values, or how many to spread over its observed range. Default: every level, or 100. */
  readonly at?: readonly CovariateValue[] | number;
}

export interface Influence extends ScenarioQuantities {
  readonly covariate: string;
  readonly kind: "number" | "category";
  /** Set if its values are days since 1970-01-01. */
  readonly dates?: true;
  /** Whether the estimates are differences from the first scenario. */
  readonly differences: boolean;
  /** Set if the quantities are the probabilities of all these categories, and so add up to 1. */
  readonly categories?: readonly string[];
  readonly estimates: readonly (QuantityEstimate & { readonly at: CovariateValue })[];
}

/** A curve has a hundred times the work of a scenario, and needs fewer draws to look smooth. */
const DEFAULT_DRAWS = 1000;

export function influence(fit: Fit, name: string, options: InfluenceOptions = {}): Influence {
  const covariate = covariateNamed(fit, name);
  const { at = 100, draws = DEFAULT_DRAWS, scenarios = [{ values: {} }] } = options;
  const grid =
    typeof at !== "number"
      ? at.map((value) => typedValue(covariate, value))
      : covariate.kind === "number"
        ? evenGrid(covariate, checkWhole("at", at, 2))
        : covariate.levels;
  if (grid.length === 0) throw new InputError(`Give at least one value of "${name}".`);
  const novelties = grid.flatMap((value) => novelty(fit, covariate, value) ?? []);
  const all = completeScenarios(
    fit,
    scenarios.map(({ label, values }) => ({
      label,
      values: Object.fromEntries(Object.entries(values).filter(([other]) => other !== name)),
    })),
    [name],
  );
  const { view, estimates, warnings, ...rest } = estimateQuantities(
    fit,
    all,
    grid.map((value) => ({ [name]: value })),
    { ...options, draws },
  );
  const { categories = [] } = view;
  const whole = categories.length > 2 && !options.quantities && !options.differences;
  return {
    response: view.label,
    covariate: name,
    kind: covariate.kind,
    ...("dates" in covariate && { dates: covariate.dates }),
    differences: options.differences ?? false,
    ...(whole && { categories }),
    ...rest,
    estimates: estimates.flatMap((own, k) => own.map((one) => ({ ...one, at: grid[k] }))),
    warnings: [
      ...novelties.slice(0, 1).map((problem) => `Along the curve, ${problem}.`),
      ...warnings,
    ],
  };
}
