import { type GroupTerm, isGroupTerm } from "@partialpool/formula";
import type { Fit } from "@partialpool/regression";
import { covarianceOf, type Scale, scalesOf } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";

export interface Grouping {
  readonly label: string;
  readonly terms: readonly { readonly term: GroupTerm; readonly scales: readonly Scale[] }[];
}

/** From the outermost in, which is from the fewest groups to the most. */
export function groupingsOf({ model }: Fit): Grouping[] {
  const terms = model.blocks.flatMap((block) => {
    const { term, predictor } = block;
    if (!isGroupTerm(term)) return [];
    if (term.by || predictor > 0)
      throw new InputError(
        `This needs one scale for the groups of ${term.label}, in the first formula only.`,
      );
    return { term, scales: scalesOf(model).filter((scale) => scale.block === block) };
  });
  terms.sort((a, b) => a.term.levels.length - b.term.levels.length);
  return [...new Set(terms.map(({ term }) => term.label))].map((label) => ({
    label,
    terms: terms.filter(({ term }) => term.label === label),
  }));
}

/** zᵀ Ω z, where `covariate` gives z for each term's effects by position. */
export function varianceAlong(
  { terms }: Grouping,
  theta: Float64Array,
  covariate: (term: GroupTerm, position: number) => number,
): number {
  let total = 0;
  for (const { term, scales } of terms) {
    for (const scale of scales) {
      const effects = scale.penalty.kind === "covariance" ? scale.penalty.effects : [];
      const z = effects.map(({ position }) => covariate(term, position));
      for (let a = 0; a < z.length; a++)
        for (let b = 0; b < z.length; b++) total += z[a] * z[b] * covarianceOf(scale, theta, a, b);
    }
  }
  return Math.max(total, 0);
}
