// One response of a joint fit, seen as a fit of its own.

import type { Family } from "@partialpool/distributions";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { squeezed } from "../model/fixed.js";
import type { Outcome } from "../model/outcome.js";
import { predictorsOf } from "../model/recursion.js";
import type { Fitted } from "./fitted.js";

export interface Focused extends Fitted {
  /** The predictors that matter, if not all. The others stay at zero, and their columns are not needed. */
  readonly predictors?: readonly number[];
}

/** The index of the response with this name or label. Default: the first. */
export function responseIndex({ responses, label }: Outcome, wanted?: string): number {
  if (wanted === undefined) return 0;
  const known = responses ?? [{ name: label, label }];
  const index = known.findIndex((one) =>
    [one.name, one.label].map(squeezed).includes(squeezed(wanted)),
  );
  if (index >= 0) return index;
  throw new InputError(
    `The model has no response "${wanted}". It has ${listLabels(known.map(({ name }) => name))}.`,
  );
}

/** A margin that takes all of the joint family's parameters, and reads its own. */
function widened(whole: Family, own: Family, first: number): Family {
  const end = first + own.parameters.length;
  return {
    ...own,
    parameters: whole.parameters,
    normalErrors: undefined,
    mean: (eta, out) => own.mean(eta.slice(first, end), out),
    distribution: (values, trials) =>
      own.distribution(Array.from(values).slice(first, end), trials),
  };
}

/** The fit itself, unless it has several responses. */
export function focusOn(fitted: Fitted, j: number): Focused {
  const { model, family } = fitted;
  const [margin, response] = [family.joint?.margins[j], model.outcome.responses?.[j]];
  if (!margin || !response) return fitted;
  const { label, value, levels } = response;
  return {
    ...fitted,
    model: { ...model, outcome: { label, value, ...(levels && { levels }) } },
    family: widened(family, margin.family, margin.first),
    predictors: predictorsOf(family, j),
  };
}

/** The predictors of the copula, and of these responses. */
export function focusOnCopula(fitted: Fitted, responses: readonly number[] = []): Focused {
  const { family } = fitted;
  const parts = [...responses, family.joint?.margins.length ?? 0];
  return { ...fitted, predictors: parts.flatMap((j) => predictorsOf(family, j)) };
}
