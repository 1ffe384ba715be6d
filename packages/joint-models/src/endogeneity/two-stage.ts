// Estimators that fit the two equations of a recursive model one after the other.
import { type Family, gaussian, Random } from "@partialpool/distributions";
import { isLinearTerm, parseFormula } from "@partialpool/formula";
import { designColumns } from "@partialpool/formula/internal";
import { dot } from "@partialpool/linalg";
import { normalQuantile } from "@partialpool/numerics";
import {
  type Fit,
  type FitOptions,
  fit,
  type ParameterSummary,
  reml,
  ubre,
} from "@partialpool/regression";
import { summarise } from "@partialpool/samplers";
import { InputError, Table } from "@partialpool/tables";
import { type Equation, marginFormulas, quoted, readEquations, sharedRows } from "../equations.js";
import { type InstrumentTest, instrumentTest } from "./instruments.js";

export interface TwoStageOptions
  extends Pick<FitOptions, "data" | "formula" | "engine" | "terms" | "signal"> {
  /** A family for each response, in the order of their formulas. Default: both gaussian. */
  readonly margins?: readonly Family[];
}

export interface TwoStageFit {
  /** The outcome's unpooled coefficients, with standard errors that allow for the first stage. */
  readonly parameters: readonly ParameterSummary[];
  readonly firstStage: Fit;
  /** Its own standard errors ignore the first stage. */
  readonly secondStage: Fit;
  /** The outcome's formula fitted alone, as if the regressor were exogenous. */
  readonly naive: Fit;
  readonly instruments: InstrumentTest;
  readonly warnings: readonly string[];
}

interface Stages {
  readonly data: Table;
  readonly cause: Equation;
  readonly outcome: Equation;
  readonly instruments: readonly string[];
  readonly warnings: readonly string[];
  fitCause(data: Table): Promise<Fit>;
  /** `more` is added to the right side. */
  fitOutcome(data: Table, more?: string): Promise<Fit>;
}

function stagesOf(options: TwoStageOptions): Stages {
  const { margins = [gaussian(), gaussian()], engine = ubre(), terms, signal } = options;
  const table = Table.from(options.data);
  const { responses, columns } = readEquations(options, table);
  const read = responses.map(({ right }) => designColumns(parseFormula(`~${right}`).right, terms));
  const feeds = responses.map(({ name }, j) => read[1 - j].includes(name));
  if (feeds[0] === feeds[1] || margins.length !== 2) {
    throw new InputError(
      "Two stages need two responses with a family each, and just one of them as a regressor of the other.",
    );
  }
  const [first, second] = feeds[0] ? [0, 1] : [1, 0];
  const fitOne = (j: number, data: Table, more = ""): Promise<Fit> => {
    const equation = { ...responses[j], right: responses[j].right + more };
    return fit({
      data,
      formula: marginFormulas(equation, margins[j]),
      family: margins[j],
      engine,
      terms,
      signal,
    });
  };
  return {
    ...sharedRows(table, columns),
    cause: responses[first],
    outcome: responses[second],
    instruments: read[first].filter((name) => !read[second].includes(name)),
    fitCause: (data) => fitOne(first, data),
    fitOutcome: (data, more) => fitOne(second, data, more),
  };
}

const means = (fitted: Fit, data: Table): Float64Array => fitted.predictDraws(data).atEstimate();

function residualsOf(fitted: Fit, data: Table): Float64Array {
  const [y] = fitted.model.observations.response.columns;
  return means(fitted, data).map((mean, i) => y[i] - mean);
}

function unpooled({ model, parameters }: Fit): ParameterSummary[] {
  const names = model.blocks.flatMap(({ term, predictor }) =>
    predictor === 0 && isLinearTerm(term) ? term.coefficients : [],
  );
  return parameters.filter(({ name }) => names.includes(name));
}

async function report(
  stages: Stages,
  parts: Pick<TwoStageFit, "parameters" | "firstStage" | "secondStage">,
  own: readonly string[] = [],
): Promise<TwoStageFit> {
  const { firstStage, secondStage } = parts;
  const instruments = instrumentTest(firstStage, stages);
  const warnings = [stages, firstStage, secondStage, instruments].flatMap((part) => part.warnings);
  return {
    ...parts,
    naive: await stages.fitOutcome(stages.data),
    instruments,
    warnings: [...warnings, ...own],
  };
}

/** Two-stage least squares for one endogenous regressor, with the ordinary standard errors. */
export async function twoStageLeastSquares(
  options: Omit<TwoStageOptions, "margins" | "engine">,
): Promise<TwoStageFit> {
  const stages = stagesOf({ ...options, margins: undefined, engine: reml() });
  const { data, cause } = stages;
  const firstStage = await stages.fitCause(data);
  const secondStage = await stages.fitOutcome(data.with(cause.name, means(firstStage, data)));
  const plain = ({ model }: Fit): boolean =>
    model.blocks.length === 2 && model.blocks[1].term.tileSize === 1 && !model.outcome.weights;
  const uses = (text: string): number =>
    text.split(/[^\p{L}\p{N}._]+/u).filter((word) => word === cause.name).length;
  const linear =
    cause.label === cause.name && unpooled(secondStage).some(({ name }) => name === cause.name);
  if (!plain(firstStage) || !plain(secondStage) || !linear || uses(stages.outcome.right) > 1) {
    throw new InputError(
      `Two-stage least squares takes unweighted linear terms, with ${cause.name} once and untransformed. Otherwise use residual inclusion or the joint model.`,
    );
  }
  const controls = secondStage.model.designs[0].columns.filter((name) => name !== cause.name);
  const lacking = controls.find((name) => !firstStage.model.designs[0].columns.includes(name));
  if (lacking)
    throw new InputError(`The formula of ${cause.name} must hold every control. Add "${lacking}".`);
  // The errors are those of the regressor itself, and not of its fitted values.
  const [structural, own] = [data, secondStage.data].map((rows) => residualsOf(secondStage, rows));
  const ratio = Math.sqrt(dot(structural, structural) / dot(own, own));
  const z = normalQuantile(0.975);
  const parameters = unpooled(secondStage).map(({ name, estimate, sd }) => {
    const error = sd * ratio;
    return { name, estimate, sd: error, lower: estimate - z * error, upper: estimate + z * error };
  });
  return report(stages, { parameters, firstStage, secondStage });
}

export interface InclusionOptions extends TwoStageOptions {
  /** Resamples of the rows, on which both stages are repeated. Default 200. */
  readonly replicates?: number;
  /** Default 1. */
  readonly seed?: number;
}

/**
 * Two-stage residual inclusion: the regressor less its fitted mean joins the outcome's formula, as
 * `name.residual`. Standard errors and percentile intervals are by the bootstrap.
 */
export async function residualInclusion(options: InclusionOptions): Promise<TwoStageFit> {
  const { replicates = 200, seed = 1 } = options;
  if (!(Number.isInteger(replicates) && replicates >= 2))
    throw new InputError(`replicates must be a whole number, at least 2, but is ${replicates}.`);
  const stages = stagesOf(options);
  const column = `${stages.cause.name}.residual`;
  const both = async (data: Table): Promise<Pick<TwoStageFit, "firstStage" | "secondStage">> => {
    const firstStage = await stages.fitCause(data);
    const extended = data.with(column, residualsOf(firstStage, data));
    return { firstStage, secondStage: await stages.fitOutcome(extended, ` + ${quoted(column)}`) };
  };
  const fits = await both(stages.data);
  const found = unpooled(fits.secondStage);
  const resampled: number[][] = [];
  for (let r = 0; r < replicates; r++) {
    const random = new Random(seed, "residual inclusion", r);
    const { rows } = stages.data;
    try {
      const { secondStage } = await both(
        stages.data.take(new Int32Array(rows).map(() => random.integer(rows))),
      );
      resampled.push(found.map(({ name }) => secondStage.parameter(name).estimate));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  const parameters = found.map(({ name, estimate }, k) => {
    const { sd, lower, upper } = summarise(Float64Array.from(resampled, (row) => row[k]));
    return { name, estimate, sd, lower, upper };
  });
  const failed = replicates - resampled.length;
  const warning = `${failed} of ${replicates} resamples could not be fitted, so the standard errors may be too small.`;
  return report(stages, { ...fits, parameters }, failed > 0 ? [warning] : []);
}
