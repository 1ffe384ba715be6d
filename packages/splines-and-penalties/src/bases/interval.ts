// What the splines of one covariate share: their range, and what lies beyond it.
import type { Extrapolation, Range } from "../basis.js";
import { type CompactDesign, emptyDesign } from "../compact.js";
import { checkChoice } from "../input.js";

export interface IntervalOptions {
  /** Default: that of the data. */
  readonly range?: Range;
  /** Default "linear". */
  readonly outside?: Extrapolation;
}

export function extrapolation({ outside = "linear" }: IntervalOptions): Extrapolation {
  return checkChoice("outside", outside, ["linear", "constant", "error"]);
}

/** Writes a derivative of the functions at a point of the range, and returns the first's column. */
export type RowWriter = (x: number, derivative: number, row: Float64Array) => number;

interface Interval {
  readonly size: number;
  readonly range: Range;
  readonly outside: Extrapolation | "periodic";
}

export function designOnInterval(
  { size, range: [lower, upper], outside }: Interval,
  width: number,
  write: RowWriter,
  x: Float64Array,
  derivative: number,
): CompactDesign {
  const design = emptyDesign(x.length, size, width, outside === "periodic" && width < size);
  const row = new Float64Array(width);
  const slope = new Float64Array(width);

  function writeOutside(i: number): number {
    if (outside === "error") {
      throw new RangeError(
        `Row ${i} is ${x[i]}, outside the basis's range of ${lower} to ${upper}. Widen its range, or set outside to "linear" or "constant".`,
      );
    }
    if (outside === "periodic") {
      const phase = (x[i] - lower) % (upper - lower);
      return write(phase < 0 ? upper + phase : lower + phase, derivative, row);
    }
    const end = x[i] < lower ? lower : upper;
    const first = write(end, derivative, row);
    if (derivative > (outside === "linear" ? 1 : 0)) row.fill(0);
    if (outside === "linear" && derivative === 0) {
      write(end, 1, slope);
      for (let k = 0; k < width; k++) row[k] += (x[i] - end) * slope[k];
    }
    return first;
  }

  const { first, values } = design;
  for (let i = 0; i < x.length; i++) {
    first[i] = x[i] >= lower && x[i] <= upper ? write(x[i], derivative, row) : writeOutside(i);
    for (let k = 0; k < width; k++) values[i * width + k] = row[k];
  }
  return design;
}
