export { evaluateFunctions, type SplineFunctions } from "./components/face.js";
export {
  type EstimatedProcess,
  type EstimateProcessesOptions,
  estimateProcesses,
} from "./components/generalised.js";
export { type MultivariateComponents, multivariatePca } from "./components/multivariate.js";
export { type FunctionalPca, type FunctionalPcaOptions, functionalPca } from "./components/pca.js";
export type {
  FunctionalFit,
  FunctionalOptions,
  FunctionalPredictOptions,
  FunctionalSummary,
} from "./model/contract.js";
export { fitFunctional, loadFunctionalFit } from "./model/fit.js";
