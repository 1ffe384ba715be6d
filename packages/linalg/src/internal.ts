// What partialpool's own packages build on. It is no part of the public API, and may change in any release.
export { multiplySymmetric } from "./sparse/symmetric.js";
export { softplusExcessEach, weightedSoftplusSum } from "./vector.js";
