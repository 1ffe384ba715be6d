import { mean } from "@partialpool/numerics";
import { buildFamily } from "../build-family.js";
import { Exponential } from "../continuous/exponential.js";
import { POSITIVE } from "../distribution.js";
import type { Family } from "../family.js";
import { logLink } from "../links.js";
import { cloglogLink, dualLogTail } from "../probability-links.js";

/** Exponential outcomes, with a predictor for the log of the mean `mu`. */
export function exponential(): Family {
  return buildFamily({
    id: "exponential",
    parameters: [{ name: "mu", link: logLink }],
    support: POSITIVE,
    logDensity: (y, _parameters, { eta: [logMu] }) => logMu.neg().exp().mul(-y).sub(logMu),
    logTail: (y, tail, _parameters, { eta: [logMu] }) =>
      dualLogTail(cloglogLink, logMu.neg().add(Math.log(y)), tail),
    distribution: ([mu]) => new Exponential({ mu }),
    mean: ([mu]) => mu,
    start: (y) => [mean(y)],
    information: ([mu]) => [mu ** -2],
  });
}
