// Draws that several laws share.
import { logBetaKernel, logGammaKernel } from "@partialpool/numerics";
import type { Random } from "./random.js";

/** The log of a gamma draw of scale 1. The draw itself underflows for a small shape. */
export function logGammaDraw(random: Random, shape: number): number {
  if (shape >= 1) return Math.log(random.gamma(shape));
  return Math.log(random.gamma(shape + 1)) - random.exponential() / shape;
}

/**
 * An inverse Gaussian draw (Michael, Schucany and Haas 1976), written in the reciprocal of the mean
 * so that nothing cancels. At 0 it is a draw of Lévy's law.
 */
export function inverseGaussianDraw(random: Random, inverseMean: number, shape: number): number {
  const half = random.normal() ** 2 / (2 * shape);
  const inverseRoot = inverseMean + half + Math.sqrt(half) * Math.sqrt(half + 2 * inverseMean);
  return random.uniform() * (inverseRoot + inverseMean) <= inverseRoot
    ? 1 / inverseRoot
    : inverseRoot / inverseMean / inverseMean;
}

/** For a whole k ≥ 0 and mu > 0. */
export function poissonLogMass(k: number, mu: number): number {
  return k === 0 ? -mu : logGammaKernel(k, mu) - Math.log(k);
}

/** For a whole k from 0 to n and 0 < p < 1. */
export function binomialLogMass(k: number, n: number, p: number): number {
  if (k === 0 || k === n) return n * (k === 0 ? Math.log1p(-p) : Math.log(p));
  return logBetaKernel(k, n - k, p) + Math.log(n / k / (n - k));
}

/** Inversion for a small mean, else the transformed rejection PTRS of Hörmann (1993b). */
export function poissonDraw(random: Random, mu: number): number {
  if (mu < 10) {
    let k = 0;
    for (let mass = Math.exp(-mu), u = random.uniform(); u > mass && mass > 1e-18; ) {
      u -= mass;
      mass *= mu / ++k;
    }
    return k;
  }
  if (mu > 1e30) return mu;
  const b = 0.931 + 2.53 * Math.sqrt(mu);
  const a = -0.059 + 0.02483 * b;
  for (;;) {
    const u = random.uniform() - 0.5;
    const v = random.uniform();
    const edge = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / edge + b) * u + mu + 0.43);
    if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return k;
    const hat = (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
    if (k >= 0 && Math.log(v * hat) <= poissonLogMass(k, mu)) return k;
  }
}

/** Inversion for a small mean, else the transformed rejection BTRS of Hörmann (1993a). */
export function binomialDraw(random: Random, n: number, p: number): number {
  if (p > 0.5) return n - binomialDraw(random, n, 1 - p);
  if (n * p < 10) {
    let k = 0;
    let mass = Math.exp(n * Math.log1p(-p));
    for (let u = random.uniform(); u > mass && mass > 1e-18 && k < n; k++) {
      u -= mass;
      mass *= ((n - k) * p) / ((k + 1) * (1 - p));
    }
    return k;
  }
  const sd = Math.sqrt(n * p * (1 - p));
  const b = 1.15 + 2.53 * sd;
  const a = -0.0873 + 0.0248 * b + 0.01 * p;
  for (;;) {
    const u = random.uniform() - 0.5;
    const v = random.uniform();
    const edge = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / edge + b) * u + n * p + 0.5);
    if (k < 0 || k > n) continue;
    if (edge >= 0.07 && v <= 0.92 - 4.2 / b) return k;
    const hat = ((2.83 + 5.1 / b) * sd) / (a / (edge * edge) + b);
    const mode = Math.floor((n + 1) * p);
    if (Math.log(v * hat) <= binomialLogMass(k, n, p) - binomialLogMass(mode, n, p)) return k;
  }
}
