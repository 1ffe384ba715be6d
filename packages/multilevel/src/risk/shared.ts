// Risks averaged over normal group effects (Rodríguez 2008, equations 9.31 to 9.35).
import { sum } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";

/** How alike the outcomes of two people with the same covariates are. */
export interface Association {
  /** Pearson's, which is the manifest intraclass correlation. */
  readonly correlation: number;
  readonly oddsRatio: number;
  readonly yulesQ: number;
}

export interface SharedRisk {
  readonly marginal: number;
  /** For two who share each level, and every level outside it. */
  readonly levels: readonly Association[];
}

/**
 * E f(sd × Z) by the trapezoid rule. Its error falls geometrically with the step, which unlike a
 * Gauss-Hermite rule's can follow a large `sd`.
 */
function expectation(sd: number, f: (effect: number) => number): number {
  if (sd === 0) return f(0);
  const step = 0.5 / Math.max(1, sd);
  const count = Math.ceil((7 + Math.min(2 * sd, 4)) / step);
  let [total, mass] = [0, 0];
  for (let k = -count; k <= count; k++) {
    const weight = Math.exp(-0.5 * (k * step) ** 2);
    total += weight * f(sd * k * step);
    mass += weight;
  }
  return total / mass;
}

/** `risk` is the probability given the sum of the group effects, whose `sds` run from the outermost level in. */
export function sharedRisk(risk: (effect: number) => number, sds: readonly number[]): SharedRisk {
  if (!sds.every((sd) => sd >= 0 && sd < 100))
    throw new InputError(`Standard deviations must lie between 0 and 100, got ${sds.join(", ")}.`);
  const pooled = (some: readonly number[]): number => Math.sqrt(sum(some.map((sd) => sd * sd)));
  const marginal = expectation(pooled(sds), risk);
  const levels = sds.map((_, k): Association => {
    const given = (shared: number): number =>
      expectation(pooled(sds.slice(k + 1)), (own) => risk(shared + own));
    const covariance = expectation(
      pooled(sds.slice(0, k + 1)),
      (shared) => (given(shared) - marginal) ** 2,
    );
    const variance = marginal * (1 - marginal);
    const [both, neither] = [marginal ** 2 + covariance, (1 - marginal) ** 2 + covariance];
    const oddsRatio = (both * neither) / (variance - covariance) ** 2;
    return {
      correlation: covariance / variance,
      oddsRatio,
      yulesQ: (oddsRatio - 1) / (oddsRatio + 1),
    };
  });
  return { marginal, levels };
}
