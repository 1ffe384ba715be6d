// The optimiser's variables. Θ is scaled by each effect's size and σ² by its start, so that they are of order one.
import { cholesky, type Matrix, matrix, multiply } from "@partialpool/linalg";
import { multiplicity } from "../two-level/information.js";
import { entriesOf, entryOf, fromEntries } from "../two-level/matrices.js";
import type { Variances } from "./likelihood.js";

/** Θ as a function of one variable for each entry of its lower triangle, and σ² of one more. */
export interface Parametrisation {
  encode(at: Variances): Float64Array;
  decode(x: Float64Array): Variances;
  /** The chain rule, from a slope as `Evaluation` has it. */
  gradient(x: Float64Array, slope: Variances): Float64Array;
}

const none = (size: number): Parametrisation => {
  const entries = entriesOf(size);
  return {
    encode: ({ covariance, error }) =>
      Float64Array.of(...entries.map((e) => entryOf(covariance, e)), error),
    decode: (x) => ({ covariance: fromEntries(size, entries, x), error: x[entries.length] }),
    gradient: (_, { covariance, error }) =>
      Float64Array.of(...entries.map((e) => (multiplicity(e) * entryOf(covariance, e)) / 2), error),
  };
};

/** A standard deviation as a function of its variable. */
interface Root {
  of(variable: number): number;
  slope(variable: number): number;
  inverse(sd: number): number;
}

const SQUARE: Root = { of: (v) => v, slope: () => 1, inverse: (sd) => sd };
const EXPONENTIAL: Root = {
  of: (v) => Math.exp(v / 2),
  slope: (v) => Math.exp(v / 2) / 2,
  inverse: (sd) => 2 * Math.log(sd),
};

/** Θ = T Tᵀ. If `unit`, T is Λ D^½ with the variables of a unit triangle Λ below its diagonal; else they are T's own. */
function factored(size: number, root: Root, unit: boolean): Parametrisation {
  const entries = entriesOf(size);
  const last = entries.length;
  const pivot = (b: number): number => (b * (b + 3)) / 2;
  const factorAt = (x: Float64Array): Matrix => {
    const factor = matrix(size, size);
    for (const [k, [a, b]] of entries.entries())
      factor.data[a + b * size] =
        a === b ? root.of(x[k]) : x[k] * (unit ? root.of(x[pivot(b)]) : 1);
    return factor;
  };
  return {
    encode({ covariance, error }) {
      const lower = cholesky(covariance)?.lower ?? matrix(size, size);
      const values = entries.map(([a, b]) => {
        const value = entryOf(lower, [a, b]);
        return a === b ? root.inverse(value) : value / (unit ? entryOf(lower, [b, b]) : 1);
      });
      return Float64Array.of(...values, root.inverse(Math.sqrt(error)));
    },
    decode(x) {
      const factor = factorAt(x);
      return {
        covariance: multiply(factor, factor, { transposeB: true }),
        error: root.of(x[last]) ** 2,
      };
    },
    gradient(x, slope) {
      const inFactor = multiply(slope.covariance, factorAt(x));
      const gradient = new Float64Array(x.length);
      entries.forEach(([a, b], k) => {
        const [own, diagonal] = [entryOf(inFactor, [a, b]), x[pivot(b)]];
        if (a !== b) gradient[k] = own * (unit ? root.of(diagonal) : 1);
        if (a === b || unit)
          gradient[pivot(b)] += own * (a === b ? 1 : x[k]) * root.slope(diagonal);
      });
      gradient[last] = 2 * root.of(x[last]) * root.slope(x[last]) * slope.error;
      return gradient;
    },
  };
}

/** MLA's three, and a Cholesky factor, which alone passes smoothly through every singular Θ. */
export const PARAMETRISATIONS = {
  none,
  root: (size: number): Parametrisation => factored(size, SQUARE, true),
  logarithm: (size: number): Parametrisation => factored(size, EXPONENTIAL, true),
  cholesky: (size: number): Parametrisation => factored(size, SQUARE, false),
};
