// With s = Σ φ(vₖ) and c continuous covariates, P(Y = 0 | x) = Δψ⁽ᶜ⁾(φ(u) + s) / Δψ⁽ᶜ⁾(s), where Δ
// differences over the discrete ones (Handi 2026, eq. 2.18 and 3.13).
import type { Copula, CopulaFamily } from "@partialpool/copulas";
import { resolveCopulaFamily } from "@partialpool/copulas/catalogue";
import { extensionOf, independenceGenerator } from "@partialpool/copulas/internal";
import { logAddExp } from "@partialpool/numerics";
import { mirrored, type Ranked } from "./ranks.js";

const ARCHIMEDEAN = /^(clayton|gumbel|joe|frank)(90|180|270)?$/;

export function isArchimedean({ id, parameter }: CopulaFamily): boolean {
  return ARCHIMEDEAN.test(id) && parameter.name === "theta";
}

/** A rotation reverses the outcome (90), every covariate (270) or both. So does a negative Frank θ, as 270. */
export function archimedeanRisks(
  { id, parameter }: Copula,
  share: number,
  given: readonly Ranked[],
): Float64Array {
  const [, name, rotation] = ARCHIMEDEAN.exec(id) ?? [];
  const turnsOutcome = rotation === "90" || rotation === "180";
  const covariates =
    rotation === "180" || rotation === "270" || parameter < 0 ? given.map(mirrored) : given;
  const { range, generator: generatorAt } = extensionOf(resolveCopulaFamily(name));
  const theta = Math.abs(parameter);
  const generator = theta - range.lower < 1e-12 ? independenceGenerator() : generatorAt(theta);
  const continuous = covariates.filter(({ discrete }) => !discrete);
  const discrete = covariates.filter((covariate) => covariate.discrete);
  const added = (logT: number, v: number): number =>
    v === 1 ? logT : logAddExp(logT, generator.logPhi(v));
  const logPsi = (logT: number): number =>
    logT === -Infinity ? 0 : generator.logPsi(logT, continuous.length);
  const ofOutcome = generator.logPhi(turnsOutcome ? share : 1 - share);

  return covariates[0].upper.map((_, i) => {
    let ofContinuous = -Infinity;
    for (const { upper } of continuous) ofContinuous = added(ofContinuous, upper[i]);
    let [joint, margin, scale] = [0, 0, 0];
    for (let corner = 0; corner < 2 ** discrete.length; corner++) {
      let [logT, sign] = [ofContinuous, 1];
      for (let k = 0; k < discrete.length && sign !== 0; k++) {
        const low = (corner >> k) & 1;
        const v = discrete[k][low ? "lower" : "upper"][i];
        if (low) sign = v === 0 ? 0 : -sign;
        if (sign !== 0) logT = added(logT, v);
      }
      if (sign === 0) continue;
      const log = logPsi(logT);
      if (corner === 0) scale = log;
      margin += sign * Math.exp(log - scale);
      joint += sign * Math.exp(logPsi(logAddExp(logT, ofOutcome)) - scale);
    }
    // Rounding alone can carry the ratio outside the unit interval.
    const below = Math.min(Math.max(joint / margin, 0), 1);
    return turnsOutcome ? below : 1 - below;
  });
}
