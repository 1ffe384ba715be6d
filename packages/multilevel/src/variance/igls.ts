// Iterative generalised least squares (Goldstein 1986), which is Fisher scoring, and its restricted form.
import {
  addScaled,
  cholesky,
  dot,
  type Matrix,
  matrix,
  multiplyVector,
  qr,
} from "@partialpool/linalg";
import { LOG_SQRT_2PI, mean, sum } from "@partialpool/numerics";
import type { OptimiserRecord } from "@partialpool/regression";
import {
  addEffects,
  conditionalEffects,
  fittedVariances,
  type Gls,
} from "@partialpool/regression/internal";
import { InputError, listLabels, pick } from "@partialpool/tables";
import { multiplicity, principalPart, varianceInformation } from "../two-level/information.js";
import { entryOf, fromColumns, fromEntries, leastVariance, scaled } from "../two-level/matrices.js";
import { type VarianceDesign, variancesOf } from "./design.js";

export interface IglsFit {
  readonly beta: Float64Array;
  readonly betaCovariance: Matrix;
  /** The free entries of level 2, then those of level 1. */
  readonly psi: Float64Array;
  /** NaN for entries that are held at zero. */
  readonly psiCovariance: Matrix;
  readonly logLik: number;
  readonly optimiser: OptimiserRecord;
  readonly warnings: readonly string[];
}

interface Point {
  readonly psi: Float64Array;
  readonly covariance: Matrix;
  readonly variances: Float64Array;
  readonly gls: Gls;
  readonly logLik: number;
}

const MAX_ITERATIONS = 500;
/** Of a step's squared length in standard errors. */
const TOLERANCE = 1e-14;
/** A row whose variance is this share of the usual has run to zero. */
const VANISHED = 1e-6;

/** Leaves the model solved at `psi`. `undefined` if some variance is not positive there. */
function visit(design: VarianceDesign, psi: Float64Array, restricted: boolean): Point | undefined {
  const { model, y, level2, distinct } = design;
  const variances = pick(variancesOf(design, psi.subarray(level2.entries.length)), distinct.codes);
  if (!variances.every((value) => value > 0 && Number.isFinite(value))) return undefined;
  const covariance = fromEntries(level2.size, level2.entries, psi);
  model.nested.observe(
    y,
    model.leastSquares(y),
    variances.map((value) => 1 / value),
  );
  const gls = model.solve(covariance);
  if (!gls) return undefined;
  const logLik =
    -y.length * LOG_SQRT_2PI -
    0.5 * (sum(variances.map(Math.log)) + gls.logDeterminant + gls.squares) +
    (restricted ? gls.beta.length * LOG_SQRT_2PI - 0.5 * gls.factor.logDeterminant() : 0);
  return { psi, covariance, variances, gls, logLik };
}

/** Twice the score and twice the expected information, at the point last visited. */
function scoring(
  { model, y, level1, level2, distinct }: VarianceDesign,
  { covariance, variances, gls }: Point,
  restricted: boolean,
): { score: Float64Array; information: Matrix } {
  const { nested } = model;
  const effects = conditionalEffects(nested, gls, restricted);
  const fitted = addEffects(nested, effects, new Float64Array(y.length));
  const errors = addScaled(model.residuals(y, gls.beta), -1, fitted);
  const uncertain = fittedVariances(nested, effects, restricted ? gls.factor.inverse() : undefined);
  const excess = errors.map((e, i) => (e * e + uncertain[i] - variances[i]) / variances[i] ** 2);
  const slopes = distinct.columns.map((column) =>
    pick(column, distinct.codes).map((c, i) => (level1.logarithmic ? -c * variances[i] : c)),
  );
  const [{ squares, traces }] = effects;
  const weights = variances.map((value) => 1 / value);
  return {
    score: Float64Array.of(
      ...level2.entries.map((e) => multiplicity(e) * (entryOf(squares, e) - entryOf(traces, e))),
      ...slopes.map((slope) => dot(slope, excess)),
    ),
    information: varianceInformation(model, covariance, level2.entries, weights, slopes),
  };
}

/** The scoring step. As in MLwiN, an effect whose variance would be negative is set to zero, covariances and all. */
function stepOf(
  { level2: { entries } }: VarianceDesign,
  psi: Float64Array,
  { score, information }: ReturnType<typeof scoring>,
): { step: Float64Array; free: number[] } | undefined {
  for (let free = [...psi.keys()]; ; ) {
    const step = psi.map((value, k) => (free.includes(k) ? 0 : -value));
    const left = addScaled(score.slice(), -1, multiplyVector(information, step));
    const solved = cholesky(principalPart(information, free))?.solve(pick(left, free));
    if (!solved) return undefined;
    for (const [j, k] of free.entries()) step[k] = solved[j];
    const [negative] = entries.find(([a, b], k) => a === b && psi[k] + step[k] < 0) ?? [];
    if (negative === undefined) return { step, free };
    free = free.filter((k) => !entries[k]?.includes(negative));
  }
}

/** Least squares, with no effects and a variance as near to constant as the entries allow. */
function startOf(design: VarianceDesign, restricted: boolean): Point {
  const { model, y, level1, level2, distinct } = design;
  const variance = mean(model.residuals(y, model.leastSquares(y)).map((value) => value ** 2));
  if (!(variance > 1e-24 * mean(y.map((value) => value ** 2))))
    throw new InputError(
      "The predictors fit the outcome exactly, so there is no variance to model.",
    );
  const target = new Float64Array(distinct.count).fill(
    level1.logarithmic ? -Math.log(variance) : variance,
  );
  const psi = new Float64Array(level2.entries.length + level1.entries.length);
  psi.set(qr(fromColumns(distinct.count, distinct.columns)).solve(target), level2.entries.length);
  const point = visit(design, psi, restricted);
  if (point) return point;
  throw new InputError(
    `${listLabels(level1.names)} cannot give every row a positive variance to start from. Add an intercept to level1.`,
  );
}

function findings(
  design: VarianceDesign,
  { covariance, variances }: Point,
  free: readonly number[],
): string[] {
  const { level2, model, used } = design;
  const usual = mean(variances);
  const held = level2.names.filter((_, k) => !free.includes(k));
  const row = variances.findIndex((value) => value < VANISHED * usual);
  return [
    held.length > 0 &&
      `Singular fit: ${listLabels(held)} is set to zero, because a variance would be negative.`,
    leastVariance(covariance, model.effectSizes(usual)) < -1e-10 &&
      `${listLabels(level2.names)} imply a correlation beyond ±1, which IGLS allows. Simplify the group term, or use the mcmc engine.`,
    row >= 0 &&
      `The level-1 variance has run to zero in ${used.locate(row)}, where the likelihood may have no maximum. Omit an entry, or use the log-precision scale.`,
  ].filter((finding) => finding !== false);
}

export function igls(design: VarianceDesign, restricted: boolean): IglsFit {
  let point = startOf(design, restricted);
  let last: { free: number[]; information: Matrix } | undefined;
  let stop: OptimiserRecord["stop"] = "iteration-limit";
  let iterations = 0;
  while (stop === "iteration-limit" && iterations++ < MAX_ITERATIONS) {
    const slopes = scoring(design, point, restricted);
    const found = stepOf(design, point.psi, slopes);
    if (!found && !last) {
      const names = [...design.level2.names, ...design.level1.names];
      throw new InputError(
        `The data cannot tell ${listLabels(names, 20)} apart. Centre the covariates, or leave an entry out.`,
      );
    }
    if (!found) {
      stop = "no-progress";
      break;
    }
    const { step, free } = found;
    // Setting an effect to zero may cost likelihood, and is done all the same.
    const floor =
      free.length < (last?.free.length ?? 0)
        ? Number.NEGATIVE_INFINITY
        : point.logLik - 1e-12 * Math.abs(point.logLik);
    last = { free, information: slopes.information };
    const length = dot(step, multiplyVector(slopes.information, step)) / 2;
    if (length < TOLERANCE) stop = "converged";
    let next: Point | undefined;
    for (let share = 1; share > 1e-9 && !(next && next.logLik >= floor); share /= 2)
      next = visit(design, addScaled(point.psi.slice(), share, step), restricted);
    if (next && next.logLik >= floor) point = next;
    else stop = length < 1e-6 ? "converged" : "no-progress";
  }

  const { free, information } = last as NonNullable<typeof last>;
  const { psi, logLik, gls } = point;
  const inverse = cholesky(scaled(principalPart(information, free), 0.5))?.inverse();
  const psiCovariance = matrix(psi.length, psi.length);
  psiCovariance.data.fill(Number.NaN);
  for (const [b, l] of free.entries())
    for (const [a, k] of free.entries())
      psiCovariance.data[k + l * psi.length] = inverse ? entryOf(inverse, [a, b]) : Number.NaN;
  const { beta, covariance: betaCovariance } = design.model.coefficients(gls);
  const warnings = findings(design, point, free);
  if (stop !== "converged")
    warnings.push(
      `IGLS did not converge (${stop}), so these are not its estimates. Simplify the variances, or use the mcmc engine.`,
    );
  const optimiser = { stop, evaluations: Math.min(iterations, MAX_ITERATIONS) };
  return { beta, betaCovariance, psi, psiCovariance, logLik, optimiser, warnings };
}
