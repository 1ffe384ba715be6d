// The estimators that MRP is judged against (Gelman and Little 1997, sections 2.2 and 3.3).
import { em, type Fit, mcmc } from "@partialpool/regression";
import { groupBy, InputError, type Table } from "@partialpool/tables";
import { matchLabels } from "@partialpool/tables/internal";
import { resolveQuantity } from "../estimates/quantity.js";
import { categoriesOf, type PoststratifyOptions, poststratify } from "../poststratify.js";
import { codedColumns } from "../preflight.js";
import type { Scorable } from "../score.js";
import { groupingsOf, keyOf, type Subgroup, subgroupOf } from "../subgroups.js";
import { outcomeOf, samplingWeightsOf, sizesOf } from "../variables.js";
import { directEstimates } from "./direct.js";
import { atPoolingLimit } from "./pooling.js";
import { rake } from "./raking.js";

export const BASELINES = [
  "weighted",
  "raking",
  "poststratification",
  "no-pooling",
  "complete-pooling",
] as const;

export type BaselineMethod = (typeof BASELINES)[number];

export interface Baseline {
  readonly method: BaselineMethod;
  /** Only for the subgroups where the method has an answer. The two pooling limits have intervals. */
  readonly estimates: readonly Scorable[];
  /** What was computed, or why nothing could be. */
  readonly note: string;
}

export interface BaselineOptions extends PoststratifyOptions {
  /** For raking. By default each categorical variable of the model, other than the areas, is a margin. */
  readonly margins?: readonly (readonly string[])[];
}

type Result = Omit<Baseline, "method">;

/** The columns of the first grouping that has any. */
const areaColumns = ({ by }: PoststratifyOptions): readonly string[] =>
  groupingsOf(by).find((columns) => columns.length > 0) ?? [];

/** The weight of each respondent of each row, and how it was found. Raking starts from any survey weights. */
function weightsOf(
  { data, formulas }: Fit,
  population: Table,
  method: BaselineMethod,
  options: BaselineOptions,
): { weights: Float64Array; note: string } {
  const given = samplingWeightsOf(formulas, data);
  if (method === "weighted") {
    if (given) return { weights: given, note: "Weighted by the survey's own weights." };
    throw new InputError("The model names no survey weights (--weights).");
  }
  const categories = codedColumns(formulas, data);
  const areas = areaColumns(options);
  const margins =
    method === "raking"
      ? (options.margins ??
        categories.filter((name) => !areas.includes(name)).map((name) => [name]))
      : [categories];
  const sizes = sizesOf(formulas, data);
  const { weights, warnings } = rake(data, population, {
    margins,
    count: options.count,
    baseWeights: sizes.map((size, i) => size * (given?.[i] ?? 1)),
  });
  const names = margins.map((columns) => columns.join(":")).join(", ");
  return {
    weights: weights.map((weight, i) => (sizes[i] > 0 ? weight / sizes[i] : 0)),
    note: [`Weighted to ${names}.`, ...warnings].join(" "),
  };
}

function byWeighting(
  fit: Fit,
  population: Table,
  method: BaselineMethod,
  options: BaselineOptions,
): Result {
  const { data, family, formulas, model } = fit;
  const { weights, note } = weightsOf(fit, population, method, options);
  const by = groupingsOf(options.by).filter((columns) => columns.every((name) => data.has(name)));
  const quantity = resolveQuantity(options.quantity, family, model.outcome.label);
  const outcome = outcomeOf(formulas).text;
  return {
    estimates: by.length > 0 ? directEstimates(data, { outcome, quantity, by, weights }) : [],
    note,
  };
}

/** The cells whose area has respondents, and the subgroups that lose people with the other cells. */
function sampledAreas(
  survey: Table,
  population: Table,
  options: PoststratifyOptions,
): { cells: Table; incomplete: Set<string> } {
  const areas = areaColumns(options).filter((name) => survey.has(name));
  const counted = groupBy(population, areas);
  const match = matchLabels(counted.labels, groupBy(survey, areas).labels);
  const counts = population.numbers(options.count ?? "n");
  const sampled = (row: number): boolean => match[counted.codes[row]] >= 0;
  const lost = population.filter((row) => !sampled(row) && counts[row] > 0);
  const keys = groupingsOf(options.by).flatMap((columns) =>
    groupBy(lost, columns).labels.map((labels) => keyOf(subgroupOf(columns, labels))),
  );
  return { cells: population.filter(sampled), incomplete: new Set(keys) };
}

async function byRefitting(
  fit: Fit,
  population: Table,
  method: "no-pooling" | "complete-pooling",
  options: BaselineOptions,
): Promise<Result> {
  const [main, ...further] = fit.formulas;
  const formula = atPoolingLimit(main, areaColumns(options), method);
  if (!formula) throw new InputError("The model has no group term for the first grouping (--by).");
  // The scales of the terms that go can no longer be held.
  const gone = (name: string): boolean =>
    areaColumns(options).some((column) =>
      /\|(.*)\)$/.exec(name)?.[1].trim().split(":").includes(column),
    );
  const fixed = Object.fromEntries(fit.model.fixed.filter(([name]) => !gone(name)));
  const changes = { formula: [formula, ...further], data: fit.data, priors: [], fixed };
  let note = `${formula}, with flat priors.`;
  const refitted = await fit.refit({ ...changes, engine: em() }).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    note = `${formula}, with the default priors of mcmc, because flat priors give no answer: ${error.message}`;
    return fit.refit({ ...changes, engine: mcmc() });
  });
  const { cells, incomplete } =
    method === "no-pooling"
      ? sampledAreas(fit.data, population, options)
      : { cells: population, incomplete: new Set() };
  const { estimates } = poststratify(refitted, cells, {
    ...options,
    calibrate: undefined,
    allowUnmatched: true,
  });
  const withoutCategory = (by: Subgroup): Subgroup =>
    Object.fromEntries(Object.entries(by).filter(([name]) => name !== categoriesOf(fit)?.column));
  return {
    estimates: estimates
      .filter(({ by }) => !incomplete.has(keyOf(withoutCategory(by))))
      .map(({ by, estimate, median, lower, upper }) => ({ by, estimate, median, lower, upper })),
    note: [note, ...refitted.warnings].join(" "),
  };
}

/** One comparison estimator, on the respondents and variables of a fit. If it is undefined for these data, the note says why. */
export async function baseline(
  method: BaselineMethod,
  fit: Fit,
  population: Table,
  options: BaselineOptions = {},
): Promise<Baseline> {
  checkBaseline(method);
  try {
    const weighting = method !== "no-pooling" && method !== "complete-pooling";
    return {
      method,
      ...(weighting
        ? byWeighting(fit, population, method, options)
        : await byRefitting(fit, population, method, options)),
    };
  } catch (error) {
    if (error instanceof InputError) return { method, estimates: [], note: error.message };
    throw error;
  }
}

export function checkBaseline(method: string): void {
  if (!BASELINES.some((known) => known === method))
    throw new InputError(`There is no baseline "${method}". Choose from ${BASELINES.join(", ")}.`);
}
