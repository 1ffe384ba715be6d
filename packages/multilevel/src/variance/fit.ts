import type { Matrix } from "@partialpool/linalg";
import type { ParameterSummary } from "@partialpool/regression";
import { drawsOf } from "@partialpool/samplers";
import { convergenceWarnings } from "@partialpool/samplers/internal";
import { InputError } from "@partialpool/tables";
import { posteriorSummary } from "../sampling/run.js";
import { principalPart } from "../two-level/information.js";
import { entryOf } from "../two-level/matrices.js";
import { type DesignOptions, type VarianceDesign, varianceDesign } from "./design.js";
import { igls } from "./igls.js";
import { wald } from "./predict.js";
import { type VarianceFit, type VarianceRecord, varianceFit } from "./result.js";
import { type SamplerOptions, sampleVariances } from "./sample.js";

export interface VarianceModelOptions extends DesignOptions, SamplerOptions {
  /** Default "reml", by restricted iterative generalised least squares (RIGLS). "ml" is IGLS. */
  readonly engine?: "reml" | "ml" | "mcmc";
}

type Found = Pick<VarianceRecord, "uncertainty"> &
  Omit<VarianceRecord["summary"], "engine" | "formulas" | "rowsUsed">;

const SAMPLER_OPTIONS = [
  "update",
  "chains",
  "draws",
  "thin",
  "warmup",
  "coefficientSd",
  "variancePrior",
  "covariancePrior",
  "matrixPrior",
  "categoryPrior",
] as const;

async function bySampling(design: VarianceDesign, options: VarianceModelOptions): Promise<Found> {
  const { draws, ...sampled } = await sampleVariances(design, options);
  const parameters = draws.names.map((name, k) =>
    posteriorSummary(name, drawsOf(draws, k), draws.chains),
  );
  return {
    warnings: convergenceWarnings(parameters, draws.chains, draws.iterations),
    logLik: null,
    parameters,
    ...sampled,
    uncertainty: { draws },
  };
}

function byLeastSquares(design: VarianceDesign, options: VarianceModelOptions): Found {
  const idle = SAMPLER_OPTIONS.find((name) => options[name] !== undefined);
  if (idle) throw new InputError(`${idle} is for the mcmc engine. Remove it, or use that engine.`);
  const { level1, level2, coefficients } = design;
  const { beta, betaCovariance, psi, psiCovariance, logLik, optimiser, warnings } = igls(
    design,
    options.engine !== "ml",
  );
  const rowsOf = (
    names: readonly string[],
    values: Float64Array,
    covariance: Matrix,
  ): ParameterSummary[] =>
    names.map((name, k) => ({ name, ...wald(values[k], entryOf(covariance, [k, k])) }));
  return {
    warnings,
    logLik,
    parameters: [
      ...rowsOf(coefficients, beta, betaCovariance),
      ...rowsOf([...level2.names, ...level1.names], psi, psiCovariance),
    ],
    optimiser,
    uncertainty: {
      mean: betaCovariance,
      level1: principalPart(psiCovariance, [...psi.keys()].slice(level2.names.length)),
    },
  };
}

/** A two-level normal model whose level-1 variance is a function of covariates (Browne et al. 2002). */
export async function varianceModel(options: VarianceModelOptions): Promise<VarianceFit> {
  const { engine = "reml" } = options;
  if (!["reml", "ml", "mcmc"].includes(engine))
    throw new InputError(`engine must be "reml", "ml" or "mcmc", got "${engine}".`);
  const design = varianceDesign(options);
  const { mean, level1, used } = design;
  const { uncertainty, warnings, ...found } =
    engine === "mcmc" ? await bySampling(design, options) : byLeastSquares(design, options);
  const summary = {
    engine,
    formulas: [options.formula],
    rowsUsed: used.rows,
    warnings: [...design.warnings, ...warnings],
    ...found,
  };
  const columns = Object.fromEntries(
    [...mean.columns, ...level1.design.columns].map((name) => [name, used.column(name).kind]),
  );
  return varianceFit({ summary, columns, mean, level1, uncertainty }, design.table);
}
