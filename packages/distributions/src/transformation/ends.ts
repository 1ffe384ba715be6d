// A row's likelihood in two arguments: h(y) and h′(y) if the outcome is continuous and was seen, and
// otherwise h at the upper and lower ends of its interval.
import { logSubtractExp } from "@partialpool/numerics";
import { rowArrays } from "../derivatives.js";
import type { RowArrays } from "../family.js";
import { logitLink, type ProbabilityLink } from "../probability-links.js";

/** log(F(upper) − F(lower)), from the tail in which it does not cancel. */
export function logInterval(link: ProbabilityLink, lower: number, upper: number): number {
  if (!(lower < upper)) return -Infinity;
  if (lower === -Infinity) return upper === Infinity ? 0 : link.logCdf(upper);
  if (upper === Infinity) return link.logSurvival(lower);
  const [more, less] =
    lower > 0
      ? [link.logSurvival(lower), link.logSurvival(upper)]
      : [link.logCdf(upper), link.logCdf(lower)];
  return more > less ? logSubtractExp(more, less) : -Infinity;
}

/** Within this distance of zero, products of logistic terms neither overflow nor vanish. */
const PLAIN_LOGISTIC = 100;

export class EndsLikelihood {
  /** The first derivatives in the two arguments, where `pointwise` was last called. */
  readonly slopes: RowArrays;
  private readonly values: Float64Array;

  /** `exact` is 1 where the second argument is h′(y). */
  constructor(
    private readonly link: ProbabilityLink,
    private readonly exact: Uint8Array,
  ) {
    this.values = new Float64Array(exact.length);
    this.slopes = rowArrays(2, exact.length);
  }

  /** The next call overwrites it. */
  pointwise([first, second]: RowArrays): Float64Array {
    const { link, values, exact } = this;
    const [a, b] = this.slopes;
    const logistic = link === logitLink;
    for (let i = 0; i < values.length; i++) {
      const u = first[i];
      const l = second[i];
      if (exact[i]) {
        values[i] = l > 0 ? link.logDensity(u) + Math.log(l) : -Infinity;
        a[i] = link.logDensitySlope(u);
        b[i] = 1 / l;
      } else if (logistic && l < u && u < PLAIN_LOGISTIC && l > -PLAIN_LOGISTIC) {
        const oddsU = Math.exp(-u);
        const oddsL = Math.exp(-l);
        const cdfU = 1 / (1 + oddsU);
        const cdfL = 1 / (1 + oddsL);
        const p = (oddsL - oddsU) * cdfU * cdfL;
        values[i] = Math.log(p);
        a[i] = (oddsU * cdfU * cdfU) / p;
        b[i] = (-oddsL * cdfL * cdfL) / p;
      } else if (logistic && l === -Infinity && Math.abs(u) < PLAIN_LOGISTIC) {
        const odds = Math.exp(-u);
        values[i] = -Math.log(1 + odds);
        a[i] = odds / (1 + odds);
        b[i] = 0;
      } else {
        values[i] = logInterval(link, l, u);
        a[i] = u === Infinity ? 0 : Math.exp(link.logDensity(u) - values[i]);
        b[i] = l === -Infinity ? 0 : -Math.exp(link.logDensity(l) - values[i]);
      }
    }
    return values;
  }

  /** The second derivatives, by `pairIndex`. It also sets `slopes`. */
  curvatures(ends: RowArrays): RowArrays {
    this.pointwise(ends);
    const { link, exact } = this;
    const [[first, second], [a, b]] = [ends, this.slopes];
    const [aa, ab, bb] = rowArrays(3, a.length);
    const ofEnd = (slope: number, end: number): number =>
      slope === 0 ? 0 : slope * (link.logDensitySlope(end) - slope);
    for (let i = 0; i < a.length; i++) {
      aa[i] = exact[i] ? link.logDensityCurvature(first[i]) : ofEnd(a[i], first[i]);
      ab[i] = exact[i] ? 0 : -a[i] * b[i];
      bb[i] = exact[i] ? -b[i] * b[i] : ofEnd(b[i], second[i]);
    }
    return [aa, ab, bb];
  }
}
