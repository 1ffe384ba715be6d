// A frozen smooth, and its columns on any rows.
import { type Matrix, multiply, tabulate } from "@partialpool/linalg";
import {
  type Basis,
  type CompactDesign,
  evaluate,
  evaluateCompact,
  type Points,
} from "@partialpool/splines-and-penalties";
import type { Table } from "@partialpool/tables";
import type { DesignBlock, Term } from "../term.js";
import { distinctPoints, type Multiplier, type SmoothCovariate } from "./points.js";

/** How the variance of a smooth's penalised coefficients changes along its covariate. */
export interface LocalVariance {
  /** The number of interior knots of the spline for the log variance. */
  readonly knots: number;
  /** That spline's coefficients, and the variance of its penalised ones. */
  readonly coefficients: readonly number[];
  readonly variance: number;
  /** log(Var(uₛ) / τ²) for each penalised coefficient, at equal steps over the range. */
  readonly logRatios: readonly number[];
}

/** What s(), te(), mrf() and kriging() make. */
export interface SmoothTerm extends Term {
  readonly covariates: readonly SmoothCovariate[];
  readonly by?: Multiplier;
  readonly basis: Basis;
  /** Turns the term's coefficients into those of `basis`. */
  readonly map: Matrix;
  /** The first so many coefficients have no penalty. */
  readonly unpooled: number;
  readonly local?: LocalVariance;
}

export function isSmoothTerm(term: Term): term is SmoothTerm {
  return "covariates" in term && "map" in term && "unpooled" in term;
}

/**
 * The smooth's function, or a derivative of it, as a matrix with a row for each point and a column
 * for each coefficient. Points are on the scale of the covariates as written, and are not binned.
 */
export function smoothColumns(
  { basis, map }: SmoothTerm,
  points: Points,
  derivative: number = 0,
): Matrix {
  return multiply(evaluate(basis, points, { derivative }), map);
}

/** Each row's values with the gaps between them filled by zeros. */
function contiguous({ rows, offsets, values }: CompactDesign): {
  width: number;
  values: Float64Array;
} {
  const width = offsets[offsets.length - 1] + 1;
  if (width === offsets.length) return { width, values };
  const filled = new Float64Array(rows * width);
  for (let i = 0, p = 0; i < rows; i++)
    for (let k = 0; k < offsets.length; k++) filled[i * width + offsets[k]] = values[p++];
  return { width, values: filled };
}

export function evaluateSmooth(
  term: SmoothTerm,
  table: Table,
): Required<Omit<DesignBlock, "newTiles">> {
  const { points, multipliers, index } = distinctPoints(term.covariates, table, term.by);
  const design = evaluateCompact(term.basis, points);
  const { width, values } = contiguous(design);
  for (let d = 0; multipliers && d < design.rows; d++)
    for (let k = 0; k < width; k++) values[d * width + k] *= multipliers[d];
  const { rows, columns, data } = term.map;
  // A cyclic row runs past the last function, into copies of the first ones.
  const map = design.wraps
    ? tabulate(rows + width - 1, columns, (i, j) => data[(i % rows) + j * rows])
    : term.map;
  return { width, start: design.first, values, index, map };
}
