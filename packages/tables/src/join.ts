import { foldLabel, takeColumn } from "./column.js";
import { InputError, listLabels } from "./errors.js";
import { groupBy, matchLabels } from "./group.js";
import type { Table } from "./table.js";

/**
 * Adds the other columns of `lookup` to `table`, matching on `keys`: by default, all the columns
 * that the two share. Each key of `table` must occur exactly once in `lookup`. A row whose key is
 * missing gets missing values.
 */
export function join(
  table: Table,
  lookup: Table,
  keys: readonly string[] = lookup.names.filter((name) => table.has(name)),
): Table {
  if (keys.length === 0) {
    const folded = new Set(table.names.map(foldLabel));
    const near = lookup.names.find((name) => folded.has(foldLabel(name)));
    throw new InputError(
      `${lookup.name} shares no column with ${table.name}, so they cannot be joined. Give the key the same name in both${near ? `: "${near}" differs only in case or spacing` : ""}.`,
    );
  }
  const added = lookup.names.filter((name) => !keys.includes(name));
  const clash = added.find((name) => table.has(name));
  if (clash)
    throw new InputError(
      `Both ${table.name} and ${lookup.name} have a column "${clash}". Rename one, or make it a key.`,
    );

  const key = keys.join(":");
  const known = groupBy(lookup, keys);
  const repeat = known.codes.findIndex((code, row) => code >= 0 && known.firstRow[code] !== row);
  if (repeat >= 0) {
    const label = known.labels[known.codes[repeat]].join(":");
    throw new InputError(
      `${key} "${label}" is repeated in ${lookup.locate(repeat)}. Keep one row for each.`,
    );
  }
  const wanted = groupBy(table, keys);
  const match = matchLabels(wanted.labels, known.labels);
  const absent = wanted.labels.filter((_, group) => match[group] < 0);
  if (absent.length > 0) {
    const fold = (labels: readonly string[]): string[] => labels.map(foldLabel);
    const near = matchLabels(absent.map(fold), known.labels.map(fold));
    const k = near.findIndex((index) => index >= 0);
    const hint =
      k < 0
        ? "Add the rows, or correct the labels."
        : `"${absent[k].join(":")}" differs from "${known.labels[near[k]].join(":")}" only in case, spacing or zero padding: spell them alike (--merge-labels).`;
    throw new InputError(
      `${lookup.name} has no row for ${key} ${listLabels(absent.map((labels) => labels.join(":")))}, which ${table.name} uses. ${hint}`,
    );
  }
  const rows = wanted.codes.map((group) => (group < 0 ? -1 : known.firstRow[match[group]]));
  return added.reduce(
    (joined, name) => joined.with(name, takeColumn(lookup.column(name), rows)),
    table,
  );
}
