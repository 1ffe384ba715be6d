export { type Design, type DesignRows, evaluateDesign, learnDesign } from "./design.js";
export { type KrigingTermOptions, kriging, type MrfOptions, mrf } from "./smooths/kinds.js";
export type { Neighbours } from "./smooths/neighbours.js";
export { isSmoothTerm, type SmoothTerm } from "./smooths/term.js";
export { bindArguments } from "./syntax/arguments.js";
export type {
  Expansion,
  GroupSpec,
  Interaction,
  LinearSpec,
} from "./syntax/expand.js";
export { type Call, type Expression, formatExpression } from "./syntax/expression.js";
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
export type { ProcessPoints } from "./terms/gaussian-process.js";
export { type GroupTerm, isGroupTerm } from "./terms/group.js";
export { isLinearTerm, type LinearTerm } from "./terms/linear.js";
export { evaluateNumbers } from "./values/evaluate.js";
