import {
  log1mExp,
  logistic,
  logit,
  normalCdf,
  normalLogCdf,
  normalLogDensity,
  normalQuantile,
  softplus,
} from "@partialpool/numerics";

/** Maps a parameter to its linear predictor η, and back. */
export interface Link {
  readonly name: string;
  apply(parameter: number): number;
  inverse(eta: number): number;
}

/** A link whose inverse is the cdf F of a latent variable with density f. */
export interface ProbabilityLink extends Link {
  logCdf(eta: number): number;
  logSurvival(eta: number): number;
  logDensity(eta: number): number;
  /** f′ / f */
  logDensitySlope(eta: number): number;
}

export const identityLink: Link = { name: "identity", apply: (x) => x, inverse: (eta) => eta };

export const logLink: Link = { name: "log", apply: Math.log, inverse: Math.exp };

export const logitLink: ProbabilityLink = {
  name: "logit",
  apply: logit,
  inverse: logistic,
  logCdf: (eta) => -softplus(-eta),
  logSurvival: (eta) => -softplus(eta),
  logDensity: (eta) => -softplus(eta) - softplus(-eta),
  logDensitySlope: (eta) => -Math.tanh(eta / 2),
};

export const probitLink: ProbabilityLink = {
  name: "probit",
  apply: normalQuantile,
  inverse: normalCdf,
  logCdf: normalLogCdf,
  logSurvival: (eta) => normalLogCdf(-eta),
  logDensity: normalLogDensity,
  logDensitySlope: (eta) => -eta,
};

export const cloglogLink: ProbabilityLink = {
  name: "cloglog",
  apply: (p) => Math.log(-Math.log1p(-p)),
  inverse: (eta) => -Math.expm1(-Math.exp(eta)),
  logCdf: (eta) => (eta < -40 ? eta : log1mExp(-Math.exp(eta))),
  logSurvival: (eta) => -Math.exp(eta),
  logDensity: (eta) => eta - Math.exp(eta),
  logDensitySlope: (eta) => -Math.expm1(eta),
};
