import { isGroupTerm, isLinearTerm } from "@partialpool/formula";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { sumOf } from "../algebra/predictors.js";
import { squeezed } from "../model/fixed.js";
import { equationsOf, isGrouped, lifted } from "../model/hierarchy.js";
import type { Model } from "../model/model.js";
import { effectNames, partsOf } from "./parts.js";

/** A group effect as the sum of the terms on its level and above. */
export interface GroupParts {
  /** As in `(Intercept|district)`. */
  readonly name: string;
  readonly levels: readonly string[];
  /** Each gives its value in every group, which the next call overwrites. The last is the group's own residual. */
  readonly parts: readonly { readonly name: string; at(state: Float64Array): Float64Array }[];
}

/** `wanted` is a grouping, for its intercept, or an effect such as `(x|g)` or `sigma_(1|g)`. */
export function groupParts(model: Model, wanted: string): GroupParts {
  const { blocks, rows } = model;
  const effects = blocks.flatMap((block, k) =>
    isGrouped(block)
      ? effectNames(block).map((effect, position) => ({
          k,
          position,
          name: `${block.prefix}(${effect}|${block.term.label})`,
        }))
      : [],
  );
  const spelled = squeezed(
    wanted.includes("|") ? wanted.replace(/\(\s*1\s*\|/, "(Intercept|") : `(Intercept|${wanted})`,
  );
  const found = effects.find(({ name }) => squeezed(name) === spelled);
  if (!found) {
    throw new InputError(
      `The model has no group effect "${wanted}". It has ${
        listLabels(
          effects.map(({ name }) => name),
          20,
        ) || "none"
      }.`,
    );
  }
  const own = blocks[found.k];
  const equation = equationsOf(model, found.k)[found.position];
  const intercepts = blocks.flatMap((block, source) =>
    isLinearTerm(block.term) && block.term.intercept
      ? {
          name: `${block.prefix}(Intercept)`,
          source,
          block: { ...block, term: { ...block.term, tileSize: 1 } },
        }
      : [],
  );
  const parts = [...intercepts, ...partsOf(model)].flatMap(({ name, source, block }) => {
    if (source === found.k || block.predictor !== own.predictor || block.times !== own.times)
      return [];
    const loading = rows.loadings[source];
    const skipped = block.first - blocks[source].first;
    const columns = Array.from(
      { length: isLinearTerm(block.term) ? block.term.tileSize : loading.width },
      (_, j) => skipped + j,
    );
    const onLevel = lifted(loading, columns, equation);
    if (!onLevel) return [];
    const sum = sumOf([{ ...onLevel, start: onLevel.start.map((j) => j + skipped) }]);
    return { name, at: (state: Float64Array) => sum.at(state)[0] };
  });
  const { term, first } = own;
  const levels = Array.from(equation.witness, (_, g) =>
    isGroupTerm(term) ? term.levels[g].join(":") : String(g),
  );
  const residual = (state: Float64Array): Float64Array =>
    Float64Array.from(levels, (_, g) => state[first + g * term.tileSize + found.position]);
  return { name: found.name, levels, parts: [...parts, { name: "residual", at: residual }] };
}
