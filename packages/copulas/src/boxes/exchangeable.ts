// With one correlation ρ ≥ 0 the variables are independent given a common factor w. The integral
// over w is of an entire, log-concave function, on which the trapezoidal rule converges geometrically.
import { sum } from "@partialpool/numerics";
import { type Box, type BoxSlopes, density, emptySlopes, mass, ofLog, zeros } from "./box.js";
import { normalBox } from "./normal.js";

/** The sum stops where the log of the integrand has fallen by this much. */
const DEPTH = 20;

function overFactor({ lower, upper }: Box, rho: number): BoxSlopes {
  const size = lower.length;
  const [loading, sd] = [Math.sqrt(rho), Math.sqrt(1 - rho)];
  // One over the root of the greatest curvature, which leaves an error near exp(−2π²).
  const step = sd / Math.sqrt(1 + (size - 1) * rho);
  const typical = lower.map((a, j) => {
    const inset = Math.min(0.5, (upper[j] - a) / 2);
    return Math.min(Math.max(0, a + inset), upper[j] - inset);
  });
  const first = Math.round((loading * sum(typical)) / (1 + (size - 1) * rho) / step);
  const slopes = emptySlopes(size, 1);
  const [atLower, atUpper] = [zeros(size), zeros(size)];
  let [total, top] = [0, -Infinity];
  for (let side = -1; side <= 1; side += 2) {
    for (let node = side < 0 ? first : first + 1; ; node += side) {
      const w = node * step;
      let log = -0.5 * w * w;
      let product = 1;
      let shifts = 0;
      let squares = 0;
      for (let j = 0; j < size; j++) {
        const a = (lower[j] - loading * w) / sd;
        const b = (upper[j] - loading * w) / sd;
        const share = mass(a, b);
        atLower[j] = -density(a) / (share * sd);
        atUpper[j] = density(b) / (share * sd);
        shifts += atLower[j] + atUpper[j];
        squares += (atLower[j] + atUpper[j]) ** 2;
        product *= share;
        if (product > 1e-100) continue;
        log += Math.log(product);
        product = 1;
      }
      log += Math.log(product);
      if (!(log > top - DEPTH)) break;
      const kept = log > top ? Math.exp(top - log) : 1;
      const weight = log > top ? 1 : Math.exp(log - top);
      top = Math.max(top, log);
      total = kept * total + weight;
      for (let j = 0; j < size; j++) {
        slopes.lower[j] = kept * slopes.lower[j] + weight * atLower[j];
        slopes.upper[j] = kept * slopes.upper[j] + weight * atUpper[j];
      }
      // Plackett's identity, summed over the pairs. Unlike the derivative of √ρ, it holds at 0.
      slopes.dependence[0] = kept * slopes.dependence[0] + (weight * (shifts ** 2 - squares)) / 2;
    }
  }
  return ofLog(total, slopes, top + Math.log(step * density(0)));
}

/** A box of standard normal variables, any two of which have the correlation `rho`. */
export function exchangeableBox(box: Box, rho: number, rough = false): BoxSlopes {
  const size = box.lower.length;
  if (size > 2 && rho >= 0 && rho < 1) return overFactor(box, rho);
  const slopes = normalBox(box, new Array((size * (size - 1)) / 2).fill(rho), rough);
  return { ...slopes, dependence: [sum(slopes.dependence)] };
}
