import { cloglogLink, loglogLink } from "../probability-links.js";
import { EULER, LocationScaleLaw, type MuSigma } from "./transformed-law.js";

/** The left-skewed Gumbel law, of minima: F(x) = 1 − exp(−exp((x − μ) / σ)). */
export class GumbelMin extends LocationScaleLaw {
  readonly mean: number = this.mu - EULER * this.sigma;
  readonly variance: number = (Math.PI * this.sigma) ** 2 / 6;

  constructor(parameters: MuSigma) {
    super(cloglogLink, parameters);
  }
}

/** The right-skewed Gumbel law, of maxima: F(x) = exp(−exp(−(x − μ) / σ)). */
export class GumbelMax extends LocationScaleLaw {
  readonly mean: number = this.mu + EULER * this.sigma;
  readonly variance: number = (Math.PI * this.sigma) ** 2 / 6;

  constructor(parameters: MuSigma) {
    super(loglogLink, parameters);
  }
}
