export interface RootOptions {
  /** The absolute error allowed in the root. Default 0: as close as doubles allow. */
  readonly tolerance?: number;
  /** Whether to widen the interval, in doubling steps, until f changes sign in it. */
  readonly extend?: boolean;
}

/**
 * A root of f between `lower` and `upper`, where f must differ in sign and may be infinite. Uses
 * inverse quadratic interpolation where that is safe and bisects otherwise (Chandrupatla 1997).
 */
export function findRoot(
  f: (x: number) => number,
  lower: number,
  upper: number,
  { tolerance = 0, extend = false }: RootOptions = {},
): number {
  if (!(Number.isFinite(lower) && Number.isFinite(upper)))
    throw new RangeError(`lower and upper must be finite, got ${lower} and ${upper}.`);
  const at = (x: number): number => {
    const value = f(x);
    if (Number.isNaN(value)) throw new RangeError(`The function is NaN at ${x}.`);
    return value;
  };
  let [a, b, fa, fb] = [lower, upper, at(lower), at(upper)];
  for (let step = b - a || 1; Math.sign(fa) * Math.sign(fb) > 0; step *= 2) {
    if (!extend || !Number.isFinite(Math.abs(a) + Math.abs(b) + Math.abs(step)))
      throw new RangeError(`The function has the same sign at ${a} and ${b}: widen the interval.`);
    const [towardA, towardB] = [Math.abs(fa) <= Math.abs(fb), Math.abs(fb) <= Math.abs(fa)];
    if (towardA) [a, fa] = [a - step, at(a - step)];
    if (towardB) [b, fb] = [b + step, at(b + step)];
  }
  // a is the newest point, b the other end of the bracket, and c the point dropped last.
  for (let t = 0.5; ; ) {
    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const least = (Number.EPSILON * Math.abs(best) + tolerance / 2 + 1e-323) / Math.abs(b - a);
    if (fa === 0 || fb === 0 || least >= 0.5) return best;
    const x = a + Math.min(Math.max(t, least), 1 - least) * (b - a);
    const fx = at(x);
    let [c, fc] = [a, fa];
    if (Math.sign(fx) !== Math.sign(fa)) [c, fc, b, fb] = [b, fb, a, fa];
    [a, fa] = [x, fx];
    const xi = (a - b) / (c - b);
    const phi = (fa - fb) / (fc - fb);
    t =
      phi * phi < xi && (1 - phi) ** 2 < 1 - xi
        ? (fa / (fb - fa)) * (fc / (fb - fc)) +
          ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
        : 0.5;
  }
}
