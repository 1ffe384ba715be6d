// Gaussian kernel density estimates of one variable and of a pair.
import { findRoot, normalLogDensity, quantileOfSorted, variance } from "@partialpool/numerics";

/** The smaller of the standard deviation and what the quartiles would make it under a normal law. */
function robustScale(x: Float64Array, normalRange: number): number {
  const sorted = x.toSorted();
  const range = quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25);
  return Math.min(Math.sqrt(variance(x)), range / normalRange || Infinity);
}

/** The normal reference rule (Silverman 1986). */
export function referenceBandwidth(x: Float64Array): number {
  return 1.06 * robustScale(x, 1.34) * x.length ** -0.2;
}

/** Distances are rounded to this share of the scale. */
const BIN = 1 / 200;

/** How many ordered pairs, each point with itself included, lie so many bins apart. */
function pairCounts(x: Float64Array, width: number, reach: number): Float64Array {
  const bins = new Map<number, number>();
  for (const value of x)
    bins.set(Math.round(value / width), (bins.get(Math.round(value / width)) ?? 0) + 1);
  const filled = [...bins].sort(([a], [b]) => a - b);
  const counts = new Float64Array(reach);
  filled.forEach(([from, own], a) => {
    for (let b = a; b < filled.length && filled[b][0] - from < reach; b++)
      counts[filled[b][0] - from] += (b === a ? 1 : 2) * own * filled[b][1];
  });
  return counts;
}

/** The solve-the-equation bandwidth of Sheather and Jones (1991). */
export function sheatherJonesBandwidth(x: Float64Array): number {
  const n = x.length;
  const scale = robustScale(x, 1.349);
  const counts = pairCounts(x, BIN * scale, 10 / BIN);
  /** The integral of a squared derivative of the density, from that derivative of the kernel. */
  const roughness = (hermite: (square: number) => number, order: number, h: number): number =>
    counts.reduce((total, count, k) => {
      const z = (k * BIN * scale) / h;
      return total + count * hermite(z * z) * Math.exp(normalLogDensity(z));
    }, 0) /
    (n * (n - 1) * h ** (order + 1));
  const second = (h: number): number => roughness((s) => s * s - 6 * s + 3, 4, h);
  const third = (h: number): number => roughness((s) => 15 - s * (45 - s * (15 - s)), 6, h);
  const pilot =
    1.357 * (second(1.24 * scale * n ** (-1 / 7)) / third(1.23 * scale * n ** (-1 / 9))) ** (1 / 7);
  const gap = (logH: number): number =>
    logH + 0.2 * Math.log(2 * Math.sqrt(Math.PI) * n * second(pilot * Math.exp((5 / 7) * logH)));
  const start = Math.log(referenceBandwidth(x));
  return Math.exp(findRoot(gap, start - 1, start + 0.5, { extend: true, tolerance: 1e-8 }));
}

/** The log density at a point, with a product kernel over the columns. It stays finite far from the sample. */
export function kernelLogDensity(
  columns: readonly Float64Array[],
  bandwidths: readonly number[],
): (point: readonly number[]) => number {
  const logs = new Float64Array(columns[0].length);
  const constant = bandwidths.reduce(
    (total, h) => total + normalLogDensity(0) - Math.log(h),
    -Math.log(logs.length),
  );
  return (point) => {
    logs.fill(0);
    columns.forEach((values, j) => {
      for (let s = 0; s < logs.length; s++)
        logs[s] -= 0.5 * ((point[j] - values[s]) / bandwidths[j]) ** 2;
    });
    const most = logs.reduce((a, b) => Math.max(a, b));
    return constant + most + Math.log(logs.reduce((total, log) => total + Math.exp(log - most), 0));
  };
}
