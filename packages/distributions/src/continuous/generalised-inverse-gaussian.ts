import { finite, nonNegative, positive } from "../checks.js";
import { QuadratureLaw } from "../derived/quadrature-law.js";
import { POSITIVE, type Support } from "../distribution.js";
import type { Random } from "../random.js";
import { logRatio } from "./transformed-law.js";

/** weight × (eˢ − 1 − s), which is 0 for no weight at any s. */
const excess = (weight: number, s: number): number =>
  weight === 0 ? 0 : weight * (Math.expm1(s) - s);

const excessSlope = (weight: number, s: number): number =>
  weight === 0 ? 0 : weight * Math.expm1(s);

/**
 * One side of the envelope of exp(−excess(rising, s) − excess(falling, −s)) for s > 0: it is flat up
 * to `flat`, then follows the tangent at a point where the log density has dropped by about 1.
 */
function envelope(rising: number, falling: number): { flat: number; decay: number } {
  const s = Math.min(
    Math.log1p(1 / rising + Math.sqrt(2 / rising)),
    1 / falling + Math.sqrt(2 / falling),
  );
  const decay = 1 / (excessSlope(rising, s) - excessSlope(falling, -s));
  return { flat: s - decay * (excess(rising, s) + excess(falling, -s)), decay };
}

/**
 * The law with density proportional to x^(λ − 1) exp(−(χ / x + ψ x) / 2). `chi` may be 0 for a
 * positive `lambda` (a gamma law), and `psi` for a negative one (an inverse gamma law).
 */
export class GeneralisedInverseGaussian extends QuadratureLaw {
  readonly support: Support = POSITIVE;
  readonly lambda: number;
  readonly chi: number;
  readonly psi: number;
  /** log X peaks at log `centre`, where ψx / 2 is `rising` and χ / (2x) is `falling`. */
  private readonly centre: number;
  private readonly rising: number;
  private readonly falling: number;

  constructor({ lambda, chi, psi }: { lambda: number; chi: number; psi: number }) {
    super();
    this.lambda = finite("lambda", lambda);
    this.chi = (lambda > 0 ? nonNegative : positive)("chi", chi);
    this.psi = (lambda < 0 ? nonNegative : positive)("psi", psi);
    const omega = Math.sqrt(chi) * Math.sqrt(psi);
    const larger = (Math.abs(lambda) + Math.hypot(lambda, omega)) / 2;
    const smaller = (omega / 2) * (omega / 2 / larger);
    [this.rising, this.falling] = lambda >= 0 ? [larger, smaller] : [smaller, larger];
    this.centre = lambda >= 0 ? (2 * larger) / psi : chi / (2 * larger);
  }

  /** Rejection for log X, whose density is log-concave at all parameters (Devroye 2014). */
  override draw(random: Random): number {
    const right = envelope(this.rising, this.falling);
    const left = envelope(this.falling, this.rising);
    const leftArea = left.flat + left.decay;
    for (;;) {
      const position = random.uniform() * (leftArea + right.flat + right.decay) - leftArea;
      const { flat, decay } = position < 0 ? left : right;
      const drop = Math.abs(position) > flat ? random.exponential() : 0;
      const s = drop > 0 ? Math.sign(position) * (flat + decay * drop) : position;
      if (random.exponential() > -this.logHeight(s) - drop) return this.centre * Math.exp(s);
    }
  }

  protected logKernel(x: number): number {
    return this.logHeight(logRatio(x, this.centre)) - Math.log(x);
  }

  protected override typicalValue(): number {
    return this.centre;
  }

  private logHeight(s: number): number {
    return -excess(this.rising, s) - excess(this.falling, -s);
  }
}
