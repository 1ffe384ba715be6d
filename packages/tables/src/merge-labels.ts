import { textColumn } from "./cells/infer.js";
import { relabel } from "./cells/raw.js";
import { asText, foldLabel } from "./column.js";
import { sumBy } from "./group.js";
import type { Table } from "./table.js";

/** For each folded label, its commonest spelling in the first of the tables that has it. */
function spellingsOf(tables: readonly Table[], name: string): Map<string, string> {
  const spellings = new Map<string, string>();
  for (const table of tables) {
    const { codes, levels } = asText(table.column(name));
    const rows = sumBy({ codes, count: levels.length });
    for (const k of [...levels.keys()].sort((a, b) => rows[b] - rows[a])) {
      const fold = foldLabel(levels[k]);
      if (!spellings.has(fold)) spellings.set(fold, levels[k]);
    }
  }
  return spellings;
}

/**
 * Gives one spelling to labels that differ only in case, spacing, Unicode form or leading zeros:
 * within each column, and across the tables' columns of the same name.
 */
export function mergeLabels(tables: readonly Table[]): Table[] {
  const merged = [...tables];
  for (const name of new Set(tables.flatMap(({ names }) => names))) {
    const having = tables.filter((table) => table.has(name));
    const labelled = having.filter((table) => table.column(name).kind === "text");
    if (labelled.length === 0) continue;
    const spellings = spellingsOf([...labelled, ...having], name);
    for (const [k, table] of merged.entries()) {
      if (!table.has(name)) continue;
      const column = asText(table.column(name));
      const raw = { name, labels: column.levels, codes: column.codes };
      const respelled = relabel(raw, (label) => spellings.get(foldLabel(label)) ?? label);
      if (respelled !== raw) merged[k] = table.with(name, { ...column, ...textColumn(respelled) });
    }
  }
  return merged;
}
