import { columnOf, dot, transpose } from "@partialpool/linalg";
import { integrate } from "@partialpool/numerics";
import { evaluate } from "@partialpool/splines-and-penalties";
import { Distribution, type Support, type Tail } from "../distribution.js";
import { logitLink, type ProbabilityLink } from "../probability-links.js";
import { logInterval } from "./ends.js";
import { basisAt, type DiscreteScale, edgeAt } from "./scale.js";

/** So many outcomes have their basis tabulated, and are summed one by one in a moment. */
const MOST_LISTED = 2000;

/** The basis of a discrete scale at its first outcomes, shared by all its laws. */
export class Steps {
  /** The number of outcomes that are listed one by one. */
  readonly listed: number;
  /** For counts: the basis and its slope at the end of its range, from where it is a line. */
  readonly line: readonly Float64Array[];
  private readonly rows: Float64Array[];
  private readonly farRows = new Map<number, Float64Array>();

  constructor(readonly scale: DiscreteScale) {
    const length =
      scale.kind === "ordinal" ? scale.levels.length : Math.min(MOST_LISTED, scale.largest + 100);
    const table = transpose(
      basisAt(
        scale,
        Float64Array.from({ length }, (_, y) => y),
      ),
    );
    this.listed = length;
    this.rows = Array.from({ length }, (_, y) => columnOf(table, y));
    this.line =
      scale.kind === "count"
        ? [0, 1].map(
            (derivative) => evaluate(scale.basis, [scale.basis.range[1]], { derivative }).data,
          )
        : [];
  }

  at(y: number): Float64Array {
    if (y < this.listed) return this.rows[y];
    const row = this.farRows.get(y) ?? basisAt(this.scale, Float64Array.of(y)).data;
    if (this.farRows.size < 10 * MOST_LISTED) this.farRows.set(y, row);
    return row;
  }
}

/** P(Y ≤ y) = F(h(⌊y⌋)), for counts or the codes of categories. */
export class DiscreteLaw extends Distribution {
  readonly support: Support;

  constructor(
    private readonly steps: Steps,
    private readonly coefficients: Float64Array,
    private readonly link: ProbabilityLink,
    /** Taken from h(0). */
    private readonly zero: number,
  ) {
    super();
    const { scale } = steps;
    this.support = {
      lower: 0,
      upper: scale.kind === "count" ? Infinity : scale.levels.length - 1,
      discrete: true,
    };
  }

  /** Whether the cdf falls somewhere. */
  get crosses(): boolean {
    const { coefficients, steps } = this;
    const increasing = coefficients.every((value, d) => d === 0 || value >= coefficients[d - 1]);
    const last = increasing ? 1 : steps.listed;
    for (let y = 0; y < last; y++) if (this.transform(y) > this.transform(y + 1)) return true;
    return !increasing && steps.line.length > 0 && dot(steps.line[1], coefficients) < 0;
  }

  /** h on the axis of a count's basis. */
  private atPosition(position: number): number {
    const { scale, line } = this.steps;
    if (scale.kind !== "count") return Number.NaN;
    const beyond = position - scale.basis.range[1];
    if (beyond < 0) return dot(evaluate(scale.basis, [position]).data, this.coefficients);
    return dot(line[0], this.coefficients) + beyond * dot(line[1], this.coefficients);
  }

  transform(outcome: number): number {
    const y = Math.floor(outcome);
    const edge = edgeAt(this.steps.scale, y);
    return edge !== 0 ? edge : dot(this.steps.at(y), this.coefficients) - (y === 0 ? this.zero : 0);
  }

  logDensity(y: number): number {
    return Number.isInteger(y)
      ? logInterval(this.link, this.transform(y - 1), this.transform(y))
      : -Infinity;
  }

  logCdf(y: number): number {
    return logInterval(this.link, -Infinity, this.transform(y));
  }

  logSurvival(y: number): number {
    return logInterval(this.link, this.transform(y), Infinity);
  }

  /** Adds the probability of each bin to `masses`, until at most `leftover` remains. `ends` are the bins' largest outcomes. */
  addMasses(masses: Float64Array, ends: readonly number[], leftover: number): void {
    for (let k = 0, below = 0; k < ends.length && 1 - below > leftover; k++) {
      const cdf = this.link.inverse(this.transform(ends[k]));
      masses[k] += cdf - below;
      below = cdf;
    }
  }

  protected override invert(logP: number, tail: Tail): number {
    const reached = (y: number): boolean =>
      tail === "lower" ? this.logCdf(y) >= logP : this.logSurvival(y) <= logP;
    let [low, high] = [-1, 0];
    while (!reached(high)) {
      if (high > Number.MAX_SAFE_INTEGER / 4) return Infinity;
      [low, high] = [high, 2 * high + 1];
    }
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (reached(middle)) high = middle;
      else low = middle;
    }
    return high;
  }

  /** E Y^`power` = Σ [(y + 1)^power − y^power] P(Y > y). Far counts are integrated, by the midpoint rule read backwards. */
  private moment(power: 1 | 2): number {
    const { scale, listed, line } = this.steps;
    const weight = (y: number): number => (power === 1 ? 1 : 2 * y + 1);
    let sum = 0;
    for (let y = 0; y < listed; y++) sum += weight(y) * Math.exp(this.logSurvival(y));
    if (scale.kind === "ordinal" || this.logSurvival(listed) < -40) return sum;
    // A logistic tail in log(y + 1) is a power law.
    if (scale.logged && this.link === logitLink && dot(line[1], this.coefficients) <= power)
      return Infinity;
    const tail = (t: number): number => {
      const logTail = this.link.logSurvival(this.atPosition(scale.logged ? t : Math.expm1(t)));
      return power === 1
        ? Math.exp(t + logTail)
        : 2 * Math.exp(2 * t + logTail) - Math.exp(t + logTail);
    };
    return sum + integrate(tail, Math.log(listed + 0.5), Infinity).value;
  }

  get mean(): number {
    return this.moment(1);
  }

  get variance(): number {
    const second = this.moment(2);
    return second === Infinity ? second : second - this.mean ** 2;
  }
}
