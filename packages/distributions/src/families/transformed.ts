// What the families share whose outcome is a monotone function of a standard latent variable.
import type { Dual } from "@partialpool/numerics";
import type { FamilyFormulas } from "../build-family.js";
import { identityLink, logLink } from "../links.js";
import { dualLogDensity, dualLogTail, type ProbabilityLink } from "../probability-links.js";

type RowFunction = (y: number, parameters: readonly Dual[], eta: readonly Dual[]) => Dual;

/** The density and tails of a law with cdf F(z(y)), given z and log z′. */
export function transformed(
  latent: ProbabilityLink,
  standardise: RowFunction,
  logSlope: RowFunction,
): Pick<FamilyFormulas, "logDensity" | "logTail"> {
  return {
    logDensity(y, parameters, { eta }) {
      const inner = dualLogDensity(latent, standardise(y, parameters, eta));
      return inner.value === -Infinity ? inner : inner.add(logSlope(y, parameters, eta));
    },
    logTail: (y, tail, parameters, { eta }) =>
      dualLogTail(latent, standardise(y, parameters, eta), tail),
  };
}

export const LOCATION_SCALE: FamilyFormulas["parameters"] = [
  { name: "mu", link: identityLink },
  { name: "sigma", link: logLink },
];

export const SCALE_SHAPE: FamilyFormulas["parameters"] = [
  { name: "mu", link: logLink },
  { name: "sigma", link: logLink },
];

/** (y − μ) / σ */
export const centred = (y: number, [mu, sigma]: readonly Dual[]): Dual =>
  mu.neg().add(y).div(sigma);

export const centredSlope: RowFunction = (_y, _parameters, eta) => eta[1].neg();

/** σ log(y / μ) */
export const powered: RowFunction = (y, [, sigma], [logMu]) =>
  logMu.neg().add(Math.log(y)).mul(sigma);

export const poweredSlope: RowFunction = (y, _parameters, eta) => eta[1].sub(Math.log(y));
