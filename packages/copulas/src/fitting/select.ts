import type { Copula } from "../copula.js";
import type { CopulaFamily } from "../family.js";
import {
  type CopulaFit,
  checkedPair,
  type FitOptions,
  fitPair,
  type PairData,
  withStandardError,
} from "./pair.js";
import type { Fitted } from "./search.js";

export interface SelectOptions extends FitOptions {
  /** Default "aic". */
  readonly criterion?: "aic" | "bic";
}

export function rankFamilies(
  families: readonly CopulaFamily[],
  data: PairData,
  options: SelectOptions,
): Fitted<Copula>[] {
  const { criterion = "aic" } = options;
  if (criterion !== "aic" && criterion !== "bic")
    throw new RangeError(`criterion must be "aic" or "bic", got ${criterion}.`);
  if (families.length === 0) throw new RangeError("families must hold at least one family.");
  return families
    .map((family) => fitPair(family, data, options))
    .sort((a, b) => Number(b.converged) - Number(a.converged) || a[criterion] - b[criterion]);
}

/** Fits every family, and returns the fits with the best first. Unconverged ones come last. */
export function selectCopula(
  families: readonly CopulaFamily[],
  u: ArrayLike<number>,
  v: ArrayLike<number>,
  options: SelectOptions = {},
): CopulaFit[] {
  const data = checkedPair(u, v);
  return rankFamilies(families, data, options).map((fit) => withStandardError(fit, data));
}
