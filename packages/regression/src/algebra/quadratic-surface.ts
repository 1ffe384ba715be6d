// With normal errors of constant size the rows are needed once. For s = log σ and δ = β − β₀,
//   ℓ = constant − N s − ½ exp(−2s) RSS,   RSS = RSS₀ − 2 g₀ᵀδ + δᵀ A₀ δ.
import { addScaled, dot } from "@partialpool/linalg";
import type { Pattern } from "./pattern.js";
import type { Curvature, Expansion, LogLikelihood, RowSurface } from "./row-surface.js";

export class QuadraticSurface implements LogLikelihood {
  /** A₀, with zeros in the row and column of s. */
  private readonly unitInformation: Float64Array;
  private reference!: {
    beta: Float64Array;
    score: Float64Array;
    squares: number;
    constant: number;
  };

  /** `noise` is the coefficient s, and `count` is N. */
  constructor(
    private readonly rows: RowSurface,
    private readonly pattern: Pattern,
    private readonly noise: number,
    private readonly count: number,
    start: Float64Array,
  ) {
    const variance = Math.exp(2 * start[noise]);
    this.unitInformation = rows
      .expand(start, "expected")
      .information.map((value) => value * variance);
    this.unitInformation[pattern.position(noise, noise)] = 0;
    this.recentre(start);
  }

  /** RSS loses digits if it is far below RSS₀. */
  isAccurateAt(beta: Float64Array): boolean {
    const score = new Float64Array(beta.length);
    this.at(beta, score);
    const squares = (score[this.noise] + this.count) * Math.exp(2 * beta[this.noise]);
    return squares > this.reference.squares / 2;
  }

  /** Takes β₀ anew from the rows. */
  recentre(beta: Float64Array): void {
    const { noise, count } = this;
    const score = new Float64Array(beta.length);
    const value = this.rows.at(beta, score);
    const variance = Math.exp(2 * beta[noise]);
    // The score of s is the standardised sum of squares less N.
    const standardised = Math.max(0, score[noise] + count);
    score[noise] = 0;
    this.reference = {
      beta,
      score: score.map((slope) => slope * variance),
      squares: standardised * variance,
      constant: value + count * beta[noise] + standardised / 2,
    };
  }

  at(beta: Float64Array, score?: Float64Array): number {
    const { noise, count, reference } = this;
    const delta = addScaled(beta.slice(), -1, reference.beta);
    const slope = addScaled(
      reference.score.slice(),
      -1,
      this.pattern.multiply(this.unitInformation, delta),
    );
    const precision = Math.exp(-2 * beta[noise]);
    const standardised =
      precision * Math.max(0, reference.squares - dot(reference.score, delta) - dot(slope, delta));
    if (score) {
      for (let j = 0; j < score.length; j++) score[j] = precision * slope[j];
      score[noise] = standardised - count;
    }
    return reference.constant - count * beta[noise] - standardised / 2;
  }

  expand(beta: Float64Array, curvature: Curvature): Expansion {
    if (curvature === "scores") return this.rows.expand(beta, curvature);
    const { noise, count } = this;
    const { columnStart, rowIndex, mirror } = this.pattern;
    const score = new Float64Array(beta.length);
    this.at(beta, score);
    const information = addScaled(
      new Float64Array(mirror.length),
      Math.exp(-2 * beta[noise]),
      this.unitInformation,
    );
    for (let p = columnStart[noise]; p < columnStart[noise + 1]; p++) {
      information[p] =
        (curvature === "observed" ? 2 * score[rowIndex[p]] : 0) +
        (rowIndex[p] === noise ? 2 * count : 0);
      information[mirror[p]] = information[p];
    }
    return { score, information };
  }

  /** Only for a V with no variance in s, which the criteria maximise over. */
  traceGradient(beta: Float64Array, covariance: Float64Array): Float64Array {
    const trace = Math.exp(-2 * beta[this.noise]) * dot(covariance, this.unitInformation);
    return new Float64Array(beta.length).with(this.noise, -trace);
  }
}
