// One term's effect, which is linear in the coefficients. A positive effect means larger outcomes.

import { basisAt, edgeAt, sizeOf } from "@partialpool/distributions/internal";
import { isLinearTerm } from "@partialpool/formula";
import { columnOf, type Matrix, matrix, tabulate } from "@partialpool/linalg";
import { evaluate } from "@partialpool/splines-and-penalties";
import { InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { responseIndex } from "../laws/joint.js";
import { applyColumns } from "../likelihood/joint.js";
import { partColumns } from "../model/columns.js";
import { type Margin, type Part, termsOf } from "../model/specification.js";
import type { TransformationPredictOptions } from "./contract.js";
import type { Fitted } from "./estimates.js";
import { outcomeAt, type Target } from "./targets.js";

interface Effect {
  readonly first: number;
  /** Whether each column has a coefficient for every function of the outcome's basis. */
  readonly varies: boolean;
  columns(table: Table): Matrix;
}

/** Each smooth, and each column of the linear term. `copies` is the number of coefficients of a column. */
function effectsOf(
  part: Part,
  copies: number | undefined,
  name: (label: string) => string,
): [string, Effect][] {
  return termsOf(part).flatMap(({ term, column }): [string, Effect][] => {
    const only = {
      ...part,
      design: { terms: [term], offsets: [], columns: [] },
      size: term.coefficients.length,
    };
    const effect = (c: number, columns: Effect["columns"]): Effect => ({
      first: part.first + (column + c) * (copies ?? 1),
      varies: copies !== undefined,
      columns,
    });
    if (term.kind === "group") return [];
    if (!isLinearTerm(term))
      return [[name(term.label), effect(0, (table) => partColumns(only, table))]];
    return term.coefficients.map((label, c) => [
      name(label),
      effect(c, (table) => matrix(table.rows, 1, columnOf(partColumns(only, table), c))),
    ]);
  });
}

function marginEffects({
  shift,
  zero,
  varying,
  monotone,
  first,
  scale,
}: Margin): Map<string, Effect> {
  const effects = new Map([
    ...effectsOf(shift, undefined, (label) => label),
    ...effectsOf(zero, undefined, (label) => `zero_${label}`),
    ...effectsOf(varying, sizeOf(scale), (label) => `varying(${label})`),
  ]);
  if (!monotone) return effects;
  const columns = (table: Table): Matrix => {
    const { rows, data } = evaluate(monotone.basis, table.numbers(monotone.column));
    return tabulate(rows, monotone.means.length, (i, k) => monotone.means[k] - data[i + k * rows]);
  };
  return effects.set(monotone.label, { first, varies: true, columns });
}

export function effectTarget(
  { specification }: Fitted,
  whole: Table,
  options: TransformationPredictOptions,
): Target {
  const { margins, columns } = specification;
  const { term = "", at, response = margins[0].name } = options;
  const margin =
    margins[
      responseIndex(
        margins.map(({ name }) => name),
        String(response),
      )
    ];
  const effects = marginEffects(margin);
  const effect = effects.get(term);
  if (!effect)
    throw new InputError(
      `There is no term "${term}". Choose from ${listLabels([...effects.keys()], 20) || "none"}.`,
    );
  if (effect.varies !== (at !== undefined))
    throw new InputError(
      effect.varies
        ? `${term} changes with the outcome. Say where to read it, with at.`
        : `${term} is the same at every outcome. Leave out at.`,
    );
  const y = at === undefined ? undefined : outcomeAt(margin, at);
  if (y !== undefined && edgeAt(margin.scale, y) !== 0)
    throw new InputError(
      `The cdf at ${at} is 0 or 1 in every row, so ${term} has no effect there. Choose another outcome.`,
    );
  const basis = y === undefined ? [1] : basisAt(margin.scale, Float64Array.of(y)).data;
  return {
    columns: columns.filter((name) => whole.has(name)),
    range: "real",
    on(table) {
      const { rows, columns: size, data } = effect.columns(table);
      const crossed = tabulate(
        rows,
        size * basis.length,
        (i, c) => data[i + Math.floor(c / basis.length) * rows] * basis[c % basis.length],
      );
      return (state) => {
        const values = applyColumns({ ...crossed, first: effect.first }, state);
        return { value: (row) => values[row] };
      };
    },
  };
}
