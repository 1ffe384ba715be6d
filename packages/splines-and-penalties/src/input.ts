// Reading and checking what callers pass in.
import type { Range } from "./basis.js";

/** The values of one covariate: numbers, or the labels of regions. */
export type Covariate = ArrayLike<number> | ArrayLike<string>;

/** One covariate, or a list of covariates of equal length. */
export type Points = Covariate | readonly Covariate[];

export function covariatesOf(points: Points, expected?: number): readonly Covariate[] {
  const isList = typeof points[0] === "object" && points[0] !== null;
  const list = (isList ? points : [points]) as readonly Covariate[];
  if (expected !== undefined && list.length !== expected) {
    throw new RangeError(
      `This basis takes ${expected} covariate(s), got ${list.length}. Pass one array for each covariate.`,
    );
  }
  const odd = list.findIndex(({ length }) => length !== list[0].length);
  if (odd >= 0) {
    throw new RangeError(
      `Covariate ${odd} has ${list[odd].length} values, but covariate 0 has ${list[0].length}.`,
    );
  }
  return list;
}

export function finiteNumbers(values: Covariate, name = "the covariate"): Float64Array {
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) continue;
    const shown = typeof values[i] === "string" ? `the text "${values[i]}"` : values[i];
    throw new RangeError(`Row ${i} of ${name} is ${shown}, but must be a finite number.`);
  }
  return values instanceof Float64Array ? values : Float64Array.from(values as ArrayLike<number>);
}

export function coordinatesOf(points: Points, expected?: number): Float64Array[] {
  return covariatesOf(points, expected).map((values, c) => finiteNumbers(values, `covariate ${c}`));
}

export function checkWhole(name: string, value: number, least: number, most = Infinity): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const bounds = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new RangeError(`${name} must be a whole number ${bounds}, got ${value}.`);
}

export function checkChoice<T>(name: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw new RangeError(`${name} must be one of ${choices.join(", ")}; got ${value}.`);
}

export function checkEnoughDistinct(size: number, needed: number, distinct: number): void {
  if (distinct >= needed) return;
  throw new RangeError(
    `A basis of size ${size} needs ${needed} distinct points, but there are ${distinct}. Lower the size, or use a linear term or a factor.`,
  );
}

export function extent(x: ArrayLike<number>): Range {
  let lower = Infinity;
  let upper = -Infinity;
  for (let i = 0; i < x.length; i++) {
    if (x[i] < lower) lower = x[i];
    if (x[i] > upper) upper = x[i];
  }
  return [lower, upper];
}

/** The range that the caller gave, or else that of the data. */
export function chooseRange(x: ArrayLike<number>, given?: Range): Range {
  const [lower, upper] = given ?? extent(finiteNumbers(x));
  if (lower < upper && Number.isFinite(upper - lower)) return [lower, upper];
  throw new RangeError(
    given
      ? `range must be two finite numbers in ascending order, got ${lower} and ${upper}.`
      : "A spline needs at least two distinct values of its covariate, or a range.",
  );
}

export function rowWeights(rows: number, weights?: ArrayLike<number>): Float64Array {
  if (!weights) return new Float64Array(rows).fill(1);
  if (weights.length !== rows) {
    throw new RangeError(`There are ${rows} points but ${weights.length} weights.`);
  }
  const checked = finiteNumbers(weights, "the weights");
  const negative = checked.findIndex((weight) => weight < 0);
  if (negative >= 0) throw new RangeError(`The weight of row ${negative} is negative.`);
  return checked;
}
