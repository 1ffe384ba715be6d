import { logitLink } from "../probability-links.js";
import { LocationScaleLaw, type MuSigma } from "./transformed-law.js";

/** F(x) = 1 / (1 + exp(−(x − μ) / σ)) */
export class Logistic extends LocationScaleLaw {
  readonly mean: number = this.mu;
  readonly variance: number = (Math.PI * this.sigma) ** 2 / 3;

  constructor(parameters: MuSigma) {
    super(logitLink, parameters);
  }
}
