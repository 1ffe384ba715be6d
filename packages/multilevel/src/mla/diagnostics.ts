// Busing et al. (2005), sections 2.9 and 2.11.
import {
  cholesky,
  crossProduct,
  dot,
  multiply,
  multiplyVector,
  symmetricEigenvalues,
  transpose,
} from "@partialpool/linalg";
import { incompleteGamma, normalCdf } from "@partialpool/numerics";
import { entryOf, mapSpectrum, product, rescaled } from "../two-level/matrices.js";
import type { MlaData } from "./data.js";
import { effectsOfGroup } from "./least-squares.js";
import { type FittedSample, residualsOf } from "./residuals.js";

export interface Outlier {
  readonly group: number;
  readonly statistic: number;
  readonly p: number;
}

export interface Diagnostics {
  /** N / (1 + (N / J − 1) ρ). NaN without a random intercept. */
  readonly effectiveSize: number;
  /** For each free G: N times its variance were the cases independent, over its variance. */
  readonly effectiveSizes: readonly { readonly name: string; readonly size: number }[];
  /** By p-value: standardised shrunken residuals, and the groups' Mahalanobis distances. */
  readonly cases: readonly (Outlier & { readonly id: number })[];
  readonly groups: readonly Outlier[];
}

/** That of the intercept, given the predictors. NaN if it is not random. */
export function intraclassCorrelation({ design: { equations }, maximum }: FittedSample): number {
  const a = equations.effects.findIndex(({ beta }) => !equations.betas[beta].variable);
  const variance = a < 0 ? Number.NaN : entryOf(maximum.covariance, [a, a]);
  return variance / (variance + maximum.error);
}

function effectiveSizes({
  design,
  likelihood,
  maximum,
}: FittedSample): Diagnostics["effectiveSizes"] {
  const { model, constraints } = likelihood;
  const { rows, data } = model.random;
  const carried = multiply(model.random, maximum.covariance).data;
  const variances = new Float64Array(rows).fill(maximum.error);
  for (let e = 0; e < data.length; e++) variances[e % rows] += data[e] * carried[e];
  const inverse = cholesky(
    crossProduct(
      model.nested.fixed,
      variances.map((value) => 1 / value),
    ),
  )?.inverse();
  const independent = inverse && product(model.transform, inverse, transpose(model.transform));
  const actual = model.coefficients(maximum.gls).covariance;
  return design.equations.gammas
    .filter(({ name }) => !constraints.has(name))
    .map(({ name }, k) => {
      const ratio = independent
        ? entryOf(independent, [k, k]) / entryOf(actual, [k, k])
        : Number.NaN;
      return { name, size: (rows * ratio) / maximum.error };
    });
}

export function diagnose(
  fitted: FittedSample,
  { groups, groupIds, caseIds }: MlaData,
): Diagnostics {
  const { effects, errors } = residualsOf(fitted, "shrunken");
  const count = errors.length;
  const unit = Math.sqrt(dot(errors, errors) / count);
  const cases = Array.from(errors, (error, i) => ({
    id: caseIds[i],
    group: groupIds[groups.codes[i]],
    statistic: error / unit,
    p: 2 * normalCdf(-Math.abs(error / unit)),
  }));
  // A singular Θ has fewer degrees of freedom.
  const sizes = fitted.likelihood.model.effectSizes(fitted.maximum.error);
  const standard = rescaled(fitted.maximum.covariance, sizes, -1);
  const counts = (value: number): boolean => value > 1e-8;
  const rank = symmetricEigenvalues(standard).filter(counts).length;
  const precision = rescaled(
    mapSpectrum(standard, (value) => (counts(value) ? 1 / value : 0)),
    sizes,
    -1,
  );
  const distances = (rank > 0 ? groupIds : []).map((group, j) => {
    const u = effectsOfGroup(effects, j);
    const statistic = Math.max(0, dot(u, multiplyVector(precision, u)));
    return { group, statistic, p: incompleteGamma(rank / 2, statistic / 2, "upper") };
  });
  const byP = (a: Outlier, b: Outlier): number => a.p - b.p;
  return {
    effectiveSize: count / (1 + (count / groups.count - 1) * intraclassCorrelation(fitted)),
    effectiveSizes: effectiveSizes(fitted),
    cases: cases.sort(byP),
    groups: distances.sort(byP),
  };
}
