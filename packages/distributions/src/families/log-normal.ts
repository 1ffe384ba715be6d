import { mean } from "@partialpool/numerics";
import { buildFamily, standardDeviation } from "../build-family.js";
import { LogNormal } from "../continuous/log-normal.js";
import { POSITIVE } from "../distribution.js";
import type { Family } from "../family.js";
import { probitLink } from "../probability-links.js";
import { centred, LOCATION_SCALE, transformed } from "./transformed.js";

/** Positive outcomes whose log is normal, with mean `mu` and standard deviation `sigma`. */
export function logNormal(): Family {
  return buildFamily({
    id: "log-normal",
    parameters: LOCATION_SCALE,
    support: POSITIVE,
    ...transformed(
      probitLink,
      (y, parameters) => centred(Math.log(y), parameters),
      (y, _parameters, eta) => eta[1].neg().sub(Math.log(y)),
    ),
    distribution: ([mu, sigma]) => new LogNormal({ mu, sigma }),
    mean: ([mu, sigma]) => Math.exp(mu + sigma ** 2 / 2),
    start: (y) => [mean(y.map(Math.log)), standardDeviation(y.map(Math.log))],
    spread: (y) => standardDeviation(y.map(Math.log)),
    information: ([, sigma]) => [sigma ** -2, 0, 2 * sigma ** -2],
  });
}
