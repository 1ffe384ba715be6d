// The likelihood of a variance model in ψ: the free entries of level 2, then those of level 1.
import { addScaled, dot, type Matrix, qr } from "@partialpool/linalg";
import { LOG_SQRT_2PI, mean, sum } from "@partialpool/numerics";
import {
  addEffects,
  conditionalEffects,
  fittedVariances,
  type Gls,
} from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { listLabels, pick } from "@partialpool/tables/internal";
import { multiplicity, varianceInformation } from "../two-level/information.js";
import { entryOf, fromColumns, fromEntries, scaled } from "../two-level/matrices.js";
import { type VarianceDesign, variancesOf } from "./design.js";

export interface Point {
  readonly psi: Float64Array;
  readonly covariance: Matrix;
  readonly variances: Float64Array;
  readonly gls: Gls;
  readonly logLik: number;
}

/** Leaves the model solved at `psi`. `undefined` if some variance is not positive there. */
export function visit(
  design: VarianceDesign,
  psi: Float64Array,
  restricted: boolean,
): Point | undefined {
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

/** Of each row's variance, in each level-1 entry. */
function slopesAt({ level1, distinct }: VarianceDesign, { variances }: Point): Float64Array[] {
  return distinct.columns.map((column) =>
    pick(column, distinct.codes).map((c, i) => (level1.logarithmic ? -c * variances[i] : c)),
  );
}

/** At the point last visited. */
export function scoreAt(design: VarianceDesign, point: Point, restricted: boolean): Float64Array {
  const { model, y, level2 } = design;
  const { variances, gls } = point;
  const { nested } = model;
  const effects = conditionalEffects(nested, gls, restricted);
  const fitted = addEffects(nested, effects, new Float64Array(y.length));
  const errors = addScaled(model.residuals(y, gls.beta), -1, fitted);
  const uncertain = fittedVariances(nested, effects, restricted ? gls.factor.inverse() : undefined);
  const excess = errors.map((e, i) => (e * e + uncertain[i] - variances[i]) / variances[i] ** 2);
  const [{ squares, traces }] = effects;
  return Float64Array.of(
    ...level2.entries.map((e) => multiplicity(e) * (entryOf(squares, e) - entryOf(traces, e))),
    ...slopesAt(design, point).map((slope) => dot(slope, excess)),
  ).map((twice) => twice / 2);
}

/** The expected information of the full likelihood, at the point last visited. */
export function informationAt(design: VarianceDesign, point: Point): Matrix {
  const weights = point.variances.map((value) => 1 / value);
  const { model, level2 } = design;
  return scaled(
    varianceInformation(model, point.covariance, level2.entries, weights, slopesAt(design, point)),
    0.5,
  );
}

/** Least squares, with no effects and a variance as near to constant as the entries allow. */
export function startOf(design: VarianceDesign, restricted: boolean): Point {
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
