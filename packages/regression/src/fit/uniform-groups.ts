// Separation by a grouping: within each group, the outcome never varies.

import type { Family } from "@partialpool/distributions";
import { isGroupTerm } from "@partialpool/formula";
import { InputError } from "@partialpool/tables";
import { frequenciesOf } from "../model/frequencies.js";
import type { Model } from "../model/model.js";

/** With fewer answers than this beyond each group's first, they may all agree by chance. */
const FEW_REPEATS = 5;

/** What a row says, and how many times. NaN is unlike any answer, itself included. */
type Answers = (row: number) => readonly [answer: number, times: number];

/** The groupings of the first predictor in which every group gives one answer. */
function uniformGroupings(
  { blocks, rows, observations, outcome }: Model,
  answersOf: Answers,
): string[] {
  const frequencies = frequenciesOf({ outcome, observations });
  return blocks.flatMap(({ term, predictor }, b) => {
    if (!isGroupTerm(term) || predictor > 0) return [];
    const { start, index } = rows.loadings[b];
    const ofGroup = new Map<number, number>();
    let answers = 0;
    for (let i = 0; i < rows.count; i++) {
      const [answer, times] = answersOf(i);
      if (times === 0) continue;
      if (answer !== (ofGroup.get(start[index[i]]) ?? answer)) return [];
      ofGroup.set(start[index[i]], answer);
      answers += times * (frequencies?.[i] ?? 1);
    }
    return answers - ofGroup.size < FEW_REPEATS ? [] : term.label;
  });
}

const finding = ({ outcome }: Model, grouping: string): string =>
  `Within each group of ${grouping}, ${outcome.label} is always the same`;
const ADVICE = "If it belongs to whole groups, fit one row for each, without the term.";

/** A density with a free scale then has no maximum, and a sampler would chase the scale to zero. */
export function refuseUniformGroups(model: Model, { margin, parameters }: Family): void {
  const { response, censoring } = model.observations;
  if (!margin || margin.support.discrete || parameters.length < 2) return;
  const { massAtZero } = margin.support;
  if (censoring || model.fixed.length > 0 || (massAtZero && parameters.length < 3)) return;
  const [y] = response.columns;
  const [grouping] = uniformGroupings(model, (i) => [y[i], Number(!massAtZero || y[i] !== 0)]);
  if (grouping === undefined) return;
  throw new InputError(
    `${finding(model, grouping)}${massAtZero ? " or zero" : ""}, so no variation is left for ${parameters[1].name}. ${ADVICE}`,
  );
}

/** For yes or no, and for categories, a larger scale of the groups then always fits better. */
export function uniformGroupWarnings(model: Model, family: Family): string[] {
  const { response } = model.observations;
  const trials = family.trials?.(response);
  if (!trials && family.id !== "bernoulli" && !family.options.categories) return [];
  const [y] = response.columns;
  const answersOf: Answers = (i) => {
    const tries = trials?.[i] ?? 1;
    return [Number.isInteger(y[i] / tries) ? y[i] / tries : Number.NaN, tries];
  };
  return uniformGroupings(model, answersOf).map(
    (grouping) =>
      `${finding(model, grouping)} (separation). The data put no upper limit on the groups' scale, so its estimate, and those of the coefficients, come from the engine's approximation or the prior. ${ADVICE}`,
  );
}
