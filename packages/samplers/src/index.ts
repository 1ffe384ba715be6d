export { StepSizeAdapter } from "./adaptation/step-size.js";
export { type Convergence, convergence, essBulk } from "./diagnostics/convergence.js";
export { type DrawSummary, type SummaryOptions, summarise } from "./diagnostics/summary.js";
export { type Draws, drawsOf } from "./draws.js";
export {
  type LogDensity,
  type NutsInfo,
  type NutsSettings,
  type NutsState,
  nutsState,
  nutsStep,
} from "./kernels/nuts.js";
export { type SliceSettings, sliceStep } from "./kernels/slice.js";
export { StudentProposal } from "./kernels/student-proposal.js";
