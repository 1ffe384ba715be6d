// Sinh-arcsinh outcomes. The laws of the same names define the forms; all start from the normal.
import { type Dual, mean } from "@partialpool/numerics";
import { buildFamily, standardDeviation } from "../build-family.js";
import { Shash, ShashJonesPewsey, ShashMgcv } from "../continuous/shash.js";
import type { Family } from "../family.js";
import { identityLink, logLink } from "../links.js";
import { dualLogDensity, dualLogTail, probitLink } from "../probability-links.js";
import { centred, LOCATION_SCALE } from "./transformed.js";

function logCosh(x: Dual): Dual {
  const size = Math.abs(x.value);
  const value = size + Math.log1p(Math.exp(-2 * size)) - Math.LN2;
  return x.chain(value, Math.tanh(x.value), Math.cosh(size) ** -2);
}

/** The form with weights `nu` and `tau` for the lower and upper tails, each with a log link. */
export function shash(): Family {
  const toNormal = (s: Dual, [, , nu, tau]: readonly Dual[]): Dual =>
    tau.mul(s).expm1().sub(nu.mul(s).neg().expm1()).div(2);
  return buildFamily({
    id: "shash",
    parameters: [...LOCATION_SCALE, { name: "nu", link: logLink }, { name: "tau", link: logLink }],
    logDensity(y, parameters, { eta: [, logSigma, logNu, logTau] }) {
      const [, , nu, tau] = parameters;
      const s = centred(y, parameters).asinh();
      const normal = dualLogDensity(probitLink, toNormal(s, parameters));
      const logSlope = logTau.add(tau.mul(s)).logAddExp(logNu.sub(nu.mul(s)));
      return normal.add(logSlope).sub(logCosh(s)).sub(logSigma).sub(Math.LN2);
    },
    logTail: (y, tail, parameters) =>
      dualLogTail(probitLink, toNormal(centred(y, parameters).asinh(), parameters), tail),
    distribution: ([mu, sigma, nu, tau]) => new Shash({ mu, sigma, nu, tau }),
    start: (y) => [mean(y), standardDeviation(y), 1, 1],
  });
}

function skewedShash(stretched: boolean): Family {
  const arcsinh = (y: number, parameters: readonly Dual[]): Dual =>
    centred(y, parameters)
      .div(stretched ? parameters[3] : 1)
      .asinh();
  const angle = (s: Dual, [, , nu, tau]: readonly Dual[]): Dual => tau.mul(s).sub(nu);
  return buildFamily({
    id: stretched ? "shash-mgcv" : "shash-jones-pewsey",
    parameters: [
      ...LOCATION_SCALE,
      { name: "nu", link: identityLink },
      { name: "tau", link: logLink },
    ],
    logDensity(y, parameters, { eta: [, logSigma, , logTau] }) {
      const s = arcsinh(y, parameters);
      const w = angle(s, parameters);
      const logSlope = logCosh(w)
        .sub(logCosh(s))
        .sub(logSigma)
        .add(stretched ? 0 : logTau);
      return dualLogDensity(probitLink, w.sinh()).add(logSlope);
    },
    logTail: (y, tail, parameters) =>
      dualLogTail(probitLink, angle(arcsinh(y, parameters), parameters).sinh(), tail),
    distribution: ([mu, sigma, nu, tau]) =>
      new (stretched ? ShashMgcv : ShashJonesPewsey)({ mu, sigma, nu, tau }),
    start: (y) => [mean(y), standardDeviation(y), 0, 1],
  });
}

/** The form with skewness `nu` (identity link) and tail weight `tau` (log link). */
export const shashJonesPewsey = (): Family => skewedShash(false);

/** The Jones-Pewsey form with the scale στ. */
export const shashMgcv = (): Family => skewedShash(true);
