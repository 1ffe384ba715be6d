// Which columns each part of a model reads.
import { isGroupTerm, type Term } from "@partialpool/formula";
import { columnsOf } from "@partialpool/formula/internal";
import type { Specification } from "@partialpool/regression";
import { columnsWithin, partsOf } from "@partialpool/regression/internal";

export const termColumns = (term: Term): string[] => [...new Set(columnsWithin(term))];

/** The columns that decide a row's law: those of its predictors and of its truncation. */
export function lawColumns({ designs, outcome: { truncation } }: Specification): string[] {
  const bounds = [truncation?.lower, truncation?.upper].filter((bound) => bound !== undefined);
  return [...new Set([...designs.flatMap(({ columns }) => columns), ...columnsOf(...bounds)])];
}

/** For each grouping, by its label: the columns that its terms read. */
export function groupingColumns(model: Specification): Map<string, string[]> {
  const columns = new Map<string, string[]>();
  for (const { kind, block } of partsOf(model)) {
    const { label } = block.term;
    if (kind === "group")
      columns.set(label, [...(columns.get(label) ?? []), ...termColumns(block.term)]);
  }
  return columns;
}

/** The columns that do nothing but name groups. */
export function onlyGroupings(model: Specification): Set<string> {
  const parts = partsOf(model);
  const elsewhere = parts.flatMap(({ kind, block }) =>
    kind === "group" ? [] : termColumns(block.term),
  );
  const naming = parts.flatMap(({ block: { term } }) =>
    isGroupTerm(term) ? columnsOf(...term.grouping, ...(term.by ? [term.by.expression] : [])) : [],
  );
  return new Set(naming.filter((name) => !elsewhere.includes(name)));
}
