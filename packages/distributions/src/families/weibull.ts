import { buildFamily } from "../build-family.js";
import { EULER } from "../continuous/transformed-law.js";
import { Weibull } from "../continuous/weibull.js";
import { POSITIVE } from "../distribution.js";
import type { Family } from "../family.js";
import { cloglogLink } from "../probability-links.js";
import { gumbelStart } from "./gumbel.js";
import { powered, poweredSlope, SCALE_SHAPE, transformed } from "./transformed.js";

/** Weibull outcomes, with predictors for the logs of the scale `mu` and the shape `sigma`. */
export function weibull(): Family {
  return buildFamily({
    id: "weibull",
    parameters: SCALE_SHAPE,
    support: POSITIVE,
    ...transformed(cloglogLink, powered, poweredSlope),
    distribution: ([mu, sigma]) => new Weibull({ mu, sigma }),
    start(y) {
      const [location, scale] = gumbelStart(y.map(Math.log), -1);
      return [Math.exp(location), 1 / scale];
    },
    information: ([mu, sigma]) => [
      (sigma / mu) ** 2,
      (EULER - 1) / mu,
      ((1 - EULER) ** 2 + Math.PI ** 2 / 6) / sigma ** 2,
    ],
  });
}
