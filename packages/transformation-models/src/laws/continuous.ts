import {
  Distribution,
  type ProbabilityLink,
  REAL_LINE,
  type Support,
  type Tail,
} from "@partialpool/distributions";
import { findRoot, integrate } from "@partialpool/numerics";
import type { ContinuousScale } from "../model/scale.js";

/** The law of the transformed outcome. */
export type Latent = Pick<
  ProbabilityLink,
  "logCdf" | "logSurvival" | "logDensity" | "quantileOfLog"
>;

/** A Bernstein polynomial on [0, 1], by Horner's rule from the nearer end. */
function polynomial(coefficients: Float64Array, t: number): number {
  const degree = coefficients.length - 1;
  const near = Math.min(t, 1 - t);
  const ratio = near / (1 - near);
  let sum = 0;
  for (let m = degree; m >= 0; m--)
    sum = coefficients[t <= 0.5 ? m : degree - m] + (sum * ratio * (degree - m)) / (m + 1);
  return sum * (1 - near) ** degree;
}

const GRID = 64;

/** P(Y ≤ y) = F(h(y)), where h is a Bernstein polynomial that follows its tangents beyond the support. */
export class ContinuousLaw extends Distribution {
  readonly support: Support = REAL_LINE;
  /** The coefficients of dh/dt, for t = (y − lower) / width. */
  private readonly slopes: Float64Array;
  private readonly lower: number;
  private readonly width: number;

  constructor(
    private readonly scale: ContinuousScale,
    private readonly coefficients: Float64Array,
    readonly latent: Latent,
  ) {
    super();
    const { degree, range } = scale.basis;
    [this.lower, this.width] = [range[0], range[1] - range[0]];
    this.slopes = coefficients.slice(1).map((next, m) => degree * (next - coefficients[m]));
  }

  withLatent(latent: Latent): ContinuousLaw {
    return new ContinuousLaw(this.scale, this.coefficients, latent);
  }

  /** Whether the cdf falls somewhere. */
  get crosses(): boolean {
    if (this.slopes.every((slope) => slope >= 0)) return false;
    return Array.from({ length: GRID + 1 }, (_, k) => polynomial(this.slopes, k / GRID)).some(
      (slope) => slope < 0,
    );
  }

  private slopeAt(t: number): number {
    return Math.max(polynomial(this.slopes, Math.min(1, Math.max(0, t))), 1e-100);
  }

  transform(y: number): number {
    const t = (y - this.lower) / this.width;
    const inside = Math.min(1, Math.max(0, t));
    return (
      polynomial(this.coefficients, inside) +
      (t === inside ? 0 : (t - inside) * this.slopeAt(inside))
    );
  }

  /** The y with h(y) = z. */
  untransform(z: number): number {
    const { coefficients } = this;
    const end =
      z <= coefficients[0] ? 0 : z >= coefficients[coefficients.length - 1] ? 1 : undefined;
    const t =
      end === undefined
        ? findRoot((at) => polynomial(coefficients, at) - z, 0, 1)
        : end + (z - polynomial(coefficients, end)) / this.slopeAt(end);
    return this.lower + t * this.width;
  }

  logDensity(y: number): number {
    if (!Number.isFinite(y)) return Number.isNaN(y) ? y : -Infinity;
    return (
      this.latent.logDensity(this.transform(y)) +
      Math.log(this.slopeAt((y - this.lower) / this.width) / this.width)
    );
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

  /** E g(Y), over the outcome itself, since the inverse of a nearly flat h is hard to integrate. */
  private expectation(g: (y: number) => number): number {
    const ends = [-40, -8, -2].flatMap((logP) => [
      this.invert(logP, "lower"),
      this.invert(logP, "upper"),
    ]);
    const breaks = [...ends.slice(2), this.lower, this.lower + this.width]
      .filter((y) => y > ends[0] && y < ends[1])
      .sort((a, b) => a - b);
    return integrate((y) => g(y) * this.density(y), ends[0], ends[1], { breaks }).value;
  }

  get mean(): number {
    // Measured from below all the mass, so that the integral does not cancel to zero.
    const origin = this.invert(-8, "lower");
    return origin + this.expectation((y) => y - origin);
  }

  get variance(): number {
    const { mean } = this;
    return this.expectation((y) => (y - mean) ** 2);
  }
}
