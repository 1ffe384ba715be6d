import { isGroupTerm } from "@partialpool/formula";
import { sum } from "@partialpool/numerics";
import { listLabels } from "@partialpool/tables/internal";
import type { Problem } from "../../algebra/problem.js";
import { quantitiesOf } from "../../model/quantities.js";
import type { Coordinates } from "./coordinates.js";
import { isNearZero, type Ridge } from "./uncertainty.js";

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
    return `Groups of ${term.label} have ${perGroup.toFixed(1)} yes-or-no outcomes on average, too few for the Laplace approximation, so their scale may be badly biased. The quadrature engine is accurate for nested groups. The mcmc engine is exact.`;
  });
}

/**
 * Names the group scales in which the criterion is flat. It is even in each entry of θ, so a lack of
 * curvature beside zero is no finding. Nor is the smoothness of a curve that is as smooth as can be.
 */
export function confoundedWarnings(
  { axes }: Coordinates,
  x: Float64Array,
  ridges: readonly Ridge[],
): string[] {
  const beside = axes.filter((axis, k) => axis.diagonal && isNearZero(axis, x[k]));
  const names = ridges.flatMap(({ variable }) => {
    const scale = axes[variable]?.scale;
    const confounded =
      scale?.penalty.kind === "covariance" && !beside.some((axis) => axis.scale === scale);
    return confounded ? scale.names : [];
  });
  if (names.length === 0) return [];
  return [
    `The data cannot tell ${listLabels([...new Set(names)])} from the other scales (as when each group has one row, or two groupings coincide). Other values would fit as well, and the standard errors take this one as known. Remove a group term, or use the mcmc engine.`,
  ];
}

export function unboundedWarnings(
  { model, family }: Problem,
  unbounded: ReadonlySet<number>,
): string[] {
  if (unbounded.size === 0) return [];
  const names = quantitiesOf(model, family)
    .filter(({ coefficient }) => unbounded.has(coefficient ?? -1))
    .map(({ name }) => name);
  return [
    `The likelihood is flat in ${listLabels(names)}, so there is no standard error. Usually a parameter has run to the edge of its range, in all rows or in one category, where the family becomes a simpler one. Use that family, simplify the parameter's formula, or use the mcmc engine.`,
  ];
}
