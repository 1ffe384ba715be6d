// What partialpool's own packages build on. It is no part of the public API, and may change in any release.
export { designColumns, evaluateResponse, kindsWith } from "./design.js";
export { smoothColumns } from "./smooths/term.js";
export { constantOf } from "./syntax/arguments.js";
export { expandTerms } from "./syntax/expand.js";
export { columnsOf, mapChildren } from "./syntax/expression.js";
export { processPoints } from "./terms/gaussian-process.js";
export { evaluateLabels } from "./values/evaluate.js";
export { withFrequencies } from "./values/frequencies.js";
export { nearDuplicateWarnings } from "./values/labels.js";
