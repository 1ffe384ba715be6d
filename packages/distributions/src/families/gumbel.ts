import { mean } from "@partialpool/numerics";
import { buildFamily, standardDeviation } from "../build-family.js";
import { GumbelMax, GumbelMin } from "../continuous/gumbel.js";
import { EULER } from "../continuous/transformed-law.js";
import type { Family } from "../family.js";
import { cloglogLink, loglogLink } from "../probability-links.js";
import { centred, centredSlope, LOCATION_SCALE, transformed } from "./transformed.js";

/** The location and scale that match the moments of a Gumbel sample with this sign of skewness. */
export function gumbelStart(y: Float64Array, skew: -1 | 1): [number, number] {
  const sigma = (standardDeviation(y) * Math.sqrt(6)) / Math.PI;
  return [mean(y) - skew * EULER * sigma, sigma];
}

function gumbel(skew: -1 | 1): Family {
  return buildFamily({
    id: skew < 0 ? "gumbel-min" : "gumbel-max",
    parameters: LOCATION_SCALE,
    ...transformed(skew < 0 ? cloglogLink : loglogLink, centred, centredSlope),
    distribution: ([mu, sigma]) => new (skew < 0 ? GumbelMin : GumbelMax)({ mu, sigma }),
    mean: ([mu, sigma]) => mu + skew * EULER * sigma,
    start: (y) => gumbelStart(y, skew),
    information: ([, sigma]) =>
      [1, skew * (EULER - 1), (1 - EULER) ** 2 + Math.PI ** 2 / 6].map((v) => v / sigma ** 2),
  });
}

/** Left-skewed Gumbel outcomes, with predictors for the mode `mu` and the log of the scale `sigma`. */
export const gumbelMin = (): Family => gumbel(-1);

/** Right-skewed Gumbel outcomes, with predictors for the mode `mu` and the log of the scale `sigma`. */
export const gumbelMax = (): Family => gumbel(1);
