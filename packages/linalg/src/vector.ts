import { freshScratch } from "./kernels/runtime.js";

export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** Adds `alpha × x` to `y`, in place. */
export function addScaled(y: Float64Array, alpha: number, x: Float64Array): Float64Array {
  for (let i = 0; i < y.length; i++) y[i] += alpha * x[i];
  return y;
}

/** eˣ for every entry. `out` may be `x`. */
export function expEach(
  x: Float64Array,
  out: Float64Array = new Float64Array(x.length),
): Float64Array {
  return mapEach("exponentiate", x, out);
}

/** 1 / (1 + e⁻ˣ) for every entry. `out` may be `x`. */
export function logisticEach(
  x: Float64Array,
  out: Float64Array = new Float64Array(x.length),
): Float64Array {
  return mapEach("logistic", x, out);
}

function mapEach(
  kernel: "exponentiate" | "logistic",
  x: Float64Array,
  out: Float64Array,
): Float64Array {
  const scratch = freshScratch();
  const start = scratch.put(x);
  scratch.kernels[kernel](x.length, start);
  out.set(scratch.view(start, x.length));
  return out;
}

/**
 * Σ upᵢ log(1 + exp(xᵢ)) + downᵢ log(1 + exp(−xᵢ)), for finite x: the negative log-likelihood of
 * `down` successes and `up` failures at log-odds x.
 */
export function weightedSoftplusSum(x: Float64Array, up: Float64Array, down: Float64Array): number {
  if (up.length !== x.length || down.length !== x.length) {
    throw new RangeError(
      `Expected ${x.length} weights on each side, got ${up.length} and ${down.length}.`,
    );
  }
  const scratch = freshScratch();
  return scratch.kernels.weightedSoftplusSum(
    x.length,
    scratch.put(x),
    scratch.put(up),
    scratch.put(down),
  );
}
