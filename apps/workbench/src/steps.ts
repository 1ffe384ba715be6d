/** The power of ten of which this span holds between 10^digits and ten times as many. */
export const stepWithin = ([from, to]: readonly [number, number], digits: number): number =>
  10 ** (Math.floor(Math.log10(to - from || 1)) - digits);

/** A multiple of the step, without the noise that the product leaves in its last digits. */
export const snap = (value: number, step: number, round: (x: number) => number): number =>
  Number((round(value / step) * step).toPrecision(12));
