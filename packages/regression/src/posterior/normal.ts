// state = estimate + Σₖ δₖ directions[k] + Λ ε, with standard normal δ, and ε of precision H.
//
// The directions carry the uncertainty of whatever was maximised over, and its effect on the rest
// (Kass and Steffey 1989). ε is the integrated coefficients' own.
import { Random } from "@partialpool/distributions";
import {
  addScaled,
  dot,
  entryIndex,
  type Matrix,
  matrix,
  SparseCholesky,
  type SymmetricPattern,
} from "@partialpool/linalg";
import { multiplySymmetric } from "@partialpool/linalg/internal";
import type { Posterior } from "./posterior.js";

/** A sparse matrix, entry by entry. */
export interface Entries {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

export interface NormalData {
  readonly kind: "normal";
  readonly seed: number;
  readonly draws: number;
  readonly centre: Float64Array;
  readonly directions: readonly Float64Array[];
  /** Λ */
  readonly root: Entries;
  readonly pattern: SymmetricPattern;
  /** H, on the pattern. */
  readonly precision: Float64Array;
  /** Minus the log-likelihood's Hessian in the coefficients, on the pattern. */
  readonly information: Float64Array;
  /** With sampling weights, ε has the sandwich covariance H⁻¹ `meat` H⁻¹. */
  readonly meat?: Float64Array;
  /** One draw after another, where those of the normal law will not do, as under constraints. */
  readonly states?: Float64Array;
}

/** Up to this many numbers, draws are kept rather than made again. */
const CACHE_LIMIT = 2 ** 24;

function applyEntries(
  values: Float64Array,
  to: Int32Array,
  from: Int32Array,
  x: Float64Array,
): Float64Array {
  const out = new Float64Array(x.length);
  for (let k = 0; k < values.length; k++) out[to[k]] += values[k] * x[from[k]];
  return out;
}

function tabulate(size: number, entry: (a: number, b: number) => number): Matrix {
  return matrix(
    size,
    size,
    Float64Array.from({ length: size * size }, (_, k) => entry(k % size, Math.floor(k / size))),
  );
}

/** What is left of the directions once the state's entries from `first` on are known. */
function holdingScales(directions: readonly Float64Array[], first: number): Float64Array[] {
  const left = directions.map((direction) => direction.slice());
  for (let j = first; j < (left[0]?.length ?? 0); j++) {
    const [own, whole] = [left, directions].map((all) => Float64Array.from(all, (move) => move[j]));
    // Otherwise the earlier scales determine this one, or it was held.
    if (!(dot(own, own) > 1e-16 * dot(whole, whole))) continue;
    const regression = new Float64Array(left[0].length);
    for (const [k, move] of left.entries()) addScaled(regression, own[k] / dot(own, own), move);
    for (const [k, move] of left.entries()) addScaled(move, -own[k], regression);
  }
  return left;
}

export function normalPosterior(data: NormalData): Posterior {
  const { centre, directions, root, pattern, precision, information, meat, seed, draws } = data;
  const lambda = (x: Float64Array): Float64Array =>
    applyEntries(root.values, root.rows, root.columns, x);
  const times = (values: Float64Array, x: Float64Array): Float64Array =>
    multiplySymmetric({ ...pattern, values }, x);
  // Many fits are only ever summarised, so matrices are factored when they are first needed.
  const factors = new Map<Float64Array, SparseCholesky>();
  const factorOf = (values: Float64Array): SparseCholesky => {
    const factor = factors.get(values) ?? new SparseCholesky(pattern);
    if (!factors.has(values) && !factor.factor(values))
      throw new RangeError("The fit's covariance is not positive definite.");
    factors.set(values, factor);
    return factor;
  };
  /** Λᵀ eⱼ, and H⁻¹ times it. */
  const solveFor = (j: number): { row: Float64Array; solved: Float64Array } => {
    const row = applyEntries(
      root.values,
      root.columns,
      root.rows,
      new Float64Array(pattern.size).with(j, 1),
    );
    return { row, solved: factorOf(precision).solve(row) };
  };

  /** H⁻¹ Λᵀ x */
  const solveRotated = (x: Float64Array): Float64Array =>
    factorOf(precision).solve(applyEntries(root.values, root.columns, root.rows, x));

  const cache: Float64Array[] = [];
  function draw(index: number): Float64Array {
    const random = new Random(seed, "normal approximation", index);
    const state = centre.slice();
    for (const direction of directions) addScaled(state, random.normal(), direction);
    const noise = factorOf(meat ?? precision).solveBackward(
      random.normals(new Float64Array(pattern.size)),
    );
    addScaled(
      state.subarray(0, pattern.size),
      1,
      lambda(meat ? factorOf(precision).solve(times(meat, noise)) : noise),
    );
    if (draws * centre.length <= CACHE_LIMIT) cache[index] = state;
    return state;
  }

  function covarianceAlong(
    moves: readonly Float64Array[],
    coefficients: readonly number[],
  ): Matrix {
    const solves = coefficients.map(solveFor);
    const left = solves.map(({ row, solved }) => (meat ? times(meat, solved) : row));
    const outer = (i: number, j: number): number =>
      moves.reduce((sum, direction) => sum + direction[i] * direction[j], 0);
    return tabulate(
      coefficients.length,
      (a, b) => dot(left[a], solves[b].solved) + outer(coefficients[a], coefficients[b]),
    );
  }

  return {
    kind: "normal",
    chains: 1,
    iterations: draws,
    seed,
    centre,
    state: (index) =>
      data.states?.subarray(index * centre.length, (index + 1) * centre.length) ??
      cache[index] ??
      draw(index),
    covariance: (coefficients) => covarianceAlong(directions, coefficients),
    covarianceGivenScales: (coefficients) =>
      covarianceAlong(holdingScales(directions, pattern.size), coefficients),
    covarianceTimes(x) {
      const solved = solveRotated(x);
      const out = lambda(meat ? factorOf(precision).solve(times(meat, solved)) : solved);
      for (const direction of directions) {
        const own = direction.subarray(0, x.length);
        addScaled(out, dot(own, x), own);
      }
      return out;
    },
    shrink: (x) => lambda(solveRotated(times(information, x))),
    samplingCovariance(coefficients) {
      // Coefficients that were maximised over have their covariance in the directions.
      const moves = holdingScales(directions, pattern.size);
      const columns = coefficients.map((j) =>
        moves.reduce(
          (column, move) => addScaled(column, move[j], move.subarray(0, pattern.size)),
          lambda(solveFor(j).solved),
        ),
      );
      const weighted = columns.map((column) => times(information, column));
      return tabulate(coefficients.length, (a, b) => dot(columns[a], weighted[b]));
    },
    information: (coefficients) =>
      tabulate(
        coefficients.length,
        (a, b) => information[entryIndex(pattern, coefficients[a], coefficients[b])] ?? 0,
      ),
  };
}
