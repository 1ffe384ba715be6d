import { type RowArrays, rowArrays } from "@partialpool/distributions";
import { addScaled } from "@partialpool/linalg";
import type { Expansion } from "../../../algebra/row-surface.js";
import type { Target } from "./target.js";

/** A quadratic in the coefficients that resembles the log-likelihood: `linear`ᵀβ − ½ βᵀ `information` β. */
export interface StandIn {
  readonly information: Float64Array;
  readonly linear: Float64Array;
  /** The log σ at which it holds, for normal errors. At any other, it is exact after scaling. */
  readonly logSigma: number;
}

export function standInAt(
  { problem: { pattern, noise }, held }: Target,
  beta: Float64Array,
  { score, information }: Expansion,
): StandIn {
  const point = beta.slice();
  for (const j of held) point[j] = 0;
  return {
    information,
    linear: addScaled(pattern.multiply(information, point), 1, score),
    logSigma: noise === undefined ? 0 : beta[noise],
  };
}

/**
 * Averages the likelihood's derivatives over posterior draws. Where the posterior is skewed, the
 * quadratic with the average slope and curvature fits it much better than the expansion at the mode
 * (Opper and Archambeau 2009).
 */
export class StandInAverage {
  private count = 0;
  private readonly beta: Float64Array;
  private readonly first: RowArrays;
  private readonly second: RowArrays;

  constructor(private readonly target: Target) {
    const { problem } = target;
    this.beta = new Float64Array(problem.model.size);
    this.first = rowArrays(problem.rows.first.length, problem.rows.likelihood.rows);
    this.second = rowArrays(problem.rows.second.length, problem.rows.likelihood.rows);
  }

  add(beta: Float64Array): void {
    const { problem } = this.target;
    problem.rows.differentiate(beta, "expected");
    addScaled(this.beta, 1, beta);
    for (const [k, total] of this.first.entries()) addScaled(total, 1, problem.rows.first[k]);
    for (const [k, total] of this.second.entries()) addScaled(total, 1, problem.rows.second[k]);
    this.count++;
  }

  result(): StandIn {
    const average = (total: Float64Array): Float64Array => total.map((value) => value / this.count);
    return standInAt(
      this.target,
      average(this.beta),
      this.target.problem.rows.assemble(this.first.map(average), this.second.map(average)),
    );
  }
}
