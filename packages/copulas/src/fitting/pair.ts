// Maximum pseudo-likelihood for one pair of variables.
import { Dual, logistic, logit } from "@partialpool/numerics";
import { checkColumns } from "../checks.js";
import type { Copula } from "../copula.js";
import type { CopulaFamily } from "../family.js";
import { includedEnds } from "../parameters.js";
import { kendallTau } from "./ranks.js";
import {
  type Coordinate,
  criteria,
  type Fitted,
  linkedCoordinate,
  type Maximum,
  maximise,
  notConverged,
  onEdge,
  unbounded,
} from "./search.js";
import { rankStandardError } from "./standard-error.js";

export interface FitOptions {
  /** Whether a t copula's degrees of freedom are estimated too, between 1 and 100. */
  readonly estimateDf?: boolean;
}

export interface CopulaFit extends Fitted<Copula> {
  /**
   * Of `copula.parameter`, allowing for margins estimated by ranks, at the fitted df of a t copula.
   * Null on the edge of the range, and where nothing was estimated or the search failed.
   */
  readonly standardError: number | null;
}

/** Two columns as logits, with their Kendall's τ. */
export interface PairData {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly tau: number;
}

export const logitsOf = (column: ArrayLike<number>): Float64Array =>
  Float64Array.from(column, (p) => logit(p));

/** `names` says which two variables these are, for the error. */
export function pairData(x: Float64Array, y: Float64Array, names: string): PairData {
  const tau = kendallTau(x, y);
  if (Math.abs(tau) < 1) return { x, y, tau };
  throw new RangeError(
    `${names} are perfectly dependent (Kendall's tau is ${tau}), so they have no copula density. ` +
      "Leave one of them out.",
  );
}

const [LEAST_DF, MOST_DF] = [1, 100];

function dfCoordinate(): Coordinate {
  const value = (at: number): number => LEAST_DF * (MOST_DF / LEAST_DF) ** logistic(at);
  return { start: -0.5, value, edges: [LEAST_DF, MOST_DF] };
}

function searchPair(family: CopulaFamily, { x, y, tau }: PairData, withDf: boolean): Maximum {
  const [first, second] = [x, y].map((logits) => Array.from(logits, (at) => Dual.constant(at)));
  const logLik = ([value, df]: number[]): number => {
    const { kernel } = (withDf && family.withDf?.(df)) || family;
    const parameter = Dual.constant(value);
    let total = 0;
    for (let i = 0; i < x.length; i++)
      total += kernel.logDensity(first[i], second[i], parameter).value;
    return total;
  };
  const from = (start: number): Maximum =>
    maximise(
      logLik,
      [linkedCoordinate(family, start), ...(withDf ? [dfCoordinate()] : [])],
      x.length,
    );
  if (family.parameter.name === "theta" || Math.abs(tau) > 0.2) return from(tau);
  // Under weak dependence a double family may have a peak on each side of its kink.
  const [above, below] = [from(0.1), from(-0.1)];
  return above.logLik >= below.logLik ? above : below;
}

export function fitPair(
  family: CopulaFamily,
  data: PairData,
  { estimateDf = false }: FitOptions,
): Fitted<Copula> {
  const rows = data.x.length;
  const { range } = family.parameter;
  if (range.lower === range.upper)
    return {
      copula: family.at(range.lower),
      ...criteria(0, 0, rows),
      converged: true,
      warnings: [],
    };
  const withDf = estimateDf && family.withDf !== undefined;
  const { values, logLik, converged: settled } = searchPair(family, data, withDf);
  const [value, df] = values;
  const copula = ((withDf && family.withDf?.(df)) || family).at(value);
  // When most rows have equal ranks, a heavy-tailed likelihood rises until rounding stops it.
  const ranAway = Math.abs(copula.tau) > 1 - 1e-6;
  const converged = settled && !ranAway;
  const warnings = converged ? [] : [(ranAway ? unbounded : notConverged)(family.id)];
  if (includedEnds(range).includes(value)) warnings.push(onEdge(family.id, value, data.tau));
  if (df === LEAST_DF || df === MOST_DF) {
    const advice = df === MOST_DF ? "Try the gaussian copula." : "Try a smaller, fixed df.";
    warnings.push(`df of the t copula is at ${df}, the edge of the range searched. ${advice}`);
  }
  return { copula, ...criteria(logLik, values.length, rows), converged, warnings };
}

export function checkedPair(u: ArrayLike<number>, v: ArrayLike<number>): PairData {
  checkColumns([u, v], ["u", "v"]);
  return pairData(logitsOf(u), logitsOf(v), "u and v");
}

export function withStandardError(fit: Fitted<Copula>, { x, y }: PairData): CopulaFit {
  const { copula, converged } = fit;
  const regular =
    converged && !includedEnds(copula.family.parameter.range).includes(copula.parameter);
  return { ...fit, standardError: regular ? rankStandardError(copula, x, y) : null };
}

/** Fits one family to pseudo-observations by maximum likelihood. */
export function fitCopula(
  family: CopulaFamily,
  u: ArrayLike<number>,
  v: ArrayLike<number>,
  options: FitOptions = {},
): CopulaFit {
  const data = checkedPair(u, v);
  return withStandardError(fitPair(family, data, options), data);
}
