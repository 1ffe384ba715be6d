import type { Family, Likelihood } from "@partialpool/distributions";
import { SparseCholesky } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";
import type { Coding } from "@partialpool/tables";
import { type Fixed, fixedOf } from "../model/fixed.js";
import { likelihoodOf } from "../model/likelihood.js";
import type { Model } from "../model/model.js";
import { codingOfLoading, distinctRows, type Rows, takeRows } from "../model/rows.js";
import { type Scale, scalesOf } from "../model/scales.js";
import { constantCoefficient, startingCoefficients } from "../model/unpooled.js";
import { CrossProducts } from "./cross-products.js";
import { crossWithin } from "./crossing.js";
import type { Pattern } from "./pattern.js";
import { PrecisionTerm } from "./precision-term.js";
import { Predictors } from "./predictors.js";
import { QuadraticSurface } from "./quadratic-surface.js";
import { type LogLikelihood, RowSurface } from "./row-surface.js";
import { Shear, sheared } from "./shear.js";

/** With more cells than this share of the rows, pooling costs more than it saves. */
const WORTH_POOLING = 0.8;

function worthPooling({ count, loadings }: Rows): boolean {
  const [finest, ...others] = loadings.map(codingOfLoading).sort((a, b) => b.count - a.count);
  let cells: Coding | undefined = finest;
  for (const coding of others) cells &&= crossWithin(cells, coding, WORTH_POOLING * count);
  return cells !== undefined && cells.count <= WORTH_POOLING * count;
}

/**
 * Rows that share all their predictors become one cell, where the family has sufficient statistics.
 * Cells are sorted, so that not even rounding depends on the order of the rows.
 */
function pool(
  { rows, observations }: Model,
  family: Family,
  wanted: boolean,
): { rows: Rows; likelihood: Likelihood } {
  const { response, multipliers, censoring, truncation } = observations;
  if (!family.pool || multipliers || censoring || truncation || !wanted)
    return { rows: takeRows(rows), likelihood: likelihoodOf(family, observations) };
  const cells = distinctRows(rows);
  return {
    rows: takeRows(rows, cells.firstRow),
    likelihood: family.pool(response, cells.codes, cells.count),
  };
}

/** A model made ready for computing: rows pooled into cells, and its sparse structure analysed. */
export class Problem {
  readonly scales: readonly Scale[];
  readonly fixed: Fixed;
  /** From this model's coefficients to the user's. */
  readonly shear: Shear;
  readonly pattern: Pattern;
  readonly precisionTerms: readonly PrecisionTerm[];
  readonly rows: RowSurface;
  /** `rows`, or a shortcut to the same function. */
  readonly logLikelihood: LogLikelihood;
  /** Whether the log-likelihood is quadratic in the first predictor. */
  readonly normalErrors: boolean;
  /** For normal errors of constant size: the coefficient log σ. */
  readonly noise: number | undefined;
  /** The number of observations, by weight. */
  readonly count: number;
  /** Room for one matrix on the lower triangle of the pattern. */
  readonly lowerBuffer: Float64Array;
  private readonly analysed: SparseCholesky;

  constructor(
    readonly model: Model,
    readonly family: Family,
    { shear = new Shear(), pooled = true }: { shear?: Shear; pooled?: boolean } = {},
  ) {
    this.shear = shear;
    const { multipliers, censoring, truncation } = model.observations;
    const { rows, likelihood } = pool(model, family, pooled);
    const crossProducts = new CrossProducts(model, rows);
    this.pattern = crossProducts.pattern;
    this.scales = scalesOf(model);
    this.fixed = fixedOf(model, family);
    this.precisionTerms = model.blocks
      .filter(({ term }) => term.penalties[0]?.kind === "precision")
      .map(
        (block) =>
          new PrecisionTerm(
            block,
            this.scales.filter((scale) => scale.block === block),
            this.pattern,
          ),
      );
    this.rows = new RowSurface(likelihood, new Predictors(rows), crossProducts, model.starts);
    this.normalErrors = Boolean(family.normalErrors && !censoring && !truncation);
    this.noise = this.normalErrors ? constantCoefficient(model, 1) : undefined;
    this.count = multipliers ? sum(multipliers) : model.rows.count;
    this.logLikelihood =
      this.noise === undefined
        ? this.rows
        : new QuadraticSurface(
            this.rows,
            this.pattern,
            this.noise,
            this.count,
            startingCoefficients(model),
          );
    this.lowerBuffer = new Float64Array(this.pattern.lowerPosition.length);
    this.analysed = new SparseCholesky(this.pattern.lower);
  }

  /** For the engines without priors, whose answers do not depend on the basis of a term. */
  static conditioned(given: Model, family: Family): Problem {
    const { model, shear } = sheared(given);
    return new Problem(model, family, { shear, pooled: worthPooling(model.rows) });
  }

  newFactor(): SparseCholesky {
    return new SparseCholesky(this.analysed);
  }

  /** Tells the shortcut, if there is one, where it must be most accurate. */
  focus(beta: Float64Array): void {
    if (this.logLikelihood instanceof QuadraticSurface) this.logLikelihood.recentre(beta);
  }

  /** As `focus`, but spares the pass over the rows if it would gain nothing. */
  keepAccurate(beta: Float64Array): void {
    const { logLikelihood } = this;
    if (logLikelihood instanceof QuadraticSurface && !logLikelihood.isAccurateAt(beta))
      logLikelihood.recentre(beta);
  }
}
