// The ordinary cumulative-link model, which starts every other fit. Its columns are centred and scaled.
import { type Minimum, mean } from "@partialpool/numerics";
import {
  addOuter,
  type Criterion,
  deviationsOf,
  inverseOf,
  maximiseCriterion,
} from "../repeated/estimation.js";
import type { OrdinalProblem } from "./likelihood.js";
import { addCutSlope, densityAt, isOrdered, predictorAt } from "./margin.js";

export function independenceCriterion({ margin, codes, patterns }: OrdinalProblem): Criterion {
  const { link, cuts, columns } = margin;
  const own = new Float64Array(cuts + columns.length);
  return (x, score, { outer }) => {
    if (!isOrdered(x, cuts)) return -Infinity;
    let total = 0;
    for (let i = 0; i < patterns.length; i++) {
      const { rows, count } = patterns[i];
      const target = outer ? own.fill(0) : score;
      const weight = outer ? 1 : count;
      for (let j = 0; j < rows.length; j++) {
        const row = rows[j];
        const k = codes[row];
        const eta = predictorAt(margin, x, row);
        const below = k > 0 ? link.inverse(x[k - 1] - eta) : 0;
        const upTo = k < cuts ? link.inverse(x[k] - eta) : 1;
        const probability =
          below < 0.999
            ? upTo - below
            : Math.exp(link.logSurvival(x[k - 1] - eta)) -
              (k < cuts ? Math.exp(link.logSurvival(x[k] - eta)) : 0);
        total += count * Math.log(probability);
        const scale = weight / probability;
        if (k > 0)
          addCutSlope(margin, row, k - 1, -scale * densityAt(link, x[k - 1] - eta, below), target);
        if (k < cuts)
          addCutSlope(margin, row, k, scale * densityAt(link, x[k] - eta, upTo), target);
      }
      if (!outer) continue;
      for (let j = 0; j < own.length; j++) score[j] += count * own[j];
      addOuter(outer, own, count);
    }
    return total;
  };
}

export function independenceFit(problem: OrdinalProblem): Minimum {
  const { link, cuts, columns, offset } = problem.margin;
  const { codes } = problem;
  const start = new Float64Array(cuts + columns.length);
  for (let k = 0; k < cuts; k++) {
    const share = codes.reduce((count, code) => count + Number(code <= k), 0) / codes.length;
    start[k] = link.apply(share) + (offset ? mean(offset) : 0);
  }
  return maximiseCriterion(independenceCriterion(problem), start, false);
}

/** A standard error, on the link's scale for one standard deviation, that only separation brings about. */
const SEPARATED = 50;

/** Those of the slopes' `names` that have no finite estimate. */
export function separatingColumns({ hessian }: Minimum, names: readonly string[]): string[] {
  const errors = deviationsOf(inverseOf(hessian)).slice(hessian.rows - names.length);
  return names.filter((_, j) => !(errors[j] < SEPARATED));
}
