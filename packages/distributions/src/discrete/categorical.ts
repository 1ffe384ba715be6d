import { log1mExp, logAddExp, logSubtractExp, sum } from "@partialpool/numerics";
import { finite, probability } from "../checks.js";
import type { Support, Tail } from "../distribution.js";
import { type ProbabilityLinkOptions, probabilityLink } from "../probability-links.js";
import type { Random } from "../random.js";
import { CountLaw } from "./count-law.js";

function logsOf(probabilities: ArrayLike<number>): Float64Array {
  const checked = Float64Array.from(probabilities, (p, k) => probability(`probabilities[${k}]`, p));
  if (Math.abs(sum(checked) - 1) > 1e-8)
    throw new RangeError(`probabilities must sum to 1, got ${sum(checked)}.`);
  return checked.map(Math.log);
}

const logSum = (logs: Float64Array): number => logs.reduce((a, b) => logAddExp(a, b), -Infinity);

/** The categories 0, 1, …, by their probabilities or by the logs of any weights. */
export class Categorical extends CountLaw {
  readonly support: Support;
  readonly mean: number;
  readonly variance: number;
  readonly probabilities: Float64Array;
  private readonly logs: Float64Array;

  constructor(
    parameters: { probabilities: ArrayLike<number> } | { logWeights: ArrayLike<number> },
  ) {
    super();
    const logWeights =
      "logWeights" in parameters
        ? Float64Array.from(parameters.logWeights)
        : logsOf(parameters.probabilities);
    const largest = logWeights.reduce((a, b) => Math.max(a, b), -Infinity);
    const shifted = logWeights.map((value) => value - finite("The largest of logWeights", largest));
    const total = finite("The log of the sum of logWeights", logSum(shifted));
    this.logs = shifted.map((value) => value - total);
    this.probabilities = this.logs.map(Math.exp);
    this.support = { lower: 0, upper: logWeights.length - 1, discrete: true };
    this.mean = sum(this.probabilities.map((p, k) => p * k));
    this.variance = sum(this.probabilities.map((p, k) => p * (k - this.mean) ** 2));
  }

  override draw(random: Random): number {
    let u = random.uniform();
    for (let k = 0; k < this.probabilities.length; k++) {
      u -= this.probabilities[k];
      if (u < 0) return k;
    }
    return this.probabilities.findLastIndex((p) => p > 0);
  }

  protected logMassAt(k: number): number {
    return this.logs[k];
  }

  protected logTailAt(k: number, tail: Tail): number {
    const [below, above] = [
      logSum(this.logs.subarray(0, k + 1)),
      logSum(this.logs.subarray(k + 1)),
    ];
    const [asked, other] = tail === "lower" ? [below, above] : [above, below];
    return asked < other ? asked : log1mExp(other);
  }
}

export interface CumulativeParameters extends ProbabilityLinkOptions {
  readonly mu: number;
  /** Increasing: one fewer than the categories. */
  readonly thresholds: ArrayLike<number>;
}

function cumulativeLogMasses({ mu, thresholds, link = "logit" }: CumulativeParameters): number[] {
  const latent = probabilityLink(link);
  finite("mu", mu);
  const inner = Array.from(thresholds, (value, k) => finite(`thresholds[${k}]`, value));
  const disorder = inner.findIndex((value, k) => value < inner[k - 1]);
  if (disorder >= 0) throw new RangeError(`thresholds must increase, but fall at ${disorder}.`);
  const cuts = [-Infinity, ...inner.map((value) => value - mu), Infinity];
  return cuts
    .slice(1)
    .map((to, k) =>
      cuts[k] < 0
        ? logSubtractExp(latent.logCdf(to), latent.logCdf(cuts[k]))
        : logSubtractExp(latent.logSurvival(cuts[k]), latent.logSurvival(to)),
    );
}

/** Ordered categories 0, 1, … with P(X ≤ k) = F(`thresholds`[k] − `mu`), where F inverts the link. */
export class Cumulative extends Categorical {
  constructor(parameters: CumulativeParameters) {
    super({ logWeights: cumulativeLogMasses(parameters) });
  }
}
