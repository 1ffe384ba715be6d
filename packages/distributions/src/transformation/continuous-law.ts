import { findRoot, gaussLegendre, type QuadratureRule } from "@partialpool/numerics";
import { type SplineAt, splineAt } from "@partialpool/splines-and-penalties";
import { Distribution, REAL_LINE, type Support, type Tail } from "../distribution.js";
import type { ProbabilityLink } from "../probability-links.js";
import type { ContinuousScale } from "./scale.js";

/** The law of the transformed outcome. */
export type Latent = Pick<
  ProbabilityLink,
  "logCdf" | "logSurvival" | "logDensity" | "quantileOfLog"
>;

/** A continuous scale made ready for evaluation, shared by all its laws. */
export class Curve {
  readonly at: SplineAt;
  /** Between these h is one polynomial. */
  readonly breaks: readonly number[];
  readonly rule: QuadratureRule = gaussLegendre(12);

  constructor(readonly scale: ContinuousScale) {
    const { knots, degree, size } = scale.basis;
    this.at = splineAt(scale.basis);
    this.breaks = knots.slice(degree, size + 1);
  }
}

const GRID = 64;
/** Moments leave out the tails beyond this log probability. */
const NEGLIGIBLE = -40;

/** P(Y ≤ y) = F(h(y)), where h is a spline that follows its tangents beyond the support. */
export class ContinuousLaw extends Distribution {
  readonly support: Support = REAL_LINE;

  constructor(
    private readonly curve: Curve,
    private readonly coefficients: Float64Array,
    readonly latent: Latent,
  ) {
    super();
  }

  withLatent(latent: Latent): ContinuousLaw {
    return new ContinuousLaw(this.curve, this.coefficients, latent);
  }

  /** Whether the cdf falls somewhere. */
  get crosses(): boolean {
    const { curve, coefficients } = this;
    if (coefficients.every((value, d) => d === 0 || value >= coefficients[d - 1])) return false;
    const [lower, upper] = curve.scale.basis.range;
    for (let k = 0; k <= GRID; k++)
      if (curve.at(coefficients, lower + ((upper - lower) * k) / GRID, 1) < 0) return true;
    return false;
  }

  private slopeAt(y: number): number {
    return Math.max(this.curve.at(this.coefficients, y, 1), 1e-100);
  }

  transform(y: number): number {
    return Number.isFinite(y) ? this.curve.at(this.coefficients, y) : y;
  }

  /** The y with h(y) = z. */
  untransform(z: number): number {
    const [lower, upper] = this.curve.scale.basis.range;
    const end = z <= this.transform(lower) ? lower : z >= this.transform(upper) ? upper : undefined;
    if (end !== undefined) return end + (z - this.transform(end)) / this.slopeAt(end);
    const at = (t: number): number => (1 - t) * lower + t * upper;
    return at(findRoot((t) => this.transform(at(t)) - z, 0, 1));
  }

  logDensity(y: number): number {
    if (!Number.isFinite(y)) return Number.isNaN(y) ? y : -Infinity;
    return this.latent.logDensity(this.transform(y)) + Math.log(this.slopeAt(y));
  }

  logCdf(y: number): number {
    return this.latent.logCdf(this.transform(y));
  }

  logSurvival(y: number): number {
    return this.latent.logSurvival(this.transform(y));
  }

  protected override invert(logP: number, tail: Tail): number {
    return this.untransform(this.latent.quantileOfLog(logP, tail));
  }

  /**
   * E g(Y), over the outcome itself, since the inverse of a nearly flat h is hard to integrate. A
   * fixed rule serves on pieces over which h is a polynomial and rises little beside the latent spread.
   */
  private expectation(g: (y: number) => number): number {
    const { latent, curve } = this;
    const between = (logP: number): number[] =>
      (["lower", "upper"] as const).map((tail) => latent.quantileOfLog(logP, tail));
    const [[least, most], [low, high]] = [between(NEGLIGIBLE), between(-2)];
    const { nodes, weights } = curve.rule;
    const piece = (from: number, to: number, halvings: number): number => {
      const [below, above] = [this.transform(from), this.transform(to)];
      if (above < least || below > most) return 0;
      const [middle, reach] = [(from + to) / 2, (to - from) / 2];
      // In its tails the latent density is too small for the rule's error to matter.
      const allowed = Math.max(high - low, below - high, low - above);
      if ((halvings > 0 || above - below > allowed) && from < middle && middle < to)
        return piece(from, middle, halvings - 1) + piece(middle, to, halvings - 1);
      let sum = 0;
      for (let k = 0; k < nodes.length; k++) {
        const y = middle + reach * nodes[k];
        sum += weights[k] * g(y) * Math.exp(latent.logDensity(this.transform(y))) * this.slopeAt(y);
      }
      return reach * sum;
    };
    const [first, last] = [this.untransform(least), this.untransform(most)];
    const ends = [first, ...curve.breaks.filter((y) => y > first && y < last), last];
    const halvings = curve.scale.basis.degree > 2 ? 2 : 0;
    return ends.slice(1).reduce((total, to, k) => total + piece(ends[k], to, halvings), 0);
  }

  get mean(): number {
    // Measured from the median, so that an outcome far from zero loses no digits.
    const median = this.invert(-Math.LN2, "lower");
    return median + this.expectation((y) => y - median);
  }

  get variance(): number {
    const { mean } = this;
    return this.expectation((y) => (y - mean) ** 2);
  }
}
