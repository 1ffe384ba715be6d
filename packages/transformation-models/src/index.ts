export type {
  TransformationFit,
  TransformationOptions,
  TransformationPrediction,
  TransformationPredictOptions,
  TransformationSummary,
} from "./fit/contract.js";
export { fitTransformation, loadTransformationFit } from "./fit/fit.js";
export type { JointLaw } from "./laws/joint.js";
