import { mean } from "@partialpool/numerics";
import { buildFamily, standardDeviation } from "../build-family.js";
import { Logistic } from "../continuous/logistic.js";
import type { Family } from "../family.js";
import { logitLink } from "../probability-links.js";
import { centred, centredSlope, LOCATION_SCALE, transformed } from "./transformed.js";

/** Logistic outcomes, with predictors for the mean `mu` and the log of the scale `sigma`. */
export function logistic(): Family {
  return buildFamily({
    id: "logistic",
    parameters: LOCATION_SCALE,
    ...transformed(logitLink, centred, centredSlope),
    distribution: ([mu, sigma]) => new Logistic({ mu, sigma }),
    mean: ([mu]) => mu,
    start: (y) => [mean(y), (standardDeviation(y) * Math.sqrt(3)) / Math.PI],
    information: ([, sigma]) => [1 / (3 * sigma ** 2), 0, (3 + Math.PI ** 2) / (9 * sigma ** 2)],
  });
}
