import { log1mExp } from "@partialpool/numerics";
import { finite, positive } from "../checks.js";
import { POSITIVE, type Support } from "../distribution.js";
import { probitLink } from "../probability-links.js";
import type { Random } from "../random.js";
import { type MuSigma, TransformedLaw } from "./transformed-law.js";

/** The law whose log is normal with mean `mu` and standard deviation `sigma`. */
export class LogNormal extends TransformedLaw {
  readonly support: Support = POSITIVE;
  readonly mean: number;
  readonly variance: number;
  readonly mu: number;
  readonly sigma: number;

  constructor({ mu, sigma }: MuSigma) {
    super(probitLink);
    this.mu = finite("mu", mu);
    this.sigma = positive("sigma", sigma);
    this.mean = Math.exp(mu + (sigma * sigma) / 2);
    this.variance = Math.exp(2 * (mu + sigma * sigma) + log1mExp(-sigma * sigma));
  }

  override draw(random: Random): number {
    return this.restore(random.normal());
  }

  protected standardise(x: number): number {
    return (Math.log(x) - this.mu) / this.sigma;
  }

  protected logSlope(x: number): number {
    return -Math.log(x) - Math.log(this.sigma);
  }

  protected restore(z: number): number {
    return Math.exp(this.mu + this.sigma * z);
  }
}
