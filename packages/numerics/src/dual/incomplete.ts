// Derivatives of the incomplete gamma and beta functions, in their shapes too.
import { isBelowBetaCentre, logIncompleteBeta } from "../special/incomplete-beta.js";
import { logIncompleteGamma } from "../special/incomplete-gamma.js";
import { logistic, softplus } from "../special/logarithms.js";
import { Dual } from "./dual.js";
import { dualLogBeta, dualLogGammaKernel } from "./special.js";
import { integratedMoments, summedMoments, type TailMoments } from "./tail-moments.js";

/** `side` is −1 for the lower tail and 1 for the upper. */
function gammaMoments(shape: number, x: number, side: number): TailMoments {
  return integratedMoments({
    alpha: shape,
    beta: x,
    A: (s) => side * s,
    B: (s) => -Math.expm1(side * s),
    shape(s) {
      const point = x * Math.exp(side * s);
      return [shape - point, point];
    },
  });
}

/** `logIncompleteGamma` of dual numbers. */
export function dualLogIncompleteGamma(
  shape: Dual,
  x: Dual,
  tail: "lower" | "upper" = "lower",
): Dual {
  const [alpha, beta] = [shape.value, x.value];
  if ((shape.size === 0 && x.size === 0) || !(beta > 0 && beta < Infinity))
    return Dual.constant(logIncompleteGamma(alpha, beta, tail));
  const logLower = logIncompleteGamma(alpha, beta);
  // The series serves the upper tail too, as long as little cancels in 1 − P.
  const summable = beta > 1e-100 && beta < 500 && logLower < -1e-3;
  const near = summable || beta < alpha + 1 ? "lower" : "upper";
  const { means, covariances } = summable
    ? summedMoments(alpha, beta, 0, 1)
    : gammaMoments(alpha, beta, near === "lower" ? -1 : 1);
  const logTail = Dual.compose([shape, x], 0, means, covariances)
    .add(dualLogGammaKernel(shape, x))
    .chain(near === "lower" ? logLower : logIncompleteGamma(alpha, beta, near), 1, 0);
  return tail === near ? logTail : logTail.log1mExp();
}

function betaMoments(alpha: number, beta: number, logit: number): TailMoments {
  const [x, y] = [logistic(logit), logistic(-logit)];
  if (x < 0.9 && (alpha + beta) * x < 500) return summedMoments(alpha, alpha + beta, 1, x);
  // A and B are the logs of x and y at the logit less s, relative to those at s = 0.
  const B = (s: number): number =>
    x < 0.5 || s < 1 ? -Math.log1p(x * Math.expm1(-s)) : -Math.log(y + x * Math.exp(-s));
  return integratedMoments({
    alpha,
    beta,
    A: (s) => (s < 700 ? -Math.log1p(y * Math.expm1(s)) : B(s) - s),
    B,
    shape(s) {
      const [p, q] = [logistic(logit - s), logistic(s - logit)];
      return [alpha * q - beta * p, (alpha + beta) * p * q];
    },
  });
}

function lowerBetaTail(a: Dual, b: Dual, logit: Dual, x: number, y: number): Dual {
  const [alpha, beta] = [a.value, b.value];
  const { mass, means, covariances } = betaMoments(alpha, beta, logit.value);
  const kernel = a
    .mul(-softplus(-logit.value))
    .sub(b.mul(softplus(logit.value)))
    .sub(dualLogBeta(a, b));
  const slope = 1 / mass;
  const mixed = means.map((mean) => -slope * mean);
  const hessian = [...covariances, ...mixed, slope * (alpha * y - beta * x - slope)];
  const logTail = kernel.add(
    Dual.compose([a, b, logit], Math.log(mass), [...means, slope], hessian),
  );
  return x > 1e-300 ? logTail.chain(logIncompleteBeta(alpha, beta, x, "lower", y), 1, 0) : logTail;
}

/** `logIncompleteBeta` of dual numbers. It takes the logit of x, which is precise at both ends. */
export function dualLogIncompleteBeta(
  a: Dual,
  b: Dual,
  logit: Dual,
  tail: "lower" | "upper" = "lower",
): Dual {
  const [x, y] = [logistic(logit.value), logistic(-logit.value)];
  const constant = a.size === 0 && b.size === 0 && logit.size === 0 && Math.min(x, y) > 1e-300;
  if (constant || !Number.isFinite(logit.value))
    return Dual.constant(logIncompleteBeta(a.value, b.value, x, tail, y));
  const below = isBelowBetaCentre(a.value, b.value, x, y);
  const near = below ? lowerBetaTail(a, b, logit, x, y) : lowerBetaTail(b, a, logit.neg(), y, x);
  return below === (tail === "lower") ? near : near.log1mExp();
}
