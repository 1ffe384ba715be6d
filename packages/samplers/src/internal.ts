// What partialpool's own packages build on. It is no part of the public API, and may change in any release.
export { elpdTotal } from "./comparison/elpd.js";
export { convergenceWarnings } from "./diagnostics/verdict.js";
