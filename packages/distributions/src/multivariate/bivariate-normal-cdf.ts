// P(X ≤ h, Y ≤ k) for standard normal X and Y with correlation ρ. Every method here integrates the
// identity of Plackett (1954): the derivative of the cdf in ρ is the density.
import {
  gaussLegendre,
  logAddExp,
  normalCdf,
  normalLogCdf,
  normalLogInterval,
  type QuadratureRule,
} from "@partialpool/numerics";
import { correlation } from "../checks.js";

const rules: QuadratureRule[] = [];

function unitRule(points: number): QuadratureRule {
  rules[points] ??= gaussLegendre(points, 0, 1);
  return rules[points];
}

/** From ρ = 0, over the angle asin r (Drezner and Wesolowsky 1990), with the rules of Genz (2004). */
function fromIndependence(h: number, k: number, rho: number): number {
  const { nodes, weights } = unitRule(Math.abs(rho) < 0.3 ? 6 : Math.abs(rho) < 0.75 ? 12 : 20);
  const angle = Math.asin(rho);
  const squares = (h * h + k * k) / 2;
  let sum = 0;
  for (let i = 0; i < nodes.length; i++) {
    const r = Math.sin(angle * nodes[i]);
    sum += weights[i] * Math.exp((r * h * k - squares) / (1 - r * r));
  }
  return normalCdf(h) * normalCdf(k) + (angle * sum) / (2 * Math.PI);
}

/**
 * The integral of the density from ρ to 1, over x = √(1 − r²). The steep factor times a Taylor
 * polynomial is integrated exactly, and only the remainder by the rule (Genz 2004, eq. 6).
 */
function toPerfectCorrelation(h: number, k: number, rho: number): number {
  const a2 = (1 - rho) * (1 + rho);
  const a = Math.sqrt(a2);
  const b = Math.abs(h - k);
  const b2 = b * b;
  const hk = h * k;
  if (a === 0 || hk < -100) return 0;
  const c = (4 - hk) / 8;
  const d = (12 - hk) / 16;
  const shared = (c * (1 - (d * b2) / 5)) / 3;
  let sum =
    a * Math.exp(-(b2 / a2 + hk) / 2) * (1 - (b2 - a2) * shared + (c * d * a2 * a2) / 5) -
    Math.exp(-hk / 2) * Math.sqrt(2 * Math.PI) * normalCdf(-b / a) * b * (1 - b2 * shared);
  const { nodes, weights } = unitRule(20);
  for (let i = 0; i < nodes.length; i++) {
    const x2 = a2 * nodes[i] * nodes[i];
    const r = Math.sqrt(1 - x2);
    const remainder = Math.exp((-hk * x2) / (2 * (1 + r) ** 2)) / r - (1 + c * x2 * (1 + d * x2));
    sum += a * weights[i] * Math.exp(-(b2 / x2 + hk) / 2) * remainder;
  }
  return sum / (2 * Math.PI);
}

/** The cdf with an absolute error near 1e-16. */
function absoluteCdf(h: number, k: number, rho: number): number {
  const least = Math.min(h, k);
  if (least < -40 || Math.max(h, k) > 40) return normalCdf(least);
  if (Math.abs(rho) < 0.925) return fromIndependence(h, k, rho);
  if (rho > 0) return normalCdf(least) - toPerfectCorrelation(h, k, rho);
  return Math.exp(normalLogInterval(-k, h)) + toPerfectCorrelation(h, -k, -rho);
}

const logCosh = (t: number): number => Math.log(Math.cosh(t));

/**
 * The log of the density's integral from −1 to ρ. With r = tanh t, A = (h + k)² / 8 and
 * B = (h − k)² / 8, the integrand is exp(−A − B − A e⁻²ᵗ − B e²ᵗ) / (2π cosh t). That is positive
 * and log-concave, so panels are laid outward from its peak until it has died away.
 */
function logIntegralFromOpposite(h: number, k: number, rho: number): number {
  const A = (h + k) ** 2 / 8;
  const B = (h - k) ** 2 / 8;
  if (A + B > 1e290) return -Infinity;
  const end = Math.atanh(rho);
  const rising = (t: number): boolean =>
    2 * (A * Math.exp(-2 * t) - B * Math.exp(2 * t)) > Math.tanh(t);
  let peak = end;
  if (!rising(end)) {
    let below = -200;
    while ((peak - below) * Math.sqrt(1 + A + B) > 0.1 && peak - below > 1e-13) {
      const middle = (below + peak) / 2;
      if (rising(middle)) below = middle;
      else peak = middle;
    }
  }
  const a = A * Math.exp(-2 * peak);
  const b = B * Math.exp(2 * peak);
  const logHeight = -A - B - a - b - logCosh(peak) - Math.log(2 * Math.PI);
  // The width of the peak is then lost in the rounding of its height.
  if (a + b > 1e17) return logHeight;
  const tanh = Math.tanh(peak);
  const relative = (u: number): number => {
    const grown = Math.expm1(2 * u);
    const ratio = Math.exp(2 * u);
    const coshRatio = (1 - tanh + (1 + tanh) * ratio) / (2 * Math.sqrt(ratio));
    return Math.exp(grown * (a / ratio - b)) / coshRatio;
  };
  const { nodes, weights } = unitRule(12);
  let sum = 0;
  for (const side of [-1, 1]) {
    const limit = side < 0 ? Infinity : end - peak;
    for (let done = 0; done < limit && relative(side * done) > 1e-16; ) {
      const [left, right] = [a * Math.exp(-2 * side * done), b * Math.exp(2 * side * done)];
      const scale = Math.min(1, 4 / Math.abs(left - right), 1.5 / Math.sqrt(left + right));
      const width = Math.min(scale, limit - done);
      for (let i = 0; i < nodes.length; i++)
        sum += width * weights[i] * relative(side * (done + width * nodes[i]));
      done += width;
    }
  }
  return logHeight + Math.log(sum);
}

function tailLogCdf(h: number, k: number, rho: number): number {
  const least = Math.min(h, k);
  if (rho === 1 || least === -Infinity || Math.max(h, k) > 40 + 2 * Math.abs(least))
    return normalLogCdf(least);
  const opposite = normalLogInterval(-k, h);
  return rho === -1 ? opposite : logAddExp(opposite, logIntegralFromOpposite(h, k, rho));
}

/** Below this the absolute error of the quick method would show as a relative one. */
const SMALL = 1e-5;

/** P(X ≤ h, Y ≤ k) for standard normal X and Y with correlation `rho`. */
export function bivariateNormalCdf(h: number, k: number, rho: number): number {
  const p = absoluteCdf(h, k, correlation("rho", rho));
  return p < SMALL ? Math.exp(tailLogCdf(h, k, rho)) : Math.min(p, 1);
}

/** The log of `bivariateNormalCdf`, with a small relative error near both 0 and 1. */
export function bivariateNormalLogCdf(h: number, k: number, rho: number): number {
  const p = absoluteCdf(h, k, correlation("rho", rho));
  if (p < SMALL) return tailLogCdf(h, k, rho);
  if (!(p > 0.99)) return Math.log(p);
  return Math.log1p(bivariateNormalCdf(-h, -k, rho) - normalCdf(-h) - normalCdf(-k));
}
