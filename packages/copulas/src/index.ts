export type { Columns } from "./checks.js";
export type { Copula, CopulaDerivatives, CopulaFunction } from "./copula.js";
export {
  clayton0And90,
  clayton180And270,
  gumbel0And90,
  gumbel180And270,
} from "./families/double.js";
export {
  clayton,
  clayton90,
  clayton180,
  clayton270,
  gumbel,
  gumbel90,
  gumbel180,
  gumbel270,
  joe,
  joe90,
  joe180,
  joe270,
} from "./families/rotated.js";
export {
  amh,
  fgm,
  frank,
  gaussianCopula,
  type IndexOptions,
  independence,
  plackett,
  type StudentTOptions,
  studentTCopula,
} from "./families/symmetric.js";
export type { CopulaFamily } from "./family.js";
export { fitMultivariateArchimedean, fitMultivariateGaussian } from "./fitting/multivariate.js";
export { type CopulaFit, type FitOptions, fitCopula } from "./fitting/pair.js";
export { kendallTau, pseudoObservations, type RankOptions } from "./fitting/ranks.js";
export type { Fitted } from "./fitting/search.js";
export { type SelectOptions, selectCopula } from "./fitting/select.js";
export { fitVine, type VineFitOptions } from "./fitting/vine.js";
export { jointDistribution } from "./joint/distribution.js";
export { type JointOptions, joint, sampleSelection } from "./joint/family.js";
export type { CopulaKernel, TailDependence } from "./kernel.js";
export {
  type MultivariateArchimedean,
  multivariateArchimedean,
} from "./multivariate/archimedean.js";
export { type MultivariateGaussian, multivariateGaussian } from "./multivariate/gaussian.js";
export type { MultivariateCopula } from "./multivariate/multivariate-copula.js";
export { type Vine, type VineEdge, type VineOptions, vine } from "./multivariate/vine.js";
export type { VineStructure } from "./multivariate/vine-trees.js";
export type { CopulaParameter, Interval } from "./parameters.js";
