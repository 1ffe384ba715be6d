// What the Gaussian and t copulas share. Both work on scores: quantiles of a symmetric law.
import { Dual, log1mExp, logistic, softplus } from "@partialpool/numerics";
import { insideUnit } from "../parameters.js";

/** logit F(a) for a symmetric law, from the log of the tail beyond a. */
export function logitOfTail(score: number, logTail: number): number {
  return Math.sign(score) * (log1mExp(logTail) - logTail);
}

/** The log of the smaller of u and 1 − u. */
export const logSmallerTail = (x: number): number => -softplus(Math.abs(x));

/** The score of x with its derivatives, given the law's log density and its slope at the score. */
export function scoreOf(x: Dual, score: number, logDensity: number, logSlope: number): Dual {
  const logTail = logSmallerTail(x.value);
  const first = Math.exp(2 * logTail + Math.abs(x.value) - logDensity);
  return x.chain(score, first, first * (1 - 2 * logistic(x.value) - logSlope * first));
}

/**
 * log C with its derivatives, from its value alone. C is an integral, but its three partial
 * derivatives, in both scores and ρ, are closed forms: `logPartials` gives their logs.
 */
export function logCdfWithDerivatives(
  inputs: readonly [Dual, Dual, Dual],
  logCdf: number,
  logPartials: (a: Dual, b: Dual, rho: Dual) => readonly Dual[],
): Dual {
  if (inputs.every(({ size }) => size === 0)) return Dual.constant(logCdf);
  const [a, b, rho] = Dual.variables([inputs[0].value, inputs[1].value, inputs[2].value], 1);
  const partials = logPartials(a, b, rho);
  const gradient = partials.map(({ value }) => Math.exp(value - logCdf));
  const hessian: number[] = [];
  for (let k = 0; k < 3; k++)
    for (let l = 0; l <= k; l++)
      hessian.push(gradient[k] * (partials[k].gradient(l) - gradient[l]));
  return Dual.compose(inputs, logCdf, gradient, hessian);
}

export const ellipticalTau = (rho: number): number => (2 / Math.PI) * Math.asin(rho);

export const correlationOfTau = (tau: number): number => insideUnit(Math.sin((Math.PI / 2) * tau));

export function dualCorrelationOfTau(tau: Dual): Dual {
  const rate = Math.PI / 2;
  const rho = correlationOfTau(tau.value);
  return tau.chain(rho, rate * Math.cos(rate * tau.value), -rate * rate * rho);
}
