export {
  type Design,
  type DesignRows,
  designColumns,
  evaluateDesign,
  evaluateResponse,
  kindsWith,
  learnDesign,
} from "./design.js";
export { type KrigingTermOptions, kriging, type MrfOptions, mrf } from "./smooths/kinds.js";
export type { Neighbours } from "./smooths/neighbours.js";
export { isSmoothTerm, type SmoothTerm, smoothColumns } from "./smooths/term.js";
export { bindArguments, constantOf } from "./syntax/arguments.js";
export {
  type Expansion,
  expandTerms,
  type GroupSpec,
  type Interaction,
  type LinearSpec,
} from "./syntax/expand.js";
export {
  type Call,
  columnsOf,
  type Expression,
  formatExpression,
  mapChildren,
} from "./syntax/expression.js";
export { type Formula, parseFormula } from "./syntax/parser.js";
export { FormulaSyntaxError } from "./syntax/scanner.js";
export type {
  CovariancePenalty,
  DesignBlock,
  FittedTerm,
  NewTile,
  Penalty,
  PrecisionPenalty,
  RidgePenalty,
  Term,
  TermKind,
} from "./term.js";
export { type ProcessPoints, processPoints } from "./terms/gaussian-process.js";
export { type GroupTerm, isGroupTerm } from "./terms/group.js";
export { isLinearTerm, type LinearTerm } from "./terms/linear.js";
export { evaluateLabels, evaluateNumbers } from "./values/evaluate.js";
export { withFrequencies } from "./values/frequencies.js";
export { nearDuplicateWarnings } from "./values/labels.js";
