// Estimates and unit weights from a hierarchical Gaussian process over cells (Lee, undated).
import { type Family, Random } from "@partialpool/distributions";
import { evaluateResponse } from "@partialpool/formula/internal";
import { addScaled, columnOf, type Matrix, matrix } from "@partialpool/linalg";
import { normalCdf } from "@partialpool/numerics";
import { InputError, sumBy, type Table } from "@partialpool/tables";
import { pick } from "@partialpool/tables/internal";
import { Arrangement } from "../estimates/arrangement.js";
import { describeQuantity } from "../estimates/quantity.js";
import { checkIntervalLevel, indexOfSubgroup, reachOf } from "../estimates/summary.js";
import { checkLevels, sampleOfRows } from "../levels.js";
import { chooseFamily } from "../outcome.js";
import { checkCellsComplete, countsOf } from "../population.js";
import {
  type Estimate,
  emptyWarnings,
  type Poststratification,
  type PoststratifyOptions,
  sampleFigures,
} from "../poststratify.js";
import { codedColumns, joinedTables, type TableOptions, usableRespondents } from "../preflight.js";
import { groupingsOf } from "../subgroups.js";
import { outcomeOf, usedRows } from "../variables.js";
import {
  checkScale,
  summariseWeights,
  type UnitWeights,
  type WeightScale,
} from "../weights/summary.js";
import { designProcess, readProcessFormula } from "./design.js";
import { fitProcess, type ProcessFit } from "./fit.js";
import type { Hyperparameters } from "./hyperparameters.js";
import type { GroupPrior } from "./prior.js";

export interface GaussianProcessOptions
  extends TableOptions,
    Pick<PoststratifyOptions, "by" | "level"> {
  /** One `gp()`, and at most one group term: `y ~ gp(age, region) + (1 | region)`. */
  readonly formula: string;
  /** Gaussian, or binomial with any link. Default: from the outcome. */
  readonly family?: Family;
  readonly groupPrior?: GroupPrior;
  /** The others are set where the marginal likelihood is highest. */
  readonly fixed?: Partial<Hyperparameters>;
}

export interface CellDrawOptions {
  /** Default 1000. */
  readonly draws?: number;
  /** Default 1. */
  readonly seed?: number;
  /** Default "mean": of a cell's outcome. "outcome" is one new person's. */
  readonly type?: "latent" | "mean" | "outcome";
}

export interface GaussianProcessResult extends Omit<Poststratification, "draws"> {
  readonly family: Family;
  readonly rowsUsed: number;
  readonly hyperparameters: Hyperparameters;
  readonly logMarginalLikelihood: number;
  /** The model's columns, then `population`, `respondents`, `latent`, `latentSd` and `estimate`. */
  readonly cells: Table;
  readonly notes: readonly string[];
  /** Of the cells' latent means. */
  cellCovariance(): Matrix;
  /** A row for each cell, and a column for each joint draw. */
  cellDraws(options?: CellDrawOptions): Matrix;
  unitWeights(options?: { readonly scale?: WeightScale }): UnitWeights;
}

function drawCells(
  { field, link, hyperparameters }: ProcessFit,
  { draws = 1000, seed = 1, type = "mean" }: CellDrawOptions,
): Matrix {
  if (!(Number.isInteger(draws) && draws > 0) || !["latent", "mean", "outcome"].includes(type))
    throw new InputError("Ask for a whole number of draws, of type latent, mean or outcome.");
  const random = new Random(seed, "gaussian process");
  const latent = field.draws(draws, random);
  const data = latent.data.map((f) => {
    const centre = link && type !== "latent" ? link.inverse(f) : f;
    if (type !== "outcome") return centre;
    return link
      ? Number(random.uniform() < centre)
      : centre + Number(hyperparameters.sigma) * random.normal();
  });
  return { ...latent, data };
}

function checkOutcome(family: Family, formula: string, respondents: Table): void {
  const { value, text } = outcomeOf([formula]);
  const problem = family.check(evaluateResponse(value, respondents));
  if (!problem) return;
  const place = problem.row === undefined ? respondents.name : respondents.locate(problem.row);
  throw new InputError(`The outcome ${text} in ${place} ${problem.message}.`);
}

/**
 * Every cell borrows from similar ones, sampled or not. Estimates are taken at the posterior mode,
 * with sds by the delta method, which is exact for a normal outcome. Hyperparameters count as known.
 */
export function gaussianProcess(options: GaussianProcessOptions): GaussianProcessResult {
  const { formula, groupPrior = {}, fixed = {}, allowUnmatched } = options;
  const { survey, population } = joinedTables(options);
  const formulas = [formula];
  readProcessFormula(formula);
  const level = checkIntervalLevel(options.level);
  const by = groupingsOf([[], ...groupingsOf(options.by)]);
  const counts = countsOf(population, options.count);
  checkCellsComplete(population, counts, by.flat());
  const respondents = usableRespondents(survey, formulas);
  const sample = sampleOfRows(respondents, formulas);
  const levels = checkLevels(sample, population, counts, formulas, allowUnmatched);
  const { family, note } = options.family
    ? { family: options.family, note: undefined }
    : chooseFamily(respondents, formulas);
  checkOutcome(family, formula, respondents);

  const arrangement = new Arrangement(population, counts, by);
  const design = designProcess(formula, respondents, arrangement.cells);
  const fitted = fitProcess(design, family, groupPrior, fixed);
  const { field, link } = fitted;
  const { cellOfRow, occupied, data } = design;
  const size = design.cells.rows;
  const means = field.means.map((f) => link?.inverse(f) ?? f);
  const slopes = field.means.map((f) => (link ? Math.exp(link.logDensity(f)) : 1));
  const centres = arrangement.average(pick(means, cellOfRow));
  const gradients = matrix(size, centres.length);
  for (const [g, { cells, shares }] of arrangement.members().entries())
    for (const [k, row] of cells.entries())
      gradients.data[cellOfRow[row] + g * size] += shares[k] * slopes[cellOfRow[row]];

  const z = reachOf(level);
  const outcome = outcomeOf(formulas).text;
  const ofSample = sampleFigures(respondents, outcome, "mean", by);
  const estimates = Array.from(field.variancesOf(gradients), (variance, g): Estimate => {
    const { by: subgroup, population: people } = arrangement.subgroups[g];
    const [estimate, sd] = [centres[g], people > 0 ? Math.sqrt(variance) : Number.NaN];
    // On the scale of the link, so that the interval of a share stays between 0 and 1.
    const f = link?.apply(estimate) ?? estimate;
    const [lower, upper] = [-z * sd, z * sd].map((gap) =>
      link ? link.inverse(f + gap / Math.exp(link.logDensity(f))) : f + gap,
    );
    const { n, raw } = ofSample(subgroup);
    return {
      by: subgroup,
      estimate,
      sd,
      lower,
      upper,
      median: estimate,
      n,
      population: people,
      raw,
    };
  });
  const dropped = survey.rows - respondents.rows;
  const gaps = `Left out ${dropped} of ${survey.rows} rows of ${survey.name} for missing values.`;
  return {
    quantity: describeQuantity("mean", family),
    family,
    rowsUsed: respondents.rows,
    hyperparameters: fitted.hyperparameters,
    logMarginalLikelihood: fitted.logMarginalLikelihood,
    estimates,
    level,
    cells: design.cells
      .with("population", sumBy({ codes: cellOfRow, count: size }, arrangement.counts))
      .with("respondents", sumBy({ codes: occupied, count: size }, data.sizes))
      .with("latent", field.means)
      .with("latentSd", field.variances.map(Math.sqrt))
      .with("estimate", means),
    notes: note ? [note] : [],
    warnings: [
      ...(dropped > 0 ? [gaps] : []),
      ...fitted.warnings,
      ...levels.warnings,
      ...emptyWarnings(arrangement.subgroups),
    ],
    difference(first, second) {
      const subgroups = estimates.map((estimate) => estimate.by);
      const [a, b] = [first, second].map((of) => indexOfSubgroup(subgroups, of));
      const gradient = addScaled(columnOf(gradients, a).slice(), -1, columnOf(gradients, b));
      const estimate = centres[a] - centres[b];
      const sd = Math.sqrt(field.variancesOf(matrix(size, 1, gradient))[0]);
      const [lower, upper] = [estimate - z * sd, estimate + z * sd];
      return {
        estimate,
        sd,
        lower,
        upper,
        median: estimate,
        probability: normalCdf(estimate / sd),
      };
    },
    cellCovariance: () => field.covariance(),
    cellDraws: (asked = {}) => drawCells(fitted, asked),
    unitWeights({ scale } = {}) {
      const ofCells = field
        .sensitivities(columnOf(gradients, 0))
        .map((value, k) => (data.sizes[k] > 0 ? value / data.sizes[k] : 0));
      const positions = usedRows(survey, formulas);
      const columns = codedColumns(formulas, respondents);
      const weighted = { survey, respondents, positions, outcome, population, counts, columns };
      return summariseWeights(pick(ofCells, design.placeOfRespondent), weighted, checkScale(scale));
    },
  };
}
