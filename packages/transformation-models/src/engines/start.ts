import { anchorsOf } from "@partialpool/distributions/internal";
import { sum } from "@partialpool/numerics";
import type { Observed } from "../model/observed.js";
import { LINKS, type Margin, sliceCount } from "../model/specification.js";

/** Keeps the start strictly increasing where the data have a gap. */
const TILT = 0.05;

/** A margin's coefficients with no effects, and the linked empirical cdf as its transformation. */
export function marginStart(
  margin: Margin,
  { lower, upper }: Observed,
  frequencies: Float64Array,
): Float64Array {
  const total = sum(frequencies);
  const ends = upper.map((end, i) => (end < Infinity ? end : lower[i]));
  const anchors = anchorsOf(margin.scale);
  const slice = anchors.map((anchor, d) => {
    let below = 0;
    for (let i = 0; i < ends.length; i++) if (ends[i] <= anchor) below += frequencies[i];
    return LINKS[margin.link].apply((below + 0.5) / (total + 1)) + (TILT * d) / anchors.length;
  });
  const start = new Float64Array(margin.size);
  for (let k = 0; k < sliceCount(margin); k++) start.set(slice, k * slice.length);
  return start;
}
