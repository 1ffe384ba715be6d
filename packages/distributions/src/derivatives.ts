import type { Likelihood, RowArrays } from "./family.js";

/** `count` arrays of zeros, one value per row in each. */
export function rowArrays(count: number, rows: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(rows));
}

/**
 * The derivative of every second derivative in η_m: the family's own, or a central difference.
 * `unit` is a distance in η_m over which a row's likelihood changes markedly.
 */
export function thirdDerivatives(
  likelihood: Likelihood,
  eta: RowArrays,
  m: number,
  out: RowArrays,
  unit = 1,
): void {
  if (likelihood.third) {
    likelihood.third(eta, m, out);
    return;
  }
  const step = 1e-4 * unit;
  const first = rowArrays(eta.length, likelihood.rows);
  const below = rowArrays(out.length, likelihood.rows);
  const shifted = (by: number): RowArrays =>
    eta.with(
      m,
      eta[m].map((value) => value + by),
    );
  likelihood.derivatives(shifted(step), first, out);
  likelihood.derivatives(shifted(-step), first, below);
  out.forEach((values, pair) => {
    for (let i = 0; i < values.length; i++) values[i] = (values[i] - below[pair][i]) / (2 * step);
  });
}
