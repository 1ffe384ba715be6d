// What partialpool's own packages build on. It is no part of the public API, and may change in any release.
export { type Box, type BoxSlopes, pairAt, pairsOf } from "./boxes/box.js";
export { exchangeableBox } from "./boxes/exchangeable.js";
export { frankBox } from "./boxes/frank.js";
export { hybridDensity } from "./boxes/hybrid.js";
export { markovBox } from "./boxes/markov.js";
export { normalBox } from "./boxes/normal.js";
export { linkedCoordinate, maximise } from "./fitting/search.js";
export { triangularJoint } from "./joint/family.js";
export { extensionOf } from "./multivariate/archimedean.js";
export { type Generator, independenceGenerator } from "./multivariate/generators.js";
export { climb, edgeVariables } from "./multivariate/vine-trees.js";
