export { Normal } from "./continuous/normal.js";
export { StudentT } from "./continuous/student-t.js";
export { rowArrays, thirdDerivatives } from "./derivatives.js";
export { Binomial } from "./discrete/binomial.js";
export { Poisson } from "./discrete/poisson.js";
export { Distribution, type Support, type Tail } from "./distribution.js";
export { type BinomialOptions, binomial } from "./families/binomial.js";
export { gaussian } from "./families/gaussian.js";
export { poisson } from "./families/poisson.js";
export {
  type Descriptor,
  type Family,
  type FamilyParameter,
  type Json,
  type Likelihood,
  type PredictorStart,
  pairIndex,
  type Response,
  type ResponseProblem,
  type RowArrays,
  type RowLikelihood,
} from "./family.js";
export {
  cloglogLink,
  identityLink,
  type Link,
  logitLink,
  logLink,
  type ProbabilityLink,
  probitLink,
} from "./links.js";
export { bivariateNormalCdf, bivariateNormalLogCdf } from "./multivariate/bivariate-normal-cdf.js";
export type { MatrixLike } from "./multivariate/matrices.js";
export { normalRectangleProbability, type RectangleOptions } from "./multivariate/rectangle.js";
export type { RectangleProbability } from "./multivariate/rectangle-lattice.js";
export { Random, type StreamKey } from "./random.js";
