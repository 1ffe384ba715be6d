// Each effect of each level is one dimension of the integral, over a standard normal variable u.
// A slope is a dimension nested in its intercept's, with the same units, so one recursion over
// scalars serves levels and slopes alike.
import type { TermLevel } from "../../model/nesting.js";

export interface Dimension {
  readonly level: TermLevel;
  /** Its place among the level's effects. */
  readonly effect: number;
  readonly units: number;
  readonly unitOfRow: Int32Array;
  /** For this dimension and each before it: the unit there that holds each unit here. */
  readonly ancestors: readonly Int32Array[];
  /** What u is multiplied by in each row, at the current θ. */
  readonly loading: Float64Array;
}

export function dimensionsOf(levels: readonly TermLevel[]): Dimension[] {
  const dimensions: Dimension[] = [];
  for (const level of levels) {
    const { units, unitOfRow, covariates } = level;
    const own = Int32Array.from({ length: units }, (_, unit) => unit);
    for (let effect = 0; effect < covariates.columns; effect++) {
      const parent = effect === 0 ? level.parent : own;
      const above = dimensions.at(-1)?.ancestors ?? [];
      const ancestors = [...above.map((holder) => parent.map((unit) => holder[unit])), own];
      const loading = new Float64Array(unitOfRow.length);
      dimensions.push({ level, effect, units, unitOfRow, ancestors, loading });
    }
  }
  return dimensions;
}

/** Visits each product of an entry of θ and a covariate that the dimension's loading sums. */
export function forEachProduct(
  { level: { covariates, factorEntries }, effect, unitOfRow }: Dimension,
  visit: (row: number, index: number, covariate: number) => void,
): void {
  const { rows, columns: width, data } = covariates;
  for (let a = effect; a < width; a++) {
    for (let i = 0; i < rows; i++) {
      const index = factorEntries[unitOfRow[i]][a + effect * width];
      if (index >= 0) visit(i, index, data[i + a * rows]);
    }
  }
}

export function setLoadings(dimensions: readonly Dimension[], theta: Float64Array): void {
  for (const dimension of dimensions) {
    const loading = dimension.loading.fill(0);
    forEachProduct(dimension, (i, index, covariate) => {
      loading[i] += theta[index] * covariate;
    });
  }
}

/** One value for each unit of each dimension. */
export function perUnit(dimensions: readonly Dimension[]): Float64Array[] {
  return dimensions.map(({ units }) => new Float64Array(units));
}

/** At [k][a], for a ≤ k: one value for each unit of dimension k. */
export function perPair(dimensions: readonly Dimension[]): Float64Array[][] {
  return dimensions.map(({ units, ancestors }) => ancestors.map(() => new Float64Array(units)));
}
