// How much of a model's fit each term accounts for, parameter by parameter (Stadlmann 2021, chapter 5).

import { isLinearTerm } from "@partialpool/formula";
import { sum } from "@partialpool/numerics";
import type { Fit, Progress } from "@partialpool/regression";
import { observationCount } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { shapleyValues } from "./partitioning.js";
import { columnShares } from "./relative-weights.js";
import type { Contribution, FitMeasure, Importance } from "./result.js";
import {
  describeTerms,
  fitSubmodel,
  type ModelTerm,
  modelTerms,
  type Submodel,
} from "./submodels.js";

export interface ImportanceOptions {
  /** Default: every parameter whose predictor has terms. */
  readonly parameters?: readonly string[];
  /** What the other parameters' predictors hold meanwhile. Default "intercept". */
  readonly others?: Importance["others"];
  /** Default "estrella", unless a log-likelihood is not negative. */
  readonly measure?: FitMeasure;
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

const MOST_PARTITIONED = 15;

/** The terms of one parameter, and the subsets of them to fit: from none to all. */
interface Plan {
  readonly parameter: string;
  readonly terms: readonly ModelTerm[];
  readonly subsets: readonly (readonly ModelTerm[])[];
}

function planOf(
  fit: Fit,
  method: Importance["method"],
  parameter: string,
  terms: readonly ModelTerm[],
): Plan {
  const blocks = fit.model.blocks.filter(({ predictor }) => predictor === terms[0].predictor);
  if (!blocks.some(({ term }) => isLinearTerm(term) && term.intercept))
    throw new InputError(
      `Terms are measured against an intercept, and the predictor of ${parameter} has none. Remove its "0 +".`,
    );
  if (method === "relative-weights") {
    const other = terms.find(({ source }) => !isLinearTerm(fit.model.blocks[source].term));
    if (!other) return { parameter, terms, subsets: [[], terms] };
    throw new InputError(
      `Relative weights are for linear terms and factors, and ${parameter} has ${other.name}. Use hierarchical partitioning.`,
    );
  }
  if (terms.length > MOST_PARTITIONED)
    throw new InputError(
      `The ${terms.length} terms of ${parameter} have 2^${terms.length} subsets to fit, and hierarchical partitioning stops at ${MOST_PARTITIONED} terms. Use relative weights.`,
    );
  const subsets = Array.from({ length: 2 ** terms.length }, (_, subset) =>
    terms.filter((_, q) => subset & (1 << q)),
  );
  return { parameter, terms, subsets };
}

function plansOf(
  fit: Fit,
  method: Importance["method"],
  wanted: readonly string[] | undefined,
): Plan[] {
  const all = modelTerms(fit.model);
  const names = fit.family.parameters.map(({ name }) => name);
  const termsOf = (name: string): ModelTerm[] =>
    all.filter(({ predictor }) => names[predictor] === name);
  const able = names.filter((name) => termsOf(name).length > 0);
  if (able.length === 0) throw new InputError("The model has no terms to rank. Add a covariate.");
  const odd = wanted?.find((name) => !able.includes(name));
  if (odd !== undefined)
    throw new InputError(
      `The model has no terms for "${odd}". It has some for ${listLabels(able)}.`,
    );
  return (wanted ?? able).map((name) => planOf(fit, method, name, termsOf(name)));
}

const UNIT_FREE = 'the measure "cox-snell", which is free of units';

function chooseMeasure(
  fit: Fit,
  asked: FitMeasure | undefined,
  greatest: number,
): { measure: FitMeasure; warnings: string[] } {
  if (asked === "cox-snell") return { measure: asked, warnings: [] };
  if (greatest >= 0) {
    const reason = `Estrella's R² needs negative log-likelihoods, and one is ${greatest.toPrecision(4)}`;
    if (asked) throw new InputError(`${reason}. Use ${UNIT_FREE}.`);
    return { measure: "cox-snell", warnings: [`${reason}. It was replaced by ${UNIT_FREE}.`] };
  }
  const families = fit.family.joint?.margins.map(({ family }) => family) ?? [fit.family];
  const continuous = families.some(({ margin }) => margin?.support.discrete === false);
  const caution = `With a continuous outcome, Estrella's R² changes with the outcome's units. Consider ${UNIT_FREE}.`;
  return { measure: "estrella", warnings: continuous && !asked ? [caution] : [] };
}

function pseudoR2(measure: FitMeasure, logLik: number, logLikNull: number, n: number): number {
  const gain = logLik - logLikNull;
  const logRest = measure === "estrella" ? logLikNull * Math.log1p(gain / logLikNull) : gain;
  return -Math.expm1((-2 * logRest) / n) + 0;
}

function contributions(
  method: Importance["method"],
  { terms }: Plan,
  r2: readonly number[],
  full: Submodel,
): Contribution[] {
  const whole = r2[r2.length - 1];
  if (method === "hierarchical-partitioning")
    return shapleyValues(r2).map((contribution, q) => ({
      term: terms[q].name,
      contribution,
      share: contribution / whole,
      alone: r2[1 << q],
      joint: r2[1 << q] - contribution,
    }));
  const shares = columnShares(full, terms[0].predictor);
  return terms.map(({ name, columns }) => {
    const share = sum(columns.map((column) => shares[column - 1]));
    return { term: name, contribution: share * whole, share };
  });
}

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value))
    throw new InputError(`The option ${name} must be ${choices.join(" or ")}, not "${value}".`);
}

async function importance(
  fit: Fit,
  method: Importance["method"],
  options: ImportanceOptions,
): Promise<Importance> {
  const { others = "intercept", onProgress, signal } = options;
  checkChoice("others", others, ["intercept", "full"]);
  checkChoice("measure", options.measure, ["estrella", "cox-snell"]);
  const plans = plansOf(fit, method, options.parameters);
  const count = sum(plans.map(({ subsets }) => subsets.length));
  const unconverged: string[] = [];
  const fitted: { logLiks: number[]; full: Submodel }[] = [];
  let done = 0;
  for (const { parameter, terms, subsets } of plans) {
    const rest = modelTerms(fit.model).filter(
      ({ predictor }) => others === "full" && predictor !== terms[0].predictor,
    );
    const logLiks: number[] = [];
    for (const subset of subsets) {
      const submodel = await fitSubmodel(fit, [...subset, ...rest], signal);
      if (!submodel.converged) unconverged.push(`${describeTerms(subset)} in ${parameter}`);
      if (logLiks.push(submodel.logLik) === subsets.length)
        fitted.push({ logLiks, full: submodel });
      onProgress?.({ stage: "fitting submodels", fraction: ++done / count });
    }
  }
  const greatest = fitted.flatMap(({ logLiks }) => logLiks).reduce((a, b) => Math.max(a, b));
  const { measure, warnings } = chooseMeasure(fit, options.measure, greatest);
  if (unconverged.length > 0)
    warnings.push(
      `${unconverged.length} of ${count} submodels did not converge, so the contributions are rough. The first has ${unconverged[0]}.`,
    );
  const n = observationCount(fit.model);
  const parameters = plans.map((plan, k) => {
    const { logLiks, full } = fitted[k];
    const r2 = logLiks.map((logLik) => pseudoR2(measure, logLik, logLiks[0], n));
    return {
      parameter: plan.parameter,
      logLik: full.logLik,
      logLikNull: logLiks[0],
      r2: r2[r2.length - 1],
      terms: contributions(method, plan, r2, full),
    };
  });
  return { method, measure, others, parameters, warnings };
}

/** Each term's mean gain in pseudo-R² over all the orders in which the terms can enter. It fits every subset of them. */
export function hierarchicalPartitioning(
  fit: Fit,
  options: ImportanceOptions = {},
): Promise<Importance> {
  return importance(fit, "hierarchical-partitioning", options);
}

/** Nearly the same shares from two fits, for linear terms and factors. */
export function relativeWeights(fit: Fit, options: ImportanceOptions = {}): Promise<Importance> {
  return importance(fit, "relative-weights", options);
}
