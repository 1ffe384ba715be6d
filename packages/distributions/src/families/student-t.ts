import {
  Dual,
  dualLogGammaRatio,
  dualLogIncompleteBeta,
  quantileOfSorted,
  trigamma,
} from "@partialpool/numerics";
import { buildFamily, standardDeviation } from "../build-family.js";
import { StudentT } from "../continuous/student-t.js";
import type { Family } from "../family.js";
import { logLink } from "../links.js";
import { centred, LOCATION_SCALE } from "./transformed.js";

function standardLogDensity(z: Dual, nu: Dual): Dual {
  const logBase =
    Math.abs(z.value) < 1e100 ? z.square().div(nu).log1p() : z.abs().log().mul(2).sub(nu.log());
  return dualLogGammaRatio(nu.div(2), Dual.constant(0.5)).sub(
    logBase.mul(nu.add(1)).add(nu.mul(Math.PI).log()).div(2),
  );
}

/** log P(T ≤ z) */
function standardLogCdf(z: Dual, nu: Dual): Dual {
  if (Math.abs(z.value) > 1e-3 * Math.sqrt(Math.min(nu.value, 1))) {
    const logit = nu.log().sub(z.abs().log().mul(2));
    const beyond = dualLogIncompleteBeta(nu.div(2), Dual.constant(0.5), logit).sub(Math.LN2);
    return z.value < 0 ? beyond : beyond.log1mExp();
  }
  // The logit above has a pole at z = 0, so near it the density is integrated by Gauss's rule.
  const node = Math.sqrt(0.15);
  const at = (t: number, weight: number): Dual =>
    standardLogDensity(z.mul(t), nu)
      .exp()
      .mul(weight / 18);
  return at(0.5 - node, 5)
    .add(at(0.5, 8))
    .add(at(0.5 + node, 5))
    .mul(z)
    .add(0.5)
    .log();
}

/** The information in ν, by its expansion in 1 / ν where the formula cancels. */
function informationInNu(nu: number): number {
  if (nu > 1000) return (3.5 - 13 / nu + 39.5 / nu ** 2) / nu ** 4;
  return (
    (trigamma(nu / 2) - trigamma((nu + 1) / 2)) / 4 - (nu + 5) / (2 * nu * (nu + 1) * (nu + 3))
  );
}

/** Heavy-tailed outcomes: location `mu`, scale `sigma` and degrees of freedom `nu`. */
export function studentT(): Family {
  return buildFamily({
    id: "student-t",
    parameters: [...LOCATION_SCALE, { name: "nu", link: logLink }],
    logDensity: (y, parameters, { eta }) =>
      standardLogDensity(centred(y, parameters), parameters[2]).sub(eta[1]),
    logTail: (y, tail, parameters) =>
      standardLogCdf(centred(y, parameters).mul(tail === "lower" ? 1 : -1), parameters[2]),
    distribution: ([mu, sigma, nu]) => new StudentT({ mu, sigma, nu }),
    // For ν ≤ 1 this is only the centre of symmetry, but one such draw must not void an interval.
    mean: ([mu]) => mu,
    start(y) {
      const sorted = y.toSorted();
      const [low, median, high] = [0.25, 0.5, 0.75].map((p) => quantileOfSorted(sorted, p));
      // The quartiles of the t law with 5 degrees of freedom lie 1.45 apart.
      return [median, (high - low) / 1.45 || standardDeviation(y), 5];
    },
    information: ([, sigma, nu]) => [
      (nu + 1) / ((nu + 3) * sigma ** 2),
      0,
      (2 * nu) / ((nu + 3) * sigma ** 2),
      0,
      -2 / (sigma * (nu + 1) * (nu + 3)),
      informationInNu(nu),
    ],
  });
}
