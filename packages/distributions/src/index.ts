export type { RowContext } from "./build-family.js";
export { Beta } from "./continuous/beta.js";
export { Dagum, Fisk, SinghMaddala } from "./continuous/burr.js";
export { Exponential } from "./continuous/exponential.js";
export { Gamma, InverseGamma } from "./continuous/gamma.js";
export { GeneralisedInverseGaussian } from "./continuous/generalised-inverse-gaussian.js";
export { GumbelMax, GumbelMin } from "./continuous/gumbel.js";
export { InverseGaussian } from "./continuous/inverse-gaussian.js";
export { LogNormal } from "./continuous/log-normal.js";
export { Logistic } from "./continuous/logistic.js";
export { Normal } from "./continuous/normal.js";
export { Shash, ShashJonesPewsey, ShashMgcv } from "./continuous/shash.js";
export { StudentT } from "./continuous/student-t.js";
export { TruncatedNormal } from "./continuous/truncated-normal.js";
export { Weibull } from "./continuous/weibull.js";
export { defineFamily, type FamilyDefinition } from "./define-family.js";
export { rowArrays } from "./derivatives.js";
export { Mixture } from "./derived/mixture.js";
export { type Bounds, Truncated } from "./derived/truncated.js";
export { Hurdle, ZeroInflated } from "./derived/zero-mass.js";
export { BetaBinomial } from "./discrete/beta-binomial.js";
export { Bernoulli, Binomial } from "./discrete/binomial.js";
export { Categorical, Cumulative } from "./discrete/categorical.js";
export { NegativeBinomial } from "./discrete/negative-binomial.js";
export { Poisson } from "./discrete/poisson.js";
export {
  COUNTS,
  Distribution,
  POSITIVE,
  REAL_LINE,
  type Support,
  type Tail,
  UNIT_INTERVAL,
} from "./distribution.js";
export { beta } from "./families/beta.js";
export { betaBinomial } from "./families/beta-binomial.js";
export { type BinomialOptions, bernoulli, binomial } from "./families/binomial.js";
export { type BivariateNormalOptions, bivariateNormal } from "./families/bivariate-normal.js";
export { dagum, fisk, singhMaddala } from "./families/burr.js";
export { categorical } from "./families/categorical.js";
export type { CategoryOptions } from "./families/categories.js";
export { type CumulativeOptions, cumulative } from "./families/cumulative.js";
export { exponential } from "./families/exponential.js";
export { gamma, inverseGamma } from "./families/gamma.js";
export { gaussian } from "./families/gaussian.js";
export { gumbelMax, gumbelMin } from "./families/gumbel.js";
export { inverseGaussian } from "./families/inverse-gaussian.js";
export { logNormal } from "./families/log-normal.js";
export { logistic } from "./families/logistic.js";
export { negativeBinomial } from "./families/negative-binomial.js";
export { poisson } from "./families/poisson.js";
export { shash, shashJonesPewsey, shashMgcv } from "./families/shash.js";
export { studentT } from "./families/student-t.js";
export {
  countTransformation,
  type TransformationFamilyOptions,
  transformation,
} from "./families/transformation.js";
export { truncated } from "./families/truncated.js";
export { tweedie } from "./families/tweedie.js";
export { weibull } from "./families/weibull.js";
export { hurdle, zeroInflated } from "./families/zero-mass.js";
export type {
  Association,
  Descriptor,
  Family,
  FamilyParameter,
  Joint,
  JointMargin,
  Json,
  Likelihood,
  Margin,
  PredictorStart,
  Response,
  ResponseProblem,
  RowArrays,
  RowLikelihood,
} from "./family.js";
export {
  identityLink,
  inverseLink,
  type Link,
  logLink,
  type MeanLinkOptions,
  type SmoothLink,
} from "./links.js";
export { marginLogInterval } from "./margin.js";
export { bivariateNormalCdf, bivariateNormalLogCdf } from "./multivariate/bivariate-normal-cdf.js";
export { Dirichlet } from "./multivariate/dirichlet.js";
export { BivariateNormal, MultivariateNormal, MultivariateT } from "./multivariate/elliptical.js";
export { LKJ } from "./multivariate/lkj.js";
export type { MatrixLike } from "./multivariate/matrices.js";
export { normalRectangleProbability, type RectangleOptions } from "./multivariate/rectangle.js";
export type { RectangleProbability } from "./multivariate/rectangle-lattice.js";
export type {
  JointDistribution,
  Span,
  VectorDistribution,
} from "./multivariate/vector-distribution.js";
export { InverseWishart, Wishart } from "./multivariate/wishart.js";
export { type OrthogonalFamily, type OrthogonalOptions, orthogonal } from "./orthogonal/family.js";
export { type FisherInformation, fisherInformation } from "./orthogonal/information.js";
export { PolyaGamma } from "./polya-gamma/polya-gamma.js";
export {
  cloglogLink,
  logitLink,
  type ProbabilityLink,
  type ProbabilityLinkOptions,
  probitLink,
} from "./probability-links.js";
export { Random, type StreamKey } from "./random.js";
export { Tweedie } from "./tweedie/tweedie.js";
