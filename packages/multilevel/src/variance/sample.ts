import type { Random } from "@partialpool/distributions";
import { dot, type Matrix } from "@partialpool/linalg";
import { mean, sum } from "@partialpool/numerics";
import type { FitOptions, PriorRecord, SamplerRecord } from "@partialpool/regression";
import type { Draws } from "@partialpool/samplers";
import { InputError, sumBy } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import {
  type ConjugatePriors,
  checkPositive,
  covariancePriorOf,
  describePrior,
} from "../sampling/priors.js";
import { type ChainOptions, checkChainOptions, runChains } from "../sampling/run.js";
import { principalPart } from "../two-level/information.js";
import {
  columnsOfMatrix,
  entriesOf,
  entryOf,
  floored,
  fromEntries,
  leastVariance,
  scaled,
} from "../two-level/matrices.js";
import { VarianceChain } from "./chain.js";
import { type VarianceDesign, variancesOf } from "./design.js";
import { igls } from "./igls.js";
import { categoryKernel, type Level1Kernel, walkKernel, wishartKernel } from "./kernels.js";

export interface SamplerOptions
  extends ChainOptions,
    ConjugatePriors,
    Pick<FitOptions, "onProgress" | "signal"> {
  /**
   * How the level-1 matrix moves. "walk" (the default) needs only positive variances.
   * "inverse-wishart" keeps the whole matrix positive definite. "gibbs" is for one variance a category.
   */
  readonly update?: "walk" | "inverse-wishart" | "gibbs";
  /** For "inverse-wishart": a prior of that kind, with `scale` by rows. Default: uniform. */
  readonly matrixPrior?: {
    readonly freedom: number;
    readonly scale: readonly (readonly number[])[];
  };
  /** For "gibbs": the scaled inverse chi-square prior of each variance. Default: uniform. */
  readonly categoryPrior?: { readonly freedom: number; readonly variance: number };
}

export interface Sampled {
  readonly draws: Draws;
  readonly sampler: SamplerRecord;
  readonly priors: readonly PriorRecord[];
  readonly acceptance: readonly { readonly name: string; readonly rate: number }[];
}

interface Level1Plan {
  readonly start: Float64Array;
  readonly prior: string;
  kernel(): Level1Kernel;
}

/** A start must lie inside the positive-definite matrices, which an IGLS estimate need not. */
function repaired(estimate: Matrix, sizes: Float64Array): Matrix {
  return leastVariance(estimate, sizes) > 1e-6 ? estimate : floored(estimate, sizes, 0.01);
}

function wishartPlan(
  design: VarianceDesign,
  estimate: Float64Array,
  { matrixPrior }: SamplerOptions,
): Level1Plan {
  const {
    level1: { size, entries },
    distinct,
  } = design;
  if (entries.length < entriesOf(size).length)
    throw new InputError(
      'The inverse-Wishart update cannot hold entries of the level-1 matrix at zero. Use "walk".',
    );
  const usual = mean(variancesOf(design, estimate));
  const sizes = Float64Array.from(columnsOfMatrix(distinct.covariates), (c) =>
    Math.sqrt((usual * c.length) / dot(c, c)),
  );
  const start = repaired(fromEntries(size, entries, estimate), sizes);
  if (matrixPrior && !(matrixPrior.freedom > size - 1))
    throw new InputError(`The matrix prior's freedom must be above ${size - 1}.`);
  const variancePrior = matrixPrior && {
    shape: matrixPrior.freedom / 2,
    rate: matrixPrior.scale[0]?.[0] / 2,
  };
  const prior =
    matrixPrior && covariancePriorOf({ covariancePrior: matrixPrior, variancePrior }, start);
  return {
    start: Float64Array.from(entries, (entry) => entryOf(start, entry)),
    prior: prior ? describePrior(prior) : "uniform over positive-definite matrices",
    kernel: () => wishartKernel(design, prior),
  };
}

function categoryPlan(
  design: VarianceDesign,
  start: Float64Array,
  { categoryPrior }: SamplerOptions,
): Level1Plan {
  const { level1, distinct } = design;
  const counts = sumBy(distinct);
  const marked = counts.every((_, d) => {
    const marks = distinct.columns.map((column) => column[d]).filter(Boolean);
    return marks.length === 1 && marks[0] === 1;
  });
  if (!marked)
    throw new InputError(
      'The Gibbs update needs one variance for each category. Write level1 as "0 + category", or use "walk".',
    );
  if (categoryPrior) {
    checkPositive("The category prior's freedom", categoryPrior.freedom);
    checkPositive("The category prior's variance", categoryPrior.variance);
  }
  const prior = categoryPrior ?? { freedom: -2, variance: 0 };
  const few = level1.names.filter((_, k) => dot(distinct.columns[k], counts) + prior.freedom <= 0);
  if (few.length > 0)
    throw new InputError(
      `${listLabels(few)} has too few rows for a uniform prior. Set categoryPrior, or merge the category.`,
    );
  return {
    start,
    prior: categoryPrior ? `scaled_inv_chi_square(${prior.freedom}, ${prior.variance})` : "uniform",
    kernel: () => categoryKernel(design, prior),
  };
}

function planOf(design: VarianceDesign, start: Float64Array, options: SamplerOptions): Level1Plan {
  const { update = "walk", matrixPrior, categoryPrior } = options;
  if (!["walk", "inverse-wishart", "gibbs"].includes(update))
    throw new InputError(`update must be "walk", "inverse-wishart" or "gibbs", got "${update}".`);
  if ((matrixPrior && update !== "inverse-wishart") || (categoryPrior && update !== "gibbs"))
    throw new InputError(
      'matrixPrior is for the update "inverse-wishart", and categoryPrior for "gibbs".',
    );
  const { logarithmic } = design.level1;
  if (update !== "walk" && logarithmic)
    throw new InputError('On the log-precision scale the only update is "walk".');
  if (update !== "walk")
    return (update === "gibbs" ? categoryPlan : wishartPlan)(design, start, options);
  return {
    start,
    prior: logarithmic ? "flat()" : "uniform where every row's variance is positive",
    kernel: () => walkKernel(design, start, sumBy(design.distinct)),
  };
}

export async function sampleVariances(
  design: VarianceDesign,
  options: SamplerOptions,
): Promise<Sampled> {
  const { model, level1, level2, coefficients } = design;
  const { coefficientSd, variancePrior, covariancePrior } = options;
  const settings = checkChainOptions({ ...options, thin: options.thin ?? 2 });
  const { psi } = igls(design, true);
  const estimate = psi.slice(level2.entries.length);
  const plan = planOf(design, estimate, options);
  const sizes = model.effectSizes(mean(variancesOf(design, estimate)));
  const covariance = repaired(fromEntries(level2.size, level2.entries, psi), sizes);
  const priors = {
    coefficientPrecision:
      checkPositive("coefficientSd", coefficientSd ?? Number.POSITIVE_INFINITY) ** -2,
    blocks: level2.blocks.map((members) =>
      covariancePriorOf(options, principalPart(covariance, members)),
    ),
  };
  // Chains start wider apart than the posterior, so that R-hat can tell.
  const begin = (random: Random): VarianceChain => {
    const stretch = Math.exp(0.3 * random.normal());
    const values = plan.start.map((value) => (level1.logarithmic ? value : stretch * value));
    return new VarianceChain(
      design,
      priors,
      plan.kernel(),
      scaled(covariance, stretch ** 3),
      values,
      random,
    );
  };
  const runs = await runChains(begin, settings, options);

  const { chains, draws, seed, thin } = settings;
  const names = [...coefficients, ...level2.names, ...level1.names];
  const values = new Float64Array(chains * draws * names.length);
  for (const [c, { states }] of runs.entries()) values.set(states, c * states.length);
  const record = (parameter: string, prior: string, given: unknown): PriorRecord => ({
    parameter,
    prior,
    source: given ? "user" : "default",
  });
  const updates = sum(runs.map(({ chain }) => chain.updates));
  return {
    draws: { names, chains, iterations: draws, values },
    sampler: { chains, draws, seed, movesPerDraw: { sweep: thin }, divergences: 0 },
    priors: [
      record(
        "coefficients",
        coefficientSd ? `normal(0, ${coefficientSd})` : "flat()",
        coefficientSd,
      ),
      ...level2.blocks.map((members, k) => {
        const own = level2.names.filter((_, e) => members.includes(level2.entries[e][0]));
        return record(
          own.join(", "),
          describePrior(priors.blocks[k]),
          members.length > 1 ? covariancePrior : variancePrior,
        );
      }),
      record(level1.names.join(", "), plan.prior, options.matrixPrior ?? options.categoryPrior),
    ],
    acceptance: runs[0].chain.kernel.names.map((name, k) => ({
      name,
      rate: sum(runs.map(({ chain }) => chain.kernel.accepted[k])) / updates,
    })),
  };
}
