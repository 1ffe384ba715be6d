import { dot, type Matrix, multiplyVector } from "@partialpool/linalg";
import { normalQuantile } from "@partialpool/numerics";
import type { OptimiserRecord, ParameterSummary, Prediction } from "@partialpool/regression";
import { convergenceWarnings, type Draws, drawsOf, summarise } from "@partialpool/samplers";
import { completeRows, InputError, Table, type TableLike } from "@partialpool/tables";
import { posteriorSummary } from "../sampling/run.js";
import { principalPart } from "../two-level/information.js";
import { entryOf } from "../two-level/matrices.js";
import { type DesignOptions, level1Rows, type VarianceDesign, varianceDesign } from "./design.js";
import { igls } from "./igls.js";
import { type Sampled, type SamplerOptions, sampleVariances } from "./sample.js";

export interface VarianceModelOptions extends DesignOptions, SamplerOptions {
  /** "igls" is maximum likelihood, and "rigls" (the default) is REML. */
  readonly engine?: "igls" | "rigls" | "mcmc";
}

/** The fields of MCMC are absent after IGLS, and the other way round. */
export interface VarianceModel extends Partial<Sampled> {
  readonly engine: string;
  readonly rowsUsed: number;
  readonly warnings: readonly string[];
  /** The maximised criterion with all its constants, as `ml` and `reml` give it. */
  readonly logLik: number | null;
  /** Coefficients, the level-2 matrix as in `cov(Intercept,x|g)`, and the level-1 matrix as in `cov(Intercept,x)`. */
  readonly parameters: readonly ParameterSummary[];
  readonly optimiser?: OptimiserRecord;
  /** The level-1 variance in every row of `data`, by default the table that was fitted. NaN for a row with gaps. */
  variances(data?: TableLike): { readonly rows: Prediction[]; readonly warnings: string[] };
}

/** The variance in a row that multiplies the level-1 entries by these numbers. */
type VarianceAt = (multipliers: Float64Array) => Prediction;

function wald(estimate: number, variance: number): Prediction {
  const sd = Math.sqrt(variance);
  const reach = normalQuantile(0.975) * sd;
  return { estimate, sd, lower: estimate - reach, upper: estimate + reach };
}

function fromCovariance(
  values: Float64Array,
  covariance: Matrix,
  logarithmic: boolean,
): VarianceAt {
  return (c) => {
    const linear = wald(dot(c, values), dot(c, multiplyVector(covariance, c)));
    if (!logarithmic) return linear;
    const estimate = Math.exp(-linear.estimate);
    return {
      estimate,
      sd: estimate * linear.sd,
      lower: Math.exp(-linear.upper),
      upper: Math.exp(-linear.lower),
    };
  };
}

function fromDraws({ names, chains, iterations, values }: Draws, logarithmic: boolean): VarianceAt {
  return (c) => {
    const series = new Float64Array(chains * iterations).map((_, s) => {
      const linear = dot(c, values.subarray((s + 1) * names.length - c.length));
      return logarithmic ? Math.exp(-linear) : linear;
    });
    const { mean: estimate, sd, lower, upper } = summarise(series);
    return { estimate, sd, lower, upper };
  };
}

function curveOf(design: VarianceDesign, at: VarianceAt): VarianceModel["variances"] {
  return (data) => {
    const table = data ? Table.from(data, "the new data") : design.table;
    const complete = completeRows(table, design.level1.design.columns).rows;
    const { codes, count, columns } = level1Rows(design.level1, table.take(complete));
    const found = Array.from({ length: count }, (_, d) =>
      at(Float64Array.from(columns, (column) => column[d])),
    );
    const rows = new Array<Prediction>(table.rows).fill(wald(Number.NaN, Number.NaN));
    for (const [k, row] of complete.entries()) rows[row] = found[codes[k]];
    const negative = [...rows.keys()].filter((row) => rows[row].estimate <= 0);
    const warnings = negative
      .slice(0, 1)
      .map(
        (row) =>
          `The fitted variance is not positive in ${negative.length} of ${table.rows} rows, the first being ${table.locate(row)}. They lie outside the data that were fitted; the log-precision scale cannot do this.`,
      );
    return { rows, warnings };
  };
}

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

/** A two-level normal model whose level-1 variance is a function of covariates (Browne et al. 2002). */
export async function varianceModel(options: VarianceModelOptions): Promise<VarianceModel> {
  const { engine = "rigls" } = options;
  if (!["igls", "rigls", "mcmc"].includes(engine))
    throw new InputError(`engine must be "igls", "rigls" or "mcmc", got "${engine}".`);
  const design = varianceDesign(options);
  const { level1, level2, coefficients } = design;
  const common = { engine, rowsUsed: design.used.rows };
  if (engine === "mcmc") {
    const sampled = await sampleVariances(design, options);
    const { draws } = sampled;
    const parameters = draws.names.map((name, k) =>
      posteriorSummary(name, drawsOf(draws, k), draws.chains),
    );
    return {
      ...common,
      warnings: [
        ...design.warnings,
        ...convergenceWarnings(parameters, draws.chains, draws.iterations),
      ],
      logLik: null,
      parameters,
      ...sampled,
      variances: curveOf(design, fromDraws(draws, level1.logarithmic)),
    };
  }

  const idle = SAMPLER_OPTIONS.find((name) => options[name] !== undefined);
  if (idle) throw new InputError(`${idle} is for the mcmc engine. Remove it, or use that engine.`);
  const { beta, betaCovariance, psi, psiCovariance, logLik, optimiser, warnings } = igls(
    design,
    engine === "rigls",
  );
  const rowsOf = (
    names: readonly string[],
    values: Float64Array,
    covariance: Matrix,
  ): ParameterSummary[] =>
    names.map((name, k) => ({ name, ...wald(values[k], entryOf(covariance, [k, k])) }));
  const first = level2.names.length;
  const ofLevel1 = principalPart(psiCovariance, [...psi.keys()].slice(first));
  return {
    ...common,
    warnings: [...design.warnings, ...warnings],
    logLik,
    parameters: [
      ...rowsOf(coefficients, beta, betaCovariance),
      ...rowsOf([...level2.names, ...level1.names], psi, psiCovariance),
    ],
    optimiser,
    variances: curveOf(design, fromCovariance(psi.slice(first), ofLevel1, level1.logarithmic)),
  };
}
