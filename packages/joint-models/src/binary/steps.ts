// The three steps of Handi (2026, section 2.4): ranks, then each link, then the copula across outcomes.
import type { Random } from "@partialpool/distributions";
import { InputError } from "@partialpool/tables";
import { type Bernoulli, bernoulliOf, type Candidate } from "./choice.js";
import { type Link, refitLink, risksOf } from "./link.js";
import { drawnPattern, type Estimate, patternsOf, type Specification } from "./model.js";
import { type Binary, type Outer, refitOuter } from "./outer.js";
import { countsOf, rank } from "./ranks.js";

/** For each equation: its covariates and its outcome. */
export type Sample = readonly {
  readonly columns: readonly Float64Array[];
  readonly y: Float64Array;
}[];

/** Each returns its candidates, the best first. */
export interface Choosers {
  link(outcome: Bernoulli, equation: number): readonly Candidate<Link>[];
  outer(outcomes: readonly Binary[]): readonly Candidate<Outer>[];
}

export interface Steps {
  readonly estimate: Estimate;
  readonly outcomes: readonly Bernoulli[];
  readonly links: readonly (readonly Candidate<Link>[])[];
  readonly outers: readonly Candidate<Outer>[];
}

export function threeSteps(
  { equations, ties }: Specification,
  sample: Sample,
  choose: Choosers,
): Steps {
  const counts = equations.map(({ covariates }, j) =>
    covariates.map((covariate, k) => countsOf(covariate, sample[j].columns[k])),
  );
  const outcomes = sample.map(({ columns, y }, j) =>
    bernoulliOf(
      equations[j].covariates.map((covariate, k) =>
        rank(covariate, counts[j][k], ties, columns[k]),
      ),
      y,
    ),
  );
  const links = outcomes.map((outcome, j) => choose.link(outcome, j));
  const margins = outcomes.map(({ share }, j) => ({
    counts: counts[j],
    share,
    link: links[j][0].model,
  }));
  const outers = choose.outer(
    outcomes.map(({ share, covariates, y }, j) => ({
      y,
      risks: risksOf(margins[j].link, share, covariates),
    })),
  );
  return { estimate: { margins, outer: outers[0].model }, outcomes, links, outers };
}

/**
 * One model-based bootstrap sample: whole rows of covariates, outcomes drawn from their fitted
 * `probabilities`, and all three steps again with the chosen families. Undefined if that fails.
 */
export function replicate(
  model: Specification,
  fitted: Estimate,
  sample: Sample,
  probabilities: readonly Float64Array[],
  random: Random,
): Estimate | undefined {
  const rows = Array.from(sample[0].y, () => random.integer(sample[0].y.length));
  const patterns = patternsOf(sample.length);
  const drawn = rows.map((row) => patterns[drawnPattern(probabilities, row, random.uniform())]);
  const resampled = sample.map(({ columns }, j) => ({
    columns: columns.map((column) => Float64Array.from(rows, (row) => column[row])),
    y: Float64Array.from(drawn, (pattern) => pattern[j]),
  }));
  const constant = (column: Float64Array): boolean => column.every((value) => value === column[0]);
  if (resampled.some(({ columns, y }) => [y, ...columns].some(constant))) return undefined;
  try {
    const { estimate, links, outers } = threeSteps(model, resampled, {
      link: (outcome, j) => [refitLink(fitted.margins[j].link, outcome)],
      outer: (outcomes) => [refitOuter(fitted.outer, outcomes)],
    });
    return [...links.flat(), ...outers].every(({ converged }) => converged) ? estimate : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
