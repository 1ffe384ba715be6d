// Chebyshev interpolation, which for a smooth function converges geometrically (Trefethen 2013).

const DEGREES = [8, 16, 32, 64];

/** From the values at cos(π j / n), for j from 0 to n. */
function chebyshevCoefficients(values: readonly number[]): Float64Array {
  const n = values.length - 1;
  const halved = (j: number): number => (j === 0 || j === n ? 0.5 : 1);
  const cosines = Float64Array.from({ length: 2 * n }, (_, j) => Math.cos((Math.PI * j) / n));
  return Float64Array.from(values, (_, k) => {
    let sum = 0;
    for (let j = 0; j <= n; j++) sum += halved(j) * values[j] * cosines[(j * k) % (2 * n)];
    return (2 * halved(k) * sum) / n;
  });
}

/** Clenshaw's recurrence. */
function chebyshevSum(coefficients: Float64Array, t: number): number {
  let next = 0;
  let later = 0;
  for (let k = coefficients.length - 1; k > 0; k--) {
    const own = coefficients[k] + 2 * t * next - later;
    later = next;
    next = own;
  }
  return coefficients[0] + t * next - later;
}

/**
 * A cheap stand-in for a smooth function on an interval, good to about `tolerance` times the
 * function's variation there. Undefined if 65 values do not give one, or any is not finite.
 */
export function interpolate(
  f: (x: number) => number,
  lower: number,
  upper: number,
  tolerance: number,
): ((x: number) => number) | undefined {
  const [middle, reach] = [(lower + upper) / 2, (upper - lower) / 2];
  let values: number[] = [];
  for (const n of DEGREES) {
    const known = values;
    values = Array.from(
      { length: n + 1 },
      (_, j) => known[j / 2] ?? f(middle + reach * Math.cos((Math.PI * j) / n)),
    );
    if (!values.every(Number.isFinite)) return undefined;
    const coefficients = chebyshevCoefficients(values);
    const rounding = 4 * Number.EPSILON * Math.abs(coefficients[0]);
    const allowed = rounding + tolerance * (Math.max(...values) - Math.min(...values));
    if (coefficients.subarray(-2).every((value) => Math.abs(value) <= allowed))
      return (x) => chebyshevSum(coefficients, reach > 0 ? (x - middle) / reach : 0);
  }
  return undefined;
}
