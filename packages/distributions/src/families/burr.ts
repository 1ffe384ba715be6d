// Income-like outcomes, with predictors for the logs of the scale `mu` and the shapes.
import { type Dual, mean } from "@partialpool/numerics";
import { buildFamily, standardDeviation } from "../build-family.js";
import { Dagum, Fisk, SinghMaddala } from "../continuous/burr.js";
import { otherTail, POSITIVE } from "../distribution.js";
import type { Family } from "../family.js";
import { logLink } from "../links.js";
import { cloglogLink, dualLogTail, logitLink } from "../probability-links.js";
import { powered, poweredSlope, SCALE_SHAPE, transformed } from "./transformed.js";

function fiskStart(y: Float64Array): [number, number] {
  const logs = y.map(Math.log);
  return [Math.exp(mean(logs)), Math.PI / (Math.sqrt(3) * standardDeviation(logs))];
}

/** Log-logistic outcomes with median `mu` and shape `sigma`. */
export function fisk(): Family {
  return buildFamily({
    id: "fisk",
    parameters: SCALE_SHAPE,
    support: POSITIVE,
    ...transformed(logitLink, powered, poweredSlope),
    distribution: ([mu, sigma]) => new Fisk({ mu, sigma }),
    start: fiskStart,
    information: ([mu, sigma]) => [(sigma / mu) ** 2 / 3, 0, (3 + Math.PI ** 2) / (9 * sigma ** 2)],
  });
}

const logSoftplus = (z: Dual): Dual => (z.value < -40 ? z : z.softplus().log());

/** The Singh-Maddala family or, mirrored on the log scale, the Dagum. */
function burr(mirrored: boolean): Family {
  const sign = mirrored ? -1 : 1;
  return buildFamily({
    id: mirrored ? "dagum" : "singh-maddala",
    parameters: [...SCALE_SHAPE, { name: "nu", link: logLink }],
    support: POSITIVE,
    logDensity(y, parameters, { eta }) {
      const z = powered(y, parameters, eta).mul(sign);
      const logHazard = eta[1].add(eta[2]).sub(Math.log(y)).sub(z.neg().softplus());
      return logHazard.sub(parameters[2].mul(z.softplus()));
    },
    logTail(y, tail, parameters, { eta }) {
      const logCumulativeHazard = eta[2].add(logSoftplus(powered(y, parameters, eta).mul(sign)));
      return dualLogTail(cloglogLink, logCumulativeHazard, mirrored ? otherTail(tail) : tail);
    },
    distribution: ([mu, sigma, nu]) => new (mirrored ? Dagum : SinghMaddala)({ mu, sigma, nu }),
    start: (y) => [...fiskStart(y), 1],
  });
}

/** Outcomes with cdf (1 + (y / μ)^−σ)^−ν. */
export const dagum = (): Family => burr(true);

/** Outcomes with cdf 1 − (1 + (y / μ)^σ)^−ν. */
export const singhMaddala = (): Family => burr(false);
