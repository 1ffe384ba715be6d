export { type BiasCorrectionOptions, correctBias } from "./bias.js";
export { type BootstrapOptions, bootstrap } from "./bootstrap.js";
export { type JackknifeOptions, jackknife } from "./jackknife.js";
export { type PermutationOptions, permutationTest } from "./permutation.js";
export { serveReplicates } from "./serve.js";
export type { Resampling } from "./study.js";
