// Functional principal components of curves on a common grid, on one level or two (Cui et al. 2023).
import { addScaled, type Matrix, matrix, multiply, tabulate, toRows } from "@partialpool/linalg";
import { mean } from "@partialpool/numerics";
import { checkWhole } from "@partialpool/regression/internal";
import { cyclicPSpline, pSpline } from "@partialpool/splines-and-penalties";
import { InputError } from "@partialpool/tables";
import { Smoother, type SplineFunctions } from "./face.js";
import { impute } from "./impute.js";

export interface SmoothingOptions {
  /** The number of spline functions. Default: 10, or two fewer than the times. */
  readonly size?: number;
  /** Makes the functions repeat, as with 24 for the hours of a day. */
  readonly period?: number;
}

export interface FunctionalPcaOptions extends SmoothingOptions {
  /** Each curve's value at every time, or NaN. */
  readonly curves: readonly ArrayLike<number>[];
  /** Ascending. */
  readonly times: ArrayLike<number>;
  /** Each curve's group, for components between and within groups. */
  readonly groups?: readonly (string | number)[];
  /** The share of the smoothed variance to keep. Default 0.99. */
  readonly explained?: number;
}

/** Orthonormal functions, from the largest variance down. */
export interface Components {
  readonly eigenvalues: readonly number[];
  readonly functions: SplineFunctions;
  /** A row for each curve or group. */
  readonly scores: readonly (readonly number[])[];
}

export interface FunctionalPca {
  readonly mean: readonly number[];
  /** The log of the smoothing parameter of the total covariance. */
  readonly logLambda: number;
  /** Of the curves, or of their departures from their groups. */
  readonly curves: Components;
  /** With the groups in the order in which they first occur. */
  readonly groups?: Components & { readonly labels: readonly string[] };
}

/** What Cui et al. (2023) use for two levels. */
const TWO_LEVEL_ALPHA = 0.7;

function smootherOf({
  times: given,
  period,
  size = Math.min(10, given.length - 2),
}: FunctionalPcaOptions): Smoother {
  const times = Float64Array.from(given);
  if (times.some((time, j) => !Number.isFinite(time) || time <= times[j - 1]))
    throw new InputError("The times must be finite and ascending.");
  checkWhole(
    "The size of the basis, which needs more times than functions,",
    size,
    period === undefined ? 4 : 5,
  );
  if (period === undefined) return new Smoother(pSpline(times, { size, padding: 0 }), times);
  if (!(period >= times[times.length - 1] - times[0] && period < Infinity))
    throw new InputError(
      `The period is ${period}, but the times run from ${times[0]} to ${times.at(-1)}. Give one that holds them.`,
    );
  return new Smoother(cyclicPSpline(times, { size, range: [times[0], times[0] + period] }), times);
}

function centredCurves({ curves, times }: FunctionalPcaOptions): {
  means: number[];
  centred: Float64Array[];
} {
  const rows = curves.map((curve) => Float64Array.from(curve, (value) => value ?? Number.NaN));
  const odd = rows.findIndex(
    (row) =>
      row.length !== times.length ||
      row.every(Number.isNaN) ||
      row.some((y) => Math.abs(y) === Infinity),
  );
  if (odd >= 0)
    throw new InputError(
      `Curve ${odd + 1} needs a finite value or NaN at each of the ${times.length} times, and at least one value.`,
    );
  const means = Array.from(times, (time, j) => {
    const seen = rows.map((row) => row[j]).filter((value) => !Number.isNaN(value));
    if (seen.length < 2)
      throw new InputError(
        `Fewer than two curves have a value at time ${time}. Leave that time out.`,
      );
    return mean(seen);
  });
  return { means, centred: rows.map((row) => row.map((value, j) => value - means[j])) };
}

/** Scores are the integrals of the curves against the functions, without shrinkage. */
export function functionalPca(options: FunctionalPcaOptions): FunctionalPca {
  const { groups, explained = 0.99 } = options;
  const smoother = smootherOf(options);
  const { means, centred } = centredCurves(options);
  const curves = impute(centred, smoother);
  const { rows: n, columns: length } = curves;
  const componentsOf = (covariance: Matrix, scored: Matrix): Components => {
    const { onGrid, ...rest } = smoother.decompose(covariance, explained);
    const weighted = {
      ...onGrid,
      data: onGrid.data.map((value, p) => value * smoother.weights[p % length]),
    };
    return { ...rest, scores: toRows(multiply(scored, weighted)) };
  };
  const { covariance: total, logLambda } = smoother.covariance(
    curves,
    groups ? TWO_LEVEL_ALPHA : 1,
  );
  if (!groups) return { mean: means, logLambda, curves: componentsOf(total, curves) };

  const labels = [...new Set(groups.map(String))];
  if (groups.length !== n || labels.length < 2 || labels.length === n)
    throw new InputError(
      "Give each curve a group. There must be two groups or more, and one of them needs several curves.",
    );
  const place = new Map(labels.map((label, g) => [label, g]));
  const codes = groups.map((group) => Number(place.get(String(group))));
  const sizes = new Float64Array(labels.length);
  for (const g of codes) sizes[g]++;
  const groupMeans = matrix(labels.length, length);
  for (const [i, g] of codes.entries())
    for (let j = 0; j < length; j++)
      groupMeans.data[g + j * labels.length] += curves.data[i + j * n] / sizes[g];
  const departures = tabulate(
    n,
    length,
    (i, j) => curves.data[i + j * n] - groupMeans.data[codes[i] + j * labels.length],
  );
  const pairs = sizes.reduce((sum, size) => sum + size * (size - 1), 0);
  const scaled = {
    ...departures,
    data: departures.data.map((value, p) => value * Math.sqrt((n * sizes[codes[p % n]]) / pairs)),
  };
  const within = smoother.covariance(scaled, TWO_LEVEL_ALPHA).covariance;
  const between = { ...total, data: addScaled(total.data.slice(), -1, within.data) };
  return {
    mean: means,
    logLambda,
    curves: componentsOf(within, departures),
    groups: { ...componentsOf(between, groupMeans), labels },
  };
}
