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
  multiplySymmetric,
  SparseCholesky,
  type SymmetricPattern,
} from "@partialpool/linalg";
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

  return {
    kind: "normal",
    chains: 1,
    iterations: draws,
    seed,
    centre,
    state: (index) => cache[index] ?? draw(index),
    covariance(coefficients) {
      const solves = coefficients.map(solveFor);
      const left = solves.map(({ row, solved }) => (meat ? times(meat, solved) : row));
      const outer = (i: number, j: number): number =>
        directions.reduce((sum, direction) => sum + direction[i] * direction[j], 0);
      return tabulate(
        coefficients.length,
        (a, b) => dot(left[a], solves[b].solved) + outer(coefficients[a], coefficients[b]),
      );
    },
    samplingCovariance(coefficients) {
      const columns = coefficients.map((j) => lambda(solveFor(j).solved));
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
