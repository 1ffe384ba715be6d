import type { Distribution, JointDistribution } from "@partialpool/distributions";
import { cholesky, type DenseCholesky, fromRows } from "@partialpool/linalg";
import type { Copula } from "../copula.js";
import type { MultivariateGaussian } from "../multivariate/gaussian.js";
import { pairDependence } from "./dependence.js";
import { gaussianDependence, partialCorrelations } from "./gaussian-dependence.js";
import { JointLaw } from "./law.js";

/** The law of variables with these margins, discrete or continuous, and this copula. */
export function jointDistribution(
  margins: readonly Distribution[],
  copula: Copula | MultivariateGaussian,
): JointDistribution {
  const size = "correlation" in copula ? copula.dimension : 2;
  if (margins.length !== size)
    throw new RangeError(
      `The copula joins ${size} variables, but there are ${margins.length} margins.`,
    );
  if (!("correlation" in copula))
    return new JointLaw(margins, pairDependence(copula.family), [copula.parameter]);
  const { lower } = cholesky(fromRows(copula.correlation)) as DenseCholesky;
  const names = margins.map((_, j) => `${j + 1}`);
  return new JointLaw(margins, gaussianDependence(names), partialCorrelations(lower));
}
