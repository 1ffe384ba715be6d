import { expect } from "vitest";

/** Equal within `tolerance` times the larger of `floor` and the expected size. */
export function expectClose(actual, expected, tolerance, floor = 0, label = "") {
  if (Object.is(actual, expected)) return;
  const error = Math.abs(actual - expected) / Math.max(Math.abs(expected), floor, 1e-300);
  expect(error, `${label} ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** Kolmogorov's distance times √n, at up to 200 draws. A right sampler exceeds 2.3 once in 20,000. */
export function kolmogorov(draws, cdf) {
  const sorted = Float64Array.from(draws).sort();
  const n = sorted.length;
  let worst = 0;
  for (let i = 0; i < n; i += Math.ceil(n / 200)) {
    const share = (sorted.lastIndexOf(sorted[i]) + 1) / n;
    worst = Math.max(worst, Math.abs(share - cdf(sorted[i])));
  }
  return worst * Math.sqrt(n);
}

export const KOLMOGOROV_LIMIT = 2.3;

export const column = (...values) => Float64Array.from(values);
