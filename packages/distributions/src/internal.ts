// What partialpool's own packages build on. It is no part of the public API, and may change in any release.

export { thirdDerivatives } from "./derivatives.js";
export { dualLikelihood } from "./dual-likelihood.js";
export { pairIndex } from "./family.js";
export { ContinuousLaw, Curve, type Latent } from "./transformation/continuous-law.js";
export { DiscreteLaw, Steps } from "./transformation/discrete-law.js";
export { EndsLikelihood } from "./transformation/ends.js";
export { type ScaleParameter, scaleFamily } from "./transformation/family.js";
export {
  anchorsOf,
  basisAt,
  basisNames,
  countPosition,
  edgeAt,
  type OrdinalScale,
  type Scale,
  sizeOf,
} from "./transformation/scale.js";
