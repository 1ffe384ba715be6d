import { addScaled } from "@partialpool/linalg";
import type { Fit } from "@partialpool/regression";
import { groupParts } from "@partialpool/regression/internal";
import { bandOf, type CredibleBand } from "../credible/band.js";
import { checkLevel } from "../curves/curve.js";
import { statesOf } from "./states.js";

/** `lower` and `upper` are the ends of a band that holds this part in all groups at once. */
export type GroupEffectPart = CredibleBand["points"][number] & {
  readonly effect: string;
  readonly level: string;
  /** A term, the group's own "residual", or their "total". */
  readonly part: string;
};

/**
 * Splits each group's effect into what the terms on its level and above explain, and the rest (Lang
 * et al. 2014). `effect` is a grouping, for its intercept, or is written as in `(x | g)`.
 */
export function splitGroupEffect(
  fit: Fit,
  effect: string,
  options: { readonly level?: number } = {},
): GroupEffectPart[] {
  const { name, levels, parts } = groupParts(fit.model, effect);
  const states = statesOf(fit);
  const totals = states.map(() => new Float64Array(levels.length));
  const rowsOf = (part: string, draws: readonly Float64Array[]): GroupEffectPart[] =>
    bandOf(draws, checkLevel(options)).points.map((point, g) => ({
      effect: name,
      level: levels[g],
      part,
      ...point,
    }));
  const rows = parts.flatMap((part) => {
    const draws = states.map((state) => part.at(state).slice());
    for (const [s, total] of totals.entries()) addScaled(total, 1, draws[s]);
    return rowsOf(part.name, draws);
  });
  return [...rows, ...rowsOf("total", totals)];
}
