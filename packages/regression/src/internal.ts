// What partialpool's own packages build on. It is no part of the public API, and may change in any release.
export { denseColumns, type Level, nestedLevels, tileOfRow } from "./model/nesting.js";
