// Derivatives of the incomplete gamma and beta functions, in their shapes too. Either tail is a
// kernel times ∫ exp(α A(s) + β B(s)) ds over s > 0, so the derivatives of its log in α and β are
// the means and covariances of A and B under that weight. Their cost does not grow with the shapes.
import { gaussLegendre, type QuadratureRule } from "../quadrature/gauss.js";
import { isBelowBetaCentre, logIncompleteBeta } from "../special/incomplete-beta.js";
import { logIncompleteGamma } from "../special/incomplete-gamma.js";
import { logistic, softplus } from "../special/logarithms.js";
import { Dual } from "./dual.js";
import { dualLogBeta, dualLogGammaKernel } from "./special.js";

/** A log-concave weight that is 1 at s = 0. */
interface TailWeight {
  readonly alpha: number;
  readonly beta: number;
  A(s: number): number;
  B(s: number): number;
  /** The first derivative and minus the second of the log weight. */
  shape(s: number): readonly [slope: number, curvature: number];
}

let rule: QuadratureRule | undefined;

function tailMoments({ alpha, beta, A, B, shape }: TailWeight): {
  mass: number;
  means: number[];
  covariances: number[];
} {
  rule ??= gaussLegendre(16, 0, 1);
  const { nodes, weights } = rule;
  let [mass, a, b, aa, ab, bb] = [0, 0, 0, 0, 0, 0];
  // The cap ends the march where huge shapes leave only rounding error in the weight.
  for (let panel = 0, from = 0, height = 1; height > 1e-17 && panel < 1100; panel++) {
    const [slope, curvature] = shape(from);
    const width = Math.min(Math.max(1.5, from), 16 / Math.abs(slope), 4.5 / Math.sqrt(curvature));
    for (let i = 0; i < nodes.length; i++) {
      const s = from + width * nodes[i];
      const first = A(s);
      const second = B(s);
      height = Math.exp(Math.min(alpha * first + beta * second, 700));
      const weight = width * weights[i] * height;
      mass += weight;
      a += weight * first;
      b += weight * second;
      aa += weight * first * first;
      ab += weight * first * second;
      bb += weight * second * second;
    }
    from += width;
  }
  a /= mass;
  b /= mass;
  const covariances = [aa / mass - a * a, ab / mass - a * b, bb / mass - b * b];
  return { mass, means: [a, b], covariances };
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
  const near = beta < alpha + 1 ? "lower" : "upper";
  const side = near === "lower" ? -1 : 1;
  const { means, covariances } = tailMoments({
    alpha,
    beta,
    A: (s) => side * s,
    B: (s) => -Math.expm1(side * s),
    shape(s) {
      const point = beta * Math.exp(side * s);
      return [alpha - point, point];
    },
  });
  const logTail = Dual.compose([shape, x], 0, means, covariances)
    .add(dualLogGammaKernel(shape, x))
    .chain(logIncompleteGamma(alpha, beta, near), 1, 0);
  return tail === near ? logTail : logTail.log1mExp();
}

function lowerBetaTail(a: Dual, b: Dual, logit: Dual, x: number, y: number): Dual {
  const [alpha, beta] = [a.value, b.value];
  // The logs of x and y at the logit less s, relative to those at s = 0.
  const B = (s: number): number =>
    x < 0.5 || s < 1 ? -Math.log1p(x * Math.expm1(-s)) : -Math.log(y + x * Math.exp(-s));
  const { mass, means, covariances } = tailMoments({
    alpha,
    beta,
    A: (s) => (s < 700 ? -Math.log1p(y * Math.expm1(s)) : B(s) - s),
    B,
    shape(s) {
      const [p, q] = [logistic(logit.value - s), logistic(s - logit.value)];
      return [alpha * q - beta * p, (alpha + beta) * p * q];
    },
  });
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
