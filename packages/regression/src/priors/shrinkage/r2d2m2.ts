// What the R2D2M2 prior implies before any data (Aguilar and Bürkner 2023). With τ² = R² / (1 − R²)
// and Dirichlet shares φ, a coefficient of term k is N(0, σ² φₖ τ² / vₖ).
import type { Random } from "@partialpool/distributions";
import { integrate, logAddExp, logBeta, logistic, softplus, sum } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import type { R2D2M2Prior } from "./settings.js";

type Options = R2D2M2Prior["options"];

/** The shapes a₁ and a₂ of the beta law of R². */
export function shapesOf({ mean, precision }: Options): [number, number] {
  return [mean * precision, (1 - mean) * precision];
}

/** A gamma draw with a small shape underflows, and its log does not. */
const logGammaDraw = (random: Random, shape: number): number =>
  Math.log(random.gamma(shape + 1)) - random.exponential() / shape;

export function drawShares(
  options: Options,
  terms: number,
  random: Random,
): { tauSquared: number; shares: Float64Array } {
  const [a1, a2] = shapesOf(options);
  const logs = new Float64Array(terms).map(() => logGammaDraw(random, options.concentration));
  const total = logs.reduce((a, b) => logAddExp(a, b));
  return {
    tauSquared: Math.exp(logGammaDraw(random, a1) - logGammaDraw(random, a2)),
    shares: logs.map((value) => Math.exp(value - total)),
  };
}

/** E f(s), for s the logit of a Beta(a, b) variable. `kink` is where f changes most. */
function overLogit(a: number, b: number, f: (s: number) => number, kink = 0): number {
  const constant = logBeta(a, b);
  const integrand = (s: number): number =>
    Math.exp(-a * softplus(-s) - b * softplus(s) - constant) * f(s);
  const [low, high] = [Math.log(a / b), kink].sort((x, y) => x - y);
  return sum(
    [
      [-Infinity, low],
      [low, high],
      [high, Infinity],
    ].map(([from, to]) => (from < to ? integrate(integrand, from, to).value : 0)),
  );
}

export interface R2D2M2Implications {
  /** One draw of R² and of each term's share of it. */
  draw(random: Random): { readonly R2: number; readonly shares: Float64Array };
  /** The marginal density of a coefficient, in units of σ over the sd of its covariate. */
  coefficientDensity(b: number): number;
  /** Of the shrinkage factor κ = 1 / (1 + c τ²), where c is the term's share times Σ x² / v. */
  shrinkageDensity(kappa: number, c: number): number;
  shrinkageMoment(order: number, c: number): number;
  /** E(1 − κ) for a coefficient with Σ x² / v = `size`. Its sum over the coefficients is the expected effective size. */
  meanKept(size: number): number;
}

/** `terms` counts the slopes, and each grouping's varying intercept and slopes. */
export function r2d2m2Implications({ options }: R2D2M2Prior, terms: number): R2D2M2Implications {
  if (!(Number.isInteger(terms) && terms >= 1))
    throw new InputError(`terms must be a whole number, at least 1; got ${terms}.`);
  const [a1, a2] = shapesOf(options);
  const alpha = options.concentration;
  /** E f(log λ). Only if a₁ is the sum of the concentrations is λ itself beta prime. */
  const overLambda = (f: (s: number) => number, kink: number): number => {
    if (terms === 1 || Math.abs(terms * alpha - a1) < 1e-12 * a1)
      return overLogit(terms === 1 ? a1 : alpha, a2, f, kink);
    const given = (logShare: number): number =>
      overLogit(a1, a2, (s) => f(s + logShare), kink - logShare);
    return overLogit(alpha, (terms - 1) * alpha, (s) => given(-softplus(-s)));
  };
  return {
    draw(random) {
      const { tauSquared, shares } = drawShares(options, terms, random);
      return { R2: 1 / (1 + 1 / tauSquared), shares };
    },
    coefficientDensity(b) {
      if (b === 0 && Math.min(a1, terms > 1 ? alpha : a1) <= 0.5) return Infinity;
      const logSquare = Math.log(b * b);
      const normal = (s: number): number =>
        Math.exp(-0.5 * (s + Math.exp(logSquare - s))) / Math.sqrt(2 * Math.PI);
      return overLambda((s) => (s > -1400 ? normal(s) : 0), b === 0 ? 0 : logSquare);
    },
    shrinkageDensity: (kappa, c) =>
      kappa < 0 || kappa > 1
        ? 0
        : (c ** a2 *
            (1 - kappa) ** (a1 - 1) *
            kappa ** (a2 - 1) *
            (1 + (c - 1) * kappa) ** (-a1 - a2)) /
          Math.exp(logBeta(a1, a2)),
    shrinkageMoment: (order, c) =>
      overLogit(a1, a2, (s) => logistic(-s - Math.log(c)) ** order, -Math.log(c)),
    meanKept: (size) => overLambda((s) => logistic(s + Math.log(size)), -Math.log(size)),
  };
}
