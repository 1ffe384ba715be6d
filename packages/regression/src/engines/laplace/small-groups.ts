import { isGroupTerm } from "@partialpool/formula";
import { sum } from "@partialpool/numerics";
import type { Problem } from "../../algebra/problem.js";

/** Below this many yes-or-no answers a group, the Laplace approximation understates its scale (Joe 2008). */
const FEW_TRIALS = 5;

export function smallGroupWarnings({ model, family }: Problem): string[] {
  const trials = family.trials?.(model.response);
  if (!trials) return [];
  return model.blocks.flatMap(({ term }) => {
    const perGroup = isGroupTerm(term)
      ? sum(trials) / term.levels.length
      : Number.POSITIVE_INFINITY;
    if (perGroup >= FEW_TRIALS) return [];
    return `Groups of ${term.label} have ${perGroup.toFixed(1)} yes-or-no outcomes on average, too few for the Laplace approximation, so their scale may be badly biased. The mcmc engine is exact.`;
  });
}
