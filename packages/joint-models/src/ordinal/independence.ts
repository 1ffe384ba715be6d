// The ordinary cumulative-link model, which starts every other fit. Its columns are centred and scaled.
import type { ProbabilityLink } from "@partialpool/distributions";
import { type Minimum, mean } from "@partialpool/numerics";
import {
  addOuter,
  type Criterion,
  deviationsOf,
  inverseOf,
  maximiseCriterion,
} from "../repeated/estimation.js";
import type { OrdinalProblem } from "./likelihood.js";
import { densityAt, isOrdered, predictorAt } from "./margin.js";

/** The outer products of the scores of rows estimate the information, and those of subjects fill a sandwich. */
export function independenceCriterion(
  { margin, codes, patterns }: OrdinalProblem,
  units: "rows" | "subjects",
): Criterion {
  const { link, cuts, columns } = margin;
  const own = new Float64Array(cuts + columns.length);
  return (x, score, { outer }) => {
    if (!isOrdered(x, cuts)) return -Infinity;
    own.fill(0);
    let total = 0;
    for (let i = 0; i < patterns.length; i++) {
      const { rows, count } = patterns[i];
      for (let j = 0; j < rows.length; j++) {
        const row = rows[j];
        const k = codes[row];
        const eta = predictorAt(margin, x, row);
        const below = k > 0 ? link.inverse(x[k - 1] - eta) : 0;
        const upTo = k < cuts ? link.inverse(x[k] - eta) : 1;
        const probability =
          below < 0.999
            ? upTo - below
            : upperMass(link, x[k - 1] - eta, k < cuts ? x[k] - eta : Infinity);
        total += count * Math.log(probability);
        const byLower = k > 0 ? -densityAt(link, x[k - 1] - eta, below) / probability : 0;
        const byUpper = k < cuts ? densityAt(link, x[k] - eta, upTo) / probability : 0;
        if (k > 0) own[k - 1] += byLower;
        if (k < cuts) own[k] += byUpper;
        for (let c = 0; c < columns.length; c++)
          own[cuts + c] -= (byLower + byUpper) * columns[c][row];
        if (j + 1 < rows.length && !(outer && units === "rows")) continue;
        if (outer) addOuter(outer, own, count);
        for (let p = 0; p < own.length; p++) {
          score[p] += count * own[p];
          own[p] = 0;
        }
      }
    }
    return total;
  };
}

function upperMass(link: ProbabilityLink, from: number, to: number): number {
  return Math.exp(link.logSurvival(from)) - Math.exp(link.logSurvival(to));
}

export function independenceFit(problem: OrdinalProblem): Minimum {
  const { link, cuts, columns, offset } = problem.margin;
  const { codes } = problem;
  const start = new Float64Array(cuts + columns.length);
  for (let k = 0; k < cuts; k++) {
    const share = codes.reduce((count, code) => count + Number(code <= k), 0) / codes.length;
    start[k] = link.apply(share) + (offset ? mean(offset) : 0);
  }
  return maximiseCriterion(independenceCriterion(problem, "rows"), start, false);
}

/** A standard error, on the link's scale for one standard deviation, that only separation brings about. */
const SEPARATED = 50;

/** Those of the slopes' `names` that have no finite estimate. */
export function separatingColumns({ hessian }: Minimum, names: readonly string[]): string[] {
  const errors = deviationsOf(inverseOf(hessian)).slice(hessian.rows - names.length);
  return names.filter((_, j) => !(errors[j] < SEPARATED));
}
