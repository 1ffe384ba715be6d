// Two-group discriminant analysis by the ratio of mixed-variable densities (de Leon, Wu and Withanage, section 4).

import { joint } from "@partialpool/copulas";
import { type Family, type JointDistribution, Random } from "@partialpool/distributions";
import { parseFormula } from "@partialpool/formula";
import { columnsOf } from "@partialpool/formula/internal";
import { sum } from "@partialpool/numerics";
import { type Fit, fit, ubre } from "@partialpool/regression";
import { groupBy, InputError, Table, type TableLike } from "@partialpool/tables";
import { listLabels, pick } from "@partialpool/tables/internal";
import { sharedRows } from "../equations.js";
import { jointOf } from "../ranges/predictive.js";
import {
  type DiscriminantFit,
  discriminantFit,
  type ErrorRate,
  logDensitiesOf,
  logRatiosOf,
} from "./classifier.js";
import { type GroupRows, maximiseGroups, responseIn } from "./group-likelihood.js";

export interface DiscriminantOptions {
  readonly data: TableLike;
  /** A column with two labels. The groups are in their sorted order. */
  readonly group: string;
  /** The family of each variable, by its column or an expression such as `log(bmi)`. */
  readonly variables: Readonly<Record<string, Family>>;
  /** Parameters that are the same in both groups, such as `age.sigma`. `theta` means all correlations. */
  readonly shared?: readonly string[];
  /** The groups' prior probabilities. Default: equal. */
  readonly priors?: readonly [number, number];
  /** The cost of misclassifying a member of each group. Default: equal. */
  readonly costs?: readonly [number, number];
  /** Set to false to spare a refit for each row. */
  readonly holdOut?: boolean;
  /** Draws from each fitted group for the Monte Carlo error rate. Default 10,000. */
  readonly simulations?: number;
  /** Default 1. */
  readonly seed?: number;
}

/** A correlation this near ±1 comes from an empty cell. */
const EDGE = 0.999;

function groupsOf(
  pooled: Fit,
  { group, shared = [] }: DiscriminantOptions,
): (GroupRows & { label: string })[] {
  const { data, family, model } = pooled;
  const { labels, codes } = groupBy(data, [group]);
  if (labels.length !== 2)
    throw new InputError(`"${group}" must have two labels, but has ${listLabels(labels.flat())}.`);
  const names = family.parameters.map(({ name }) => name);
  const covers = (key: string, name: string): boolean =>
    name === key || (key === "theta" && name.startsWith("theta."));
  const odd = shared.find((key) => !names.some((name) => covers(key, name)));
  if (odd !== undefined)
    throw new InputError(
      `There is no parameter "${odd}" to share. There are ${listLabels(names, 30)}.`,
    );
  return labels.map(([label], g) => {
    const rows = [...codes.keys()].filter((i) => codes[i] === g);
    const problem = family.check(responseIn(model.observations.response, rows));
    if (problem)
      throw new InputError(
        `Where ${group} is ${label}, ${jointOf(pooled).margins[problem.part ?? 0].name} ${problem.message}.`,
      );
    const variables = names.map((name, k) =>
      shared.some((key) => covers(key, name)) ? k : g * names.length + k,
    );
    return { label, rows, variables };
  });
}

function errorRate(logRatios: readonly (readonly number[])[], threshold: number): ErrorRate {
  const misclassified = logRatios.map(
    (own, g) => own.filter((ratio) => ratio > threshold === (g === 1)).length,
  );
  const shares = misclassified.map((count, g) => count / logRatios[g].length);
  return { misclassified, shares, rate: (shares[0] + shares[1]) / 2 };
}

function logOdds(name: string, pair: readonly number[] = [1, 1]): number {
  if (pair.length === 2 && pair.every((value) => value > 0 && value < Infinity))
    return Math.log(pair[0] / pair[1]);
  throw new InputError(
    `${name} must be two positive numbers, one for each group, but are ${pair.join(", ")}.`,
  );
}

function simulatedRatios(
  laws: readonly JointDistribution[],
  { simulations = 10_000, seed = 1 }: DiscriminantOptions,
): number[][] {
  if (!(Number.isInteger(simulations) && simulations >= 1))
    throw new InputError(`simulations must be a whole number, at least 1, but is ${simulations}.`);
  return laws.map((law, g) => {
    const random = new Random(seed, "discriminant", g);
    return Array.from({ length: simulations }, () => {
      const x = law.draw(random);
      return laws[0].logDensity(x) - laws[1].logDensity(x);
    });
  });
}

/** Fits a Gaussian-copula law to each of two groups by maximum likelihood, and estimates the error rates of their ratio. */
export async function discriminant(options: DiscriminantOptions): Promise<DiscriminantFit> {
  const priorOdds = logOdds("priors", options.priors);
  const threshold = 0 - priorOdds - logOdds("costs", options.costs);
  const formula = Object.keys(options.variables).map((variable) => `${variable} ~ 1`);
  const columns = formula.flatMap((text) => columnsOf(...[parseFormula(text).left ?? []].flat()));
  const { data, warnings } = sharedRows(Table.from(options.data), [options.group, ...columns]);
  // One law for all rows codes the labels alike in both groups, and is the start of each.
  const pooled = await fit({
    data,
    formula,
    family: joint({ margins: Object.values(options.variables) }),
    engine: ubre(),
  });
  const { family, posterior } = pooled;
  const { response } = pooled.model.observations;
  const groups = groupsOf(pooled, options);
  const found = maximiseGroups(
    family,
    response,
    groups,
    Float64Array.of(...posterior.centre, ...posterior.centre),
  );
  const predictorsAt = (values: Float64Array): Float64Array[] =>
    groups.map(({ variables }) => pick(values, variables));
  const predictors = predictorsAt(found.values);

  let unsettled = 0;
  const heldOut = (g: number, row: number): number => {
    const rest = { ...groups[g], rows: groups[g].rows.filter((other) => other !== row) };
    const refit = maximiseGroups(
      family,
      response,
      options.shared?.length ? [rest, groups[1 - g]] : [rest],
      found.values,
    );
    unsettled += Number(!refit.converged);
    return logRatiosOf(pooled, predictorsAt(refit.values), data.take([row]))[0];
  };
  const holdOut =
    options.holdOut === false
      ? undefined
      : groups.map(({ rows }, g) => rows.map((row) => heldOut(g, row)));

  const values = groups.map(({ variables }) =>
    family.parameters.map(({ link }, k) => link.inverse(found.values[variables[k]])),
  );
  const fitted = groups.map(({ label, rows }, g) => ({
    label,
    rows: rows.length,
    logLik: sum(logDensitiesOf(pooled, predictors, data.take(rows))[g]),
    parameters: Object.fromEntries(family.parameters.map(({ name }, k) => [name, values[g][k]])),
  }));
  const atEdge = fitted.filter(({ parameters }) =>
    Object.entries(parameters).some(
      ([name, value]) => /^theta(\.|$)/.test(name) && Math.abs(value) > EDGE,
    ),
  );
  const summary = {
    groups: fitted,
    threshold,
    errors: {
      apparent: errorRate(
        groups.map(({ rows }) => logRatiosOf(pooled, predictors, data.take(rows))),
        threshold,
      ),
      ...(holdOut && { holdOut: errorRate(holdOut, threshold) }),
      monteCarlo: errorRate(
        simulatedRatios(
          values.map((own) => jointOf(pooled).distribution(own)),
          options,
        ),
        threshold,
      ),
    },
    warnings: [
      ...warnings,
      ...(found.converged
        ? []
        : ["The fit of the groups did not converge. Use fewer variables, or share parameters."]),
      ...atEdge.map(
        ({ label }) =>
          `Where ${options.group} is ${label}, a correlation has run to ±1, usually because some combination of categories never occurs. Merge categories, or share theta.`,
      ),
      ...(unsettled > 0
        ? [
            `${unsettled} hold-out refits did not converge, as when the row was alone in its combination of categories. Their last values were used.`,
          ]
        : []),
    ],
  };
  const kinds = Object.fromEntries(columns.map((name) => [name, data.column(name).kind]));
  return discriminantFit({ summary, columns: kinds, priorOdds, predictors }, pooled);
}
