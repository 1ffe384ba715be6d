// What partialpool's own packages build on. It is no part of the public API, and may change in any release.
export * from "./draws.js";
export * from "./summaries.js";
