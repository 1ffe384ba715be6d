import { freshScratch } from "./kernels/runtime.js";

/** Long vectors pass through the kernels in pieces, which stay in the processor's cache. */
const CHUNK = 4096;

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

/** The natural logarithm of every entry. `out` may be `x`. */
export function logEach(
  x: Float64Array,
  out: Float64Array = new Float64Array(x.length),
): Float64Array {
  return mapEach("logarithm", x, out);
}

function mapEach(
  kernel: "exponentiate" | "logarithm" | "logistic",
  x: Float64Array,
  out: Float64Array,
): Float64Array {
  const scratch = freshScratch();
  for (let from = 0; from < x.length; from += CHUNK) {
    const chunk = x.subarray(from, from + CHUNK);
    const start = scratch.reset().put(chunk);
    scratch.kernels[kernel](chunk.length, start);
    out.set(scratch.view(start, chunk.length), from);
  }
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
  let sum = 0;
  for (let from = 0; from < x.length; from += CHUNK) {
    const to = Math.min(from + CHUNK, x.length);
    sum += scratch
      .reset()
      .kernels.weightedSoftplusSum(
        to - from,
        scratch.put(x.subarray(from, to)),
        scratch.put(up.subarray(from, to)),
        scratch.put(down.subarray(from, to)),
        scratch.reserve(to - from),
      );
  }
  return sum;
}

/** log(1 + exp(−|x|)) of each entry, which is what softplus(x) exceeds max(x, 0) by. `out` may be `x`. */
export function softplusExcessEach(
  x: Float64Array,
  out: Float64Array = new Float64Array(x.length),
): Float64Array {
  for (let i = 0; i < x.length; i++) out[i] = -Math.abs(x[i]);
  expEach(out, out);
  const scratch = freshScratch();
  for (let from = 0; from < x.length; from += CHUNK) {
    const chunk = out.subarray(from, from + CHUNK);
    const start = scratch.reset().put(chunk);
    const logs = scratch.view(start, chunk.length);
    for (let i = 0; i < chunk.length; i++) logs[i] += 1;
    scratch.kernels.logarithm(chunk.length, start);
    // What rounding took from 1 + e is added back, which gives log1p(e).
    for (let i = 0; i < chunk.length; i++)
      chunk[i] = logs[i] + (chunk[i] - (1 + chunk[i] - 1)) / (1 + chunk[i]);
  }
  return out;
}
