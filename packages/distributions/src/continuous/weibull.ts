import { logGammaRatio } from "@partialpool/numerics";
import { cloglogLink } from "../probability-links.js";
import { type MuSigma, ScaleShapeLaw } from "./transformed-law.js";

/** F(x) = 1 − exp(−(x / μ)^σ), with scale `mu` and shape `sigma`. */
export class Weibull extends ScaleShapeLaw {
  constructor(parameters: MuSigma) {
    super(cloglogLink, parameters);
  }

  protected logMoment(t: number): number {
    return logGammaRatio(1, t);
  }
}
