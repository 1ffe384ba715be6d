import type { Family } from "@partialpool/distributions";
import { isGroupTerm } from "@partialpool/formula";
import type { ParameterSummary } from "../engine.js";
import type { Specification } from "../model/model.js";
import { effectNames, kindOf } from "./parts.js";

export interface GroupEffect extends Omit<ParameterSummary, "name"> {
  /** The family's parameter whose predictor it is added to. */
  readonly parameter: string;
  readonly group: string;
  readonly level: string;
  /** `Intercept`, or the column that it multiplies. */
  readonly effect: string;
}

export function tidyEffects(
  { blocks }: Specification,
  family: Family,
  summaries: readonly ParameterSummary[],
): GroupEffect[] {
  const byName = new Map(summaries.map(({ name, ...figures }) => [name, figures]));
  return blocks
    .filter((block) => kindOf(block) === "group")
    .flatMap((block) => {
      const { term, prefix, predictor } = block;
      const effects = effectNames(block);
      return term.coefficients.map((name, j) => {
        const tile = Math.floor(j / term.tileSize);
        return {
          parameter: family.parameters[predictor].name,
          group: term.label,
          level: isGroupTerm(term) ? term.levels[tile].join(":") : String(tile),
          effect: effects[j % term.tileSize],
          ...(byName.get(prefix + name) as Omit<ParameterSummary, "name">),
        };
      });
    });
}
