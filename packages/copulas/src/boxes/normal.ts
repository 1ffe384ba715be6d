// Normal boxes under any correlation matrix. The derivative in a limit is the density there times
// the conditional box of the rest, and that in a correlation is the like sum over the corners of
// its two variables (Plackett 1954).
import { bivariateNormalCdf } from "@partialpool/distributions";
import { type Box, type BoxSlopes, density, emptySlopes, mass, ofLog, pairAt } from "./box.js";
import { latticeBox } from "./lattice.js";
import { unitRule } from "./rules.js";

const corner = (h: number, k: number, rho: number): number =>
  h === -Infinity || k === -Infinity ? 0 : bivariateNormalCdf(h, k, rho);

/** P(a < X ≤ b, c < Y ≤ d), with each side mirrored into its lower tail. */
function rectangle(a: number, b: number, c: number, d: number, rho: number): number {
  if (a > -b) return rectangle(-b, -a, c, d, -rho);
  if (c > -d) return rectangle(a, b, -d, -c, -rho);
  return corner(b, d, rho) - corner(a, d, rho) - (corner(b, c, rho) - corner(a, c, rho));
}

/** The derivative of a box of two or three variables in the correlation of variables j and k. */
function cornerSum({ lower, upper }: Box, r: readonly number[], j: number, k: number): number {
  const rho = r[pairAt(j, k)];
  const q = 1 - rho * rho;
  const third = lower.length === 3 ? 3 - j - k : -1;
  const withJ = third < 0 ? 0 : r[pairAt(third, j)];
  const withK = third < 0 ? 0 : r[pairAt(third, k)];
  const onX = (withJ - rho * withK) / q;
  const onY = (withK - rho * withJ) / q;
  const sd = Math.sqrt(1 - onX * withJ - onY * withK);
  let total = 0;
  for (let which = 0; which < 4; which++) {
    const x = which & 1 ? lower[j] : upper[j];
    const y = which & 2 ? lower[k] : upper[k];
    if (!Number.isFinite(x + y)) continue;
    const mean = onX * x + onY * y;
    const rest = third < 0 ? 1 : mass((lower[third] - mean) / sd, (upper[third] - mean) / sd);
    const term = rest * Math.exp(-(x * x - 2 * rho * x * y + y * y) / (2 * q));
    total += which === 0 || which === 3 ? term : -term;
  }
  return total / (2 * Math.PI * Math.sqrt(q));
}

/** The density of variable j at x, times the box of the one or two others given that. */
function face({ lower, upper }: Box, r: readonly number[], j: number, x: number): number {
  if (!Number.isFinite(x)) return 0;
  if (lower.length === 1) return density(x);
  const k = j === 0 ? 1 : 0;
  const withK = r[pairAt(j, k)];
  const sdK = Math.sqrt(1 - withK * withK);
  const a = (lower[k] - withK * x) / sdK;
  const b = (upper[k] - withK * x) / sdK;
  if (lower.length === 2) return density(x) * mass(a, b);
  const l = 3 - j - k;
  const withL = r[pairAt(j, l)];
  const sdL = Math.sqrt(1 - withL * withL);
  const partial = (r[pairAt(k, l)] - withK * withL) / (sdK * sdL);
  return (
    density(x) *
    rectangle(a, b, (lower[l] - withL * x) / sdL, (upper[l] - withL * x) / sdL, partial)
  );
}

/** Three variables: from the box in which the first is independent, along a line of correlations. */
function triple(box: Box, r: readonly number[], multiple: number): number {
  const { lower, upper } = box;
  // The integrand is singular where the line reaches 1 / multiple, which sets the rate of the rule.
  const points = 4 + Math.ceil(4 * multiple + 13 / Math.acosh(2 / multiple - 1));
  const { nodes, weights } = unitRule(Math.min(points, 200));
  let total = mass(lower[0], upper[0]) * rectangle(lower[1], upper[1], lower[2], upper[2], r[2]);
  const along = [0, 0, r[2]];
  for (let i = 0; i < nodes.length; i++) {
    along[0] = nodes[i] * r[0];
    along[1] = nodes[i] * r[1];
    total += weights[i] * (r[0] * cornerSum(box, along, 0, 1) + r[1] * cornerSum(box, along, 0, 2));
  }
  return total;
}

/** Below this, the absolute error of `triple` would show as a relative one. */
const SMALL = 1e-8;

/**
 * A box of standard normal variables, with `correlation` as in `pairAt`. Its log is −∞ unless that
 * is positive definite. Over three variables need a lattice, of which `rough` takes a small one.
 */
export function normalBox(box: Box, correlation: readonly number[], rough = false): BoxSlopes {
  const { lower, upper } = box;
  const size = lower.length;
  if (size > 3) return latticeBox(box, correlation, rough);
  const slopes = emptySlopes(size, correlation.length);
  if (!correlation.every((rho) => Math.abs(rho) < 1)) return slopes;
  let probability = 1;
  if (size === 1) probability = mass(lower[0], upper[0]);
  if (size === 2) probability = rectangle(lower[0], upper[0], lower[1], upper[1], correlation[0]);
  if (size === 3) {
    const [a, b, c] = correlation;
    const explained = (a - b * c) ** 2 / (1 - c * c) + b * b;
    if (!(explained < 1 - 1e-9)) return slopes;
    probability = triple(box, correlation, Math.sqrt(explained));
    if (probability < SMALL) return latticeBox(box, correlation, false);
  }
  for (let j = 0; j < size; j++) {
    slopes.lower[j] = -face(box, correlation, j, lower[j]);
    slopes.upper[j] = face(box, correlation, j, upper[j]);
    for (let k = 0; k < j; k++) slopes.dependence[pairAt(j, k)] = cornerSum(box, correlation, j, k);
  }
  return ofLog(probability, slopes);
}
