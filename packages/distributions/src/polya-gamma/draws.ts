import type { Random } from "../random.js";
import { inverseGaussianDraw } from "../variates.js";

/** The scale of the k-th gamma variable in the series of PG(b, c). */
const seriesWeight = (k: number, c: number): number => 2 / ((Math.PI * (2 * k - 1)) ** 2 + c * c);

/** The mean and variance of PG(1, c), for c ≥ 0. */
export function cumulantsPerUnit(c: number): [number, number] {
  const tanh = Math.tanh(c / 2);
  const sechSquared = Math.cosh(c / 2) ** -2;
  const mean = c < 1e-8 ? 0.25 : tanh / (2 * c);
  if (c > 1) return [mean, (2 * tanh - c * sechSquared) / (4 * c ** 3)];
  // (sinh c − c) / c³ by its series, since the difference cancels.
  let series = 0;
  for (let n = 19; n >= 3; n -= 2) series = (1 + series * c * c) / (n * (n - 1));
  return [mean, (series * sechSquared) / 4];
}

/**
 * An exact draw for b ≤ 1. The density of 4X is an inverse Gaussian kernel times the alternating
 * series Σ (−1)ⁿ (b)ₙ / n! × (1 + 2n / b) exp(−2n (n + b) / x) (Windle, Polson and Scott 2014), which
 * lies between 0 and 1. At least half of the proposals are accepted.
 */
function smallShapeDraw(random: Random, b: number, c: number): number {
  for (;;) {
    const x = inverseGaussianDraw(random, c / (2 * b), b * b);
    // The series is below 1e-18 from here on, less than any uniform draw.
    if (x > 50) continue;
    const u = random.uniform();
    for (let n = 1, sum = 1, rising = 1, previous = 1; ; n++) {
      rising *= (b + n - 1) / n;
      const term = rising * (1 + (2 * n) / b) * Math.exp((-2 * n * (n + b)) / x);
      sum += n % 2 === 1 ? -term : term;
      // Once the terms fall they keep falling, and each bounds the error of the sum.
      if (term <= previous && Math.abs(sum - u) >= term) {
        if (u < sum) return x / 4;
        break;
      }
      previous = term;
    }
  }
}

/**
 * The first terms of the series, and for the rest a gamma variable with its mean and variance. With
 * the number of terms used below, skewness and kurtosis are then off by less than 1e-10.
 */
function seriesDraw(random: Random, b: number, c: number, terms: number): number {
  let [restMean, restVariance] = cumulantsPerUnit(c);
  let sum = 0;
  for (let k = 1; k <= terms; k++) {
    const weight = seriesWeight(k, c);
    sum += weight * random.gamma(b);
    restMean -= weight;
    restVariance -= weight * weight;
  }
  return sum + (restVariance / restMean) * random.gamma((b * restMean * restMean) / restVariance);
}

/** A draw of PG(b, c) for c ≥ 0: a sum of exact draws, unless a short series is quicker. */
export function polyaGammaDraw(random: Random, b: number, c: number): number {
  const terms = 24 + Math.ceil(6 * c);
  if (b > terms) return seriesDraw(random, b, c, terms);
  const pieces = Math.ceil(b);
  let sum = 0;
  for (let i = 0; i < pieces; i++) sum += smallShapeDraw(random, b / pieces, c);
  return sum;
}
