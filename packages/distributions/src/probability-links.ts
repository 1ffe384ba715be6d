// The standard logistic, normal and Gumbel laws. They serve as links for a probability, and as the
// latent variables of which most laws with a closed-form cdf are monotone functions.
import {
  Dual,
  log1mExp,
  logistic,
  logit,
  normalCdf,
  normalHazard,
  normalHazardExcess,
  normalLogCdf,
  normalLogDensity,
  normalQuantile,
  normalQuantileOfLog,
  softplus,
} from "@partialpool/numerics";
import { StudentT } from "./continuous/student-t.js";
import { otherTail, type Tail } from "./distribution.js";
import { chooseLink, type SmoothLink } from "./links.js";

/** A link whose inverse is the cdf F of a latent variable with density f. */
export interface ProbabilityLink extends SmoothLink {
  logCdf(eta: number): number;
  logSurvival(eta: number): number;
  logDensity(eta: number): number;
  /** f′ / f */
  logDensitySlope(eta: number): number;
  /** The second derivative of log f. */
  logDensityCurvature(eta: number): number;
  /** The derivative of log F, or of log(1 − F) for the upper tail. */
  logTailSlope(eta: number, tail: Tail): number;
  /** The second derivative of the same, given the first. */
  logTailCurvature(eta: number, tail: Tail, slope: number): number;
  /** The η at which the log of a tail is `logP`. */
  quantileOfLog(logP: number, tail: Tail): number;
}

const sign = (tail: Tail): number => (tail === "lower" ? 1 : -1);

export const logitLink: ProbabilityLink = {
  name: "logit",
  apply: logit,
  inverse: logistic,
  dualInverse: (eta) => eta.logistic(),
  logCdf: (eta) => -softplus(-eta),
  logSurvival: (eta) => -softplus(eta),
  logDensity: (eta) => -softplus(eta) - softplus(-eta),
  logDensitySlope: (eta) => -Math.tanh(eta / 2),
  logDensityCurvature: (eta) => -2 * logistic(eta) * logistic(-eta),
  logTailSlope: (eta, tail) => sign(tail) * logistic(-sign(tail) * eta),
  logTailCurvature: (eta) => -logistic(eta) * logistic(-eta),
  quantileOfLog: (logP, tail) => sign(tail) * (logP - log1mExp(logP)),
};

export const probitLink: ProbabilityLink = {
  name: "probit",
  apply: normalQuantile,
  inverse: normalCdf,
  dualInverse: (eta) => dualLogTail(probitLink, eta, "lower").exp(),
  logCdf: normalLogCdf,
  logSurvival: (eta) => normalLogCdf(-eta),
  logDensity: normalLogDensity,
  logDensitySlope: (eta) => -eta,
  logDensityCurvature: () => -1,
  logTailSlope: (eta, tail) => sign(tail) * normalHazard(-sign(tail) * eta),
  logTailCurvature(eta, tail, slope) {
    const depth = -sign(tail) * eta;
    return depth < 8 ? -slope * (slope + eta) : -Math.abs(slope) * normalHazardExcess(depth);
  },
  quantileOfLog: (logP, tail) => sign(tail) * normalQuantileOfLog(logP),
};

/** The latent law is the Gumbel law of minima. */
export const cloglogLink: ProbabilityLink = {
  name: "cloglog",
  apply: (p) => Math.log(-Math.log1p(-p)),
  inverse: (eta) => -Math.expm1(-Math.exp(eta)),
  dualInverse: (eta) => dualLogTail(cloglogLink, eta, "lower").exp(),
  logCdf: (eta) => (eta < -40 ? eta : log1mExp(-Math.exp(eta))),
  logSurvival: (eta) => -Math.exp(eta),
  logDensity: (eta) => (eta === Infinity ? -Infinity : eta - Math.exp(eta)),
  logDensitySlope: (eta) => -Math.expm1(eta),
  logDensityCurvature: (eta) => -Math.exp(eta),
  logTailSlope(eta, tail) {
    const t = Math.exp(eta);
    if (tail === "upper") return -t;
    return eta < -40 ? 1 : eta > 7 ? 0 : t / Math.expm1(t);
  },
  logTailCurvature(eta, tail, slope) {
    if (tail === "upper" || slope === 0) return slope;
    const t = Math.exp(eta);
    // The Bernoulli series of t / (eᵗ − 1) takes over where 1 − slope cancels.
    return slope * (t < 0.01 ? -t * (0.5 + t * (1 / 12 - (t * t) / 720)) : 1 - t - slope);
  },
  quantileOfLog(logP, tail) {
    if (tail === "upper") return Math.log(-logP);
    return logP < -40 ? logP : Math.log(-log1mExp(logP));
  },
};

/** The mirror image of cloglog: the latent law is the Gumbel law of maxima. */
export const loglogLink: ProbabilityLink = {
  name: "loglog",
  apply: (p) => -Math.log(-Math.log(p)),
  inverse: (eta) => Math.exp(-Math.exp(-eta)),
  dualInverse: (eta) => dualLogTail(loglogLink, eta, "lower").exp(),
  logCdf: (eta) => cloglogLink.logSurvival(-eta),
  logSurvival: (eta) => cloglogLink.logCdf(-eta),
  logDensity: (eta) => cloglogLink.logDensity(-eta),
  logDensitySlope: (eta) => Math.expm1(-eta),
  logDensityCurvature: (eta) => -Math.exp(-eta),
  logTailSlope: (eta, tail) => -cloglogLink.logTailSlope(-eta, otherTail(tail)),
  logTailCurvature: (eta, tail, slope) =>
    cloglogLink.logTailCurvature(-eta, otherTail(tail), -slope),
  quantileOfLog: (logP, tail) => -cloglogLink.quantileOfLog(logP, otherTail(tail)),
};

/** The latent law is Student's t, whose heavy tails make the fit robust (Liu 2004). */
function robitLink(name: string, df: number): ProbabilityLink {
  const law = new StudentT({ nu: df });
  const link: ProbabilityLink = {
    name,
    apply: (p) => law.quantile(p),
    inverse: (eta) => law.cdf(eta),
    dualInverse: (eta) => dualLogTail(link, eta, "lower").exp(),
    logCdf: (eta) => law.logCdf(eta),
    logSurvival: (eta) => law.logSurvival(eta),
    logDensity: (eta) => law.logDensity(eta),
    logDensitySlope: (eta) => (-(df + 1) * eta) / (df + eta * eta),
    logDensityCurvature: (eta) => (-(df + 1) * (df - eta * eta)) / (df + eta * eta) ** 2,
    logTailSlope: (eta, tail) =>
      sign(tail) * Math.exp(law.logDensity(eta) - law.logCdf(sign(tail) * eta)),
    logTailCurvature: (eta, _tail, slope) => slope * (link.logDensitySlope(eta) - slope),
    quantileOfLog: (logP, tail) => law.quantileOfLog(logP, tail),
  };
  return link;
}

export interface ProbabilityLinkOptions {
  /** Default logit. "robit5" is the cdf of Student's t with 5 degrees of freedom. */
  readonly link?: "logit" | "probit" | "cloglog" | `robit${number}`;
}

export function probabilityLink(name: string): ProbabilityLink {
  const df = Number(/^robit(.+)$/.exec(name)?.[1]);
  if (df > 0 && df < Infinity) return robitLink(name, df);
  if (String(name).startsWith("robit"))
    throw new RangeError(`link must give the degrees of freedom, as in robit5, got ${name}.`);
  return chooseLink(name, [logitLink, probitLink, cloglogLink]);
}

export function dualLogDensity(link: ProbabilityLink, z: Dual): Dual {
  const value = link.logDensity(z.value);
  if (z.size === 0 || value === -Infinity) return Dual.constant(value);
  return z.chain(value, link.logDensitySlope(z.value), link.logDensityCurvature(z.value));
}

export function dualLogTail(link: ProbabilityLink, z: Dual, tail: Tail): Dual {
  const value = tail === "lower" ? link.logCdf(z.value) : link.logSurvival(z.value);
  if (z.size === 0 || value === 0 || value === -Infinity) return Dual.constant(value);
  const slope = link.logTailSlope(z.value, tail);
  return z.chain(value, slope, link.logTailCurvature(z.value, tail, slope));
}
