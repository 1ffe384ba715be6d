// Busing et al. (2005), section 2.4.
import { rowsOfGroups } from "@partialpool/inference/internal";
import {
  addScaled,
  crossProduct,
  dot,
  fromRows,
  identity,
  type Matrix,
  matrix,
  qr,
  solveTriangular,
} from "@partialpool/linalg";
import { normalCdf } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { listLabels, pick } from "@partialpool/tables/internal";
import { entriesOf, entryOf, fromColumns, scaled } from "../two-level/matrices.js";
import { type Design, fixedColumns, type Sample } from "./design.js";
import { parameterNames } from "./language/equations.js";

/** A held parameter has a standard error of 0 and no test. */
export interface MlaEstimate {
  readonly name: string;
  readonly estimate: number;
  readonly sd: number;
  readonly t: number;
  /** Two-sided, from the normal law. */
  readonly p: number;
}

export function tested(name: string, estimate: number, sd: number): MlaEstimate {
  const t = sd > 0 ? estimate / sd : Number.NaN;
  return { name, estimate, sd, t, p: 2 * normalCdf(-Math.abs(t)) };
}

interface Regression {
  readonly coefficients: Float64Array;
  readonly residuals: Float64Array;
  readonly aliased: readonly number[];
  /** NaN unless the columns are independent and fewer than the rows. */
  readonly variance: number;
  readonly sds: Float64Array;
}

function regress(columns: readonly Float64Array[], y: Float64Array): Regression {
  const { aliased, upper, solve } = qr(fromColumns(y.length, columns));
  const coefficients = solve(y);
  const residuals = columns.reduce((left, x, j) => addScaled(left, -coefficients[j], x), y.slice());
  const freedom = aliased.length === 0 ? y.length - columns.length : 0;
  const variance = freedom > 0 ? dot(residuals, residuals) / freedom : Number.NaN;
  const inverse = crossProduct(
    solveTriangular(upper, identity(upper.rows), { upper: true, transpose: true }),
  );
  const sds = coefficients.map((_, j) => Math.sqrt(variance * entryOf(inverse, [j, j])));
  return { coefficients, residuals, aliased, variance, sds };
}

const varianceEstimate = (name: string, variance: number, freedom: number): MlaEstimate =>
  tested(name, variance, variance * Math.sqrt(2 / freedom));

/** For each group: the B's from its own cases alone, and its error variance SIGMA. */
export function withinGroups({ design, y }: Sample): MlaEstimate[][] {
  const { equations, level1, groups } = design;
  return rowsOfGroups(groups).map((rows) => {
    const { coefficients, aliased, variance, sds } = regress(
      level1.map((x) => pick(x, rows)),
      pick(y, rows),
    );
    return [
      ...equations.betas.map(({ name }, k) =>
        tested(name, aliased.length > 0 ? Number.NaN : coefficients[k], sds[k]),
      ),
      varianceEstimate("SIGMA", variance, rows.length - level1.length),
    ];
  });
}

export interface Split {
  /** One row for each group. */
  readonly effects: Matrix;
  readonly errors: Float64Array;
}

/** Each group's own regression of total residuals on Z. A group whose Z has collinear columns gets effects of NaN. */
export function rawResiduals({ equations, level1, groups }: Design, total: Float64Array): Split {
  const effects = matrix(groups.count, equations.effects.length);
  const errors = total.slice();
  for (const [group, rows] of rowsOfGroups(groups).entries()) {
    const own = regress(
      equations.effects.map(({ beta }) => pick(level1[beta], rows)),
      pick(total, rows),
    );
    for (const [k, row] of rows.entries()) errors[row] = own.residuals[k];
    for (const [a, value] of own.coefficients.entries())
      effects.data[group + a * groups.count] = own.aliased.length > 0 ? Number.NaN : value;
  }
  return { effects, errors };
}

export function effectsOfGroup({ rows, columns, data }: Matrix, group: number): Float64Array {
  return new Float64Array(columns).map((_, a) => data[group + a * rows]);
}

export function definedGroups(effects: Matrix): number[] {
  return [...new Array(effects.rows).keys()].filter(
    (group) => !effectsOfGroup(effects, group).includes(Number.NaN),
  );
}

export interface LeastSquares {
  /** The G's, the one-step E(1), the two-step covariances and E(2). */
  readonly estimates: readonly MlaEstimate[];
  readonly covariance: Matrix;
  readonly oneStep: number;
  readonly twoStep: number;
  /** The groups that the two-step covariances leave out. */
  readonly skipped: number;
}

export function leastSquares({ design, y }: Sample): LeastSquares {
  const { gammas, effects: named } = design.equations;
  const { coefficients, residuals, aliased, variance, sds } = regress(fixedColumns(design), y);
  if (aliased.length > 0)
    throw new InputError(
      `${listLabels(aliased.map((g) => gammas[g].name))} cannot be estimated: what it multiplies is zero, or a combination of the earlier terms. Remove it.`,
    );
  if (!(variance > (1e-24 * dot(y, y)) / y.length))
    throw new InputError(
      `The G's fit V${design.equations.outcome} exactly, so there is no variance to estimate.`,
    );
  const { effects, errors } = rawResiduals(design, residuals);
  const used = definedGroups(effects).map((group) => effectsOfGroup(effects, group));
  const covariance =
    used.length > 0
      ? scaled(crossProduct(fromRows(used)), 1 / used.length)
      : matrix(named.length, named.length);
  const twoStep = dot(errors, errors) / y.length;
  const freedom = y.length - gammas.length;
  const names = parameterNames(design.equations).slice(gammas.length);
  const covariances = entriesOf(named.length).map(([a, b], k) => {
    const [aa, bb, ab] = [
      entryOf(covariance, [a, a]),
      entryOf(covariance, [b, b]),
      entryOf(covariance, [a, b]),
    ];
    return tested(
      names[k],
      used.length > 0 ? ab : Number.NaN,
      Math.sqrt((aa * bb + ab * ab) / used.length),
    );
  });
  return {
    estimates: [
      ...gammas.map(({ name }, g) => tested(name, coefficients[g], sds[g])),
      varianceEstimate("E(1)", variance, freedom),
      ...covariances,
      varianceEstimate("E(2)", twoStep, freedom),
    ],
    covariance,
    oneStep: variance,
    twoStep,
    skipped: design.groups.count - used.length,
  };
}
