import { isGroupTerm } from "@partialpool/formula";
import { sum } from "@partialpool/numerics";
import { listLabels } from "@partialpool/tables";
import type { Problem } from "../../algebra/problem.js";
import { quantitiesOf } from "../../model/quantities.js";
import type { Coordinates } from "./coordinates.js";

/** Below this many yes-or-no answers a group, the Laplace approximation understates its scale (Joe 2008). */
const FEW_TRIALS = 5;

export function smallGroupWarnings({ model, family }: Problem): string[] {
  const { response, multipliers } = model.observations;
  const trials =
    family.trials?.(response) ??
    (family.id === "bernoulli" ? response.columns[0].map(() => 1) : undefined);
  if (!trials) return [];
  const total = sum(trials.map((count, i) => count * (multipliers?.[i] ?? 1)));
  return model.blocks.flatMap(({ term }) => {
    const perGroup = isGroupTerm(term) ? total / term.levels.length : Number.POSITIVE_INFINITY;
    if (perGroup >= FEW_TRIALS) return [];
    return `Groups of ${term.label} have ${perGroup.toFixed(1)} yes-or-no outcomes on average, too few for the Laplace approximation, so their scale may be badly biased. The mcmc engine is exact.`;
  });
}

/** Names the variables in which the criterion is flat. The smoothness of a curve that is already as smooth as can be is no finding. */
export function flatWarnings(
  { model, family }: Problem,
  { axes, coefficients }: Coordinates,
  flat: readonly number[],
): string[] {
  const scales = new Set(
    flat.flatMap((k) => (axes[k]?.scale.penalty.kind === "covariance" ? axes[k].scale.names : [])),
  );
  const members = flat.map((k) => coefficients[k - axes.length]).filter((j) => j !== undefined);
  const names =
    members.length > 0
      ? quantitiesOf(model, family)
          .filter(({ coefficient }) => members.includes(coefficient ?? -1))
          .map(({ name }) => name)
      : [];
  return [
    scales.size > 0 &&
      `The data cannot tell ${listLabels([...scales])} from the other scales (as when each group has one row, or two groupings coincide). Other values would fit as well, and the standard errors take this one as known. Remove a group term, or use the mcmc engine.`,
    names.length > 0 &&
      `The likelihood is flat in ${listLabels(names)}: the estimate has run to the edge of its range, where the family becomes a simpler one, and has no standard error. Use that family, or the mcmc engine.`,
  ].filter((warning) => typeof warning === "string");
}
