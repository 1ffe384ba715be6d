// Lee (undated): the hierarchical Gaussian process, its limits, and its equivalent weights.
import {
  cellsFromMicrodata,
  type GaussianProcessOptions,
  type GaussianProcessResult,
  gaussianProcess,
} from "@partialpool/mrp";
import { mean, sum } from "@partialpool/numerics";
import { fit } from "@partialpool/regression";
import { groupBy, sumBy, type Table } from "@partialpool/tables";
import type { Check } from "../check.js";
import { compare, readData } from "../reference.js";

type Entry = readonly [key: string, value: number];

/** The figures that the references share. `means` goes before each group's label. */
function entriesOf(
  result: GaussianProcessResult,
  survey: Table,
  group: string,
  means: string,
): Entry[] {
  const [whole, ...parts] = result.estimates;
  const { weights, ...figures } = result.unitWeights({ scale: "none" });
  const groups = groupBy(survey, [group]);
  return [
    ["cells", result.cells.rows],
    ["cells_observed", result.cells.numbers("respondents").filter((n) => n > 0).length],
    ["log_marginal_likelihood", result.logMarginalLikelihood],
    ["laplace_log_marginal_likelihood", result.logMarginalLikelihood],
    ["pop_mean", whole.estimate],
    ["pop_mean_sd", whole.sd],
    ["pop_mean_sd_delta", whole.sd],
    ["raw_sample_mean", whole.raw],
    ...parts.map(({ by, estimate }): Entry => [means + by[group], estimate]),
    ["weights.sum", sum(weights)],
    ["weights.min", figures.quantiles[0].weight],
    ["weights.max", figures.quantiles[figures.quantiles.length - 1].weight],
    ["weights.ess", figures.effectiveSampleSize],
    ["weights.negative", figures.negative],
    ...Array.from(
      sumBy(groups, weights),
      (total, g): Entry => [`weights.sum_by_${group}.${groups.labels[g]}`, total],
    ),
    ...[0, 1, 2].map((row): Entry => [`weights.row${row + 1}`, weights[row]]),
    ["hajek_mean", figures.weightedMean],
  ];
}

function schools(shared: string): { survey: Table; all: Table; common: GaussianProcessOptions } {
  const [survey, all] = ["apistrat", "apipop"].map((name) => {
    const table = readData(shared, name);
    const mb = table.numbers("meals").map((meals) => Math.min(Math.floor(meals / 20), 4) + 1);
    const eb = table.numbers("ell").map((ell) => 1 + Number(ell >= 10) + Number(ell >= 30));
    return table.with("mb", mb).with("eb", eb);
  });
  const population = cellsFromMicrodata(all, { by: ["stype", "mb", "eb"] });
  const formula = "api00 ~ gp(stype, mb, eb) + (1 | stype)";
  return { survey, all, common: { survey, population, formula, by: ["stype"] } };
}

function gaussian(shared: string): Check[] {
  const { survey, all, common } = schools(shared);
  const groupPrior = { means: { stype: ["E", "H", "M"], mean: [630, 620, 635] }, sd: 50 };
  const held = gaussianProcess({
    ...common,
    groupPrior,
    fixed: { alpha: 100, length: 2, sigma: 70 },
  });
  const best = gaussianProcess({ ...common, groupPrior });
  const { alpha, length = Number.NaN, sigma = Number.NaN } = best.hyperparameters;
  const actual = new Map([
    ...entriesOf(held, survey, "stype", "mean."),
    ["true_pop_mean", mean(all.numbers("api00"))],
    ["ml.alpha", alpha],
    ["ml.rho", length],
    ["ml.sigma", sigma],
    ["ml.log_marginal_likelihood", best.logMarginalLikelihood],
    ["ml.pop_mean", best.estimates[0].estimate],
  ]);
  const loose: Record<string, number> = { "ml.log_marginal_likelihood": 1e-3, "ml.pop_mean": 0.05 };
  return compare(
    shared,
    "01-api-gaussian",
    actual,
    (key, expected) =>
      loose[key] ?? (key.startsWith("ml.") ? 0.02 : 1e-6) * Math.abs(expected[key]),
  );
}

async function limits(shared: string): Promise<Check[]> {
  const { survey, common } = schools(shared);
  const classical = gaussianProcess({
    ...common,
    groupPrior: { means: 0, sd: 1e4 },
    fixed: { alpha: 0, sigma: 70 },
  });
  const { weights } = classical.unitWeights({ scale: "none" });
  const types = groupBy(survey, ["stype"]);
  const mixed = await fit({ data: survey, formula: "api00 ~ 1 + (1 | stype:mb:eb)" });
  const [intercept, alpha, sigma] = mixed.parameters.map(({ estimate }) => estimate);
  const independent = gaussianProcess({
    ...common,
    groupPrior: { means: intercept, sd: 0 },
    fixed: { alpha, length: 0.001, sigma },
  });
  const actual = new Map([
    ["poststrat.mean", classical.estimates[0].estimate],
    ...types.labels.map(
      ([type], g): Entry => [`poststrat.weight.${type}`, weights[types.firstRow[g]]],
    ),
    ["lmer.intercept", intercept],
    ["lmer.sd_cell", alpha],
    ["lmer.sigma", sigma],
    ["lmer.pop_mean", independent.estimates[0].estimate],
  ]);
  return compare(shared, "01-api-limits", actual, (key, expected) => 1e-5 * expected[key]);
}

function logit(shared: string): Check[] {
  const survey = readData(shared, "cces18-5k");
  const age = 'match(age, c("18-29", "30-39", "40-49", "50-59", "60-69", "70+"))';
  const educ = 'match(educ, c("No HS", "HS", "Some college", "4-Year College", "Post-grad"))';
  const result = gaussianProcess({
    survey,
    population: readData(shared, "cces18-poststrat"),
    formula: `abortion ~ gp(eth, male, ${age}, ${educ}) + (1 | eth)`,
    groupPrior: { means: 0.5, sd: 1 },
    fixed: { alpha: 0.5, length: 2 },
    by: ["eth"],
  });
  const actual = new Map(entriesOf(result, survey, "eth", "mean.eth."));
  return compare(
    shared,
    "01-cces-logit",
    actual,
    (key, expected) => 1e-5 * Math.abs(expected[key]),
  );
}

export async function validate(shared: string): Promise<Check[]> {
  return [...gaussian(shared), ...(await limits(shared)), ...logit(shared)];
}
