// What partialpool's own packages build on. It is no part of the public API, and may change in any release.
export { codeNumbers, crossCodes, pick } from "./codes.js";
export { asText, codingOf, foldLabel } from "./column.js";
export { figureFormat } from "./display.js";
export { listLabels } from "./errors.js";
export { matchLabels } from "./group.js";
export { READ_LIMITS } from "./limits.js";
