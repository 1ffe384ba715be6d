// Multinomial GEE: Fisher scoring for the coefficients, and moments for the working correlation.
import { addScaled, dot, type Matrix, matrix, multiplyVector } from "@partialpool/linalg";
import { InputError } from "@partialpool/tables";
import { addOuter, inverseOf, sandwich } from "../repeated/estimation.js";
import { SubjectEquations } from "./equations.js";
import type { OrdinalProblem } from "./likelihood.js";
import { isOrdered, predictorAt } from "./margin.js";
import { type Working, workingCovariance } from "./working.js";

export interface WorkingBlock {
  /** As in "lag 1", or "times 1 and 3". */
  readonly pairs: string;
  /** Entry [a][b] is for category a at the earlier visit and b at the later. */
  readonly correlation: readonly (readonly number[])[];
}

export interface GeeSolution {
  readonly x: Float64Array;
  readonly covariance: Matrix;
  readonly working: readonly WorkingBlock[];
  readonly converged: boolean;
  readonly iterations: number;
  /** What the moment estimates were multiplied by, to keep every W positive definite. */
  readonly shrinkage: number;
}

const MOST_ITERATIONS = 100;

interface Moments {
  readonly label: string;
  readonly sums: number[];
  pairs: number;
}

function estimateBlocks(
  { margin, codes, patterns }: OrdinalProblem,
  working: Working,
  x: Float64Array,
): (Moments | undefined)[] {
  const { link, cuts, columns } = margin;
  const pearson: number[] = [];
  const found: (Moments | undefined)[] = [];
  for (const { rows, visits, count } of patterns) {
    for (let j = 0; j < rows.length; j++) {
      const eta = predictorAt(margin, x, rows[j]);
      for (let a = 0, below = 0; a < cuts; a++) {
        const mean = link.inverse(x[a] - eta) - below;
        pearson[j * cuts + a] =
          (Number(codes[rows[j]] === a) - mean) / Math.sqrt(mean * (1 - mean));
        below += mean;
      }
    }
    for (let k = 1; k < rows.length; k++) {
      for (let j = 0; j < k; j++) {
        const at = working.block(visits[j], visits[k]);
        if (at < 0) continue;
        found[at] ??= {
          label: working.label(visits[j], visits[k]),
          sums: new Array(cuts * cuts).fill(0),
          pairs: 0,
        };
        if (working.power(visits[j], visits[k]) !== 1) continue;
        const moments = found[at] as Moments;
        moments.pairs += count;
        for (let a = 0; a < cuts; a++)
          for (let b = 0; b < cuts; b++)
            moments.sums[a * cuts + b] += count * pearson[j * cuts + a] * pearson[k * cuts + b];
      }
    }
  }
  return found.map((moments) => {
    if (!moments) return moments;
    const { label, sums, pairs } = moments;
    if (pairs <= columns.length) {
      throw new InputError(
        `Only ${pairs} pairs of visits inform the working correlation of ${label}, which is too few beside ${columns.length} slopes. Choose exchangeable.`,
      );
    }
    return { label, pairs, sums: sums.map((sum) => sum / (pairs - columns.length)) };
  });
}

export function solveGee(
  problem: OrdinalProblem,
  working: Working,
  start: Float64Array,
): GeeSolution {
  const { margin, codes, patterns } = problem;
  const { cuts } = margin;
  const size = start.length;
  const mostRows = patterns.reduce((most, { rows }) => Math.max(most, rows.length), 0);
  const subject = new SubjectEquations(margin, size, mostRows);
  const own = new Float64Array(size);

  function totals(x: Float64Array, blocks: (number[] | undefined)[], shrinkage: number) {
    const [information, outer] = [matrix(size, size), matrix(size, size)];
    const score = new Float64Array(size);
    for (const { rows, visits, count } of patterns) {
      subject.load(x, rows, codes);
      subject.weigh(workingCovariance(working, blocks, subject, visits, cuts, shrinkage));
      if (!subject.whiten()) return undefined;
      subject.addInformation(information.data, count);
      for (let p = 0; p < size; p++) {
        own[p] = subject.product(p, size);
        score[p] += count * own[p];
      }
      addOuter(outer, own, count);
    }
    return { information, outer, score };
  }

  const x = start.slice();
  let shrinkage = 1;
  for (let iterations = 1; ; iterations++) {
    const moments = estimateBlocks(problem, working, x);
    const blocks = moments.map((block) => block?.sums);
    let sums = totals(x, blocks, shrinkage);
    while (!sums && shrinkage > 0.01) {
      shrinkage *= 0.8;
      sums = totals(x, blocks, shrinkage);
    }
    if (!sums) {
      throw new InputError(
        "The estimating equations reach fitted probabilities of 0 or 1. A predictor may separate the categories: leave it out, or merge rare categories.",
      );
    }
    const bread = inverseOf(sums.information);
    const step = multiplyVector(bread, sums.score);
    // The square of the step, in standard errors. The last one is still taken.
    const converged = dot(step, sums.score) < 1e-7;
    const stuck = iterations === MOST_ITERATIONS || !step.every(Number.isFinite);
    if (converged || stuck) {
      const square = (entries: number[]): number[][] =>
        Array.from({ length: cuts }, (_, a) =>
          entries.slice(a * cuts, (a + 1) * cuts).map((entry) => shrinkage * entry),
        );
      const found = moments.flatMap((block) =>
        block ? { pairs: block.label, correlation: square(block.sums) } : [],
      );
      if (converged) addScaled(x, 1, step);
      const covariance = sandwich(bread, sums.outer);
      return { x, covariance, working: found, converged, iterations, shrinkage };
    }
    let length = 1;
    while (!isOrdered(addScaled(x.slice(), length, step), cuts)) length /= 2;
    addScaled(x, length, step);
  }
}
