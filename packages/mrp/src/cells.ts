// Two ways to a population table: summing census microdata, and raking a table to known margins.
import { sum } from "@partialpool/numerics";
import {
  completeRows,
  groupBy,
  InputError,
  sumBy,
  Table,
  type TableLike,
} from "@partialpool/tables";
import { listLabels, matchLabels, pick } from "@partialpool/tables/internal";
import { fitMargins } from "./baselines/raking.js";
import { nearMisses } from "./near-miss.js";
import { checkCellsComplete, countsOf, percent } from "./population.js";

export interface MicrodataOptions {
  /** The columns that make a cell. */
  readonly by: readonly string[];
  /** How many people each row stands for. Default: one. */
  readonly weight?: string;
  /** How many equal rows each one stands for, as `streamTable` counts them. */
  readonly frequency?: string;
  /** The name for the column of counts. Default `n`. */
  readonly count?: string;
}

/** One row for each combination that occurs, with the sum of its weights. */
export function cellsFromMicrodata(
  microdata: TableLike,
  { by, weight, frequency, count = "n" }: MicrodataOptions,
): Table {
  const table = Table.from(microdata, "the microdata");
  if (by.length === 0 || by.includes(count))
    throw new InputError(
      `Name the columns that make a cell (--by). None may be called "${count}".`,
    );
  const weights = new Float64Array(table.rows).fill(1);
  for (const name of [weight, frequency].filter((given) => given !== undefined)) {
    table.column(name);
    for (const [row, factor] of countsOf(table, name).entries()) weights[row] *= factor;
  }
  checkCellsComplete(table, weights, by);
  const cells = groupBy(table, by);
  return table.select(by).take(cells.firstRow).with(count, sumBy(cells, weights));
}

export interface MarginOptions {
  /** The column of counts in the margins, and in the result. Default `n`. */
  readonly count?: string;
  /**
   * Cells with counts, such as last census's, whose associations are kept wherever the margins say
   * nothing. Without it, the margins' columns are taken to be independent.
   */
  readonly start?: TableLike;
}

export interface RakedCells {
  readonly cells: Table;
  readonly iterations: number;
  readonly warnings: readonly string[];
}

const MOST_CELLS = 20_000_000;

/** Every pair of rows that agree in the columns that the tables share. */
function cross(left: Table, right: Table): Table {
  const shared = right.names.filter((name) => left.has(name));
  const [ofLeft, ofRight] = [left, right].map((table) => groupBy(table, shared));
  const match = matchLabels(ofLeft.labels, ofRight.labels);
  const members = ofRight.labels.map((): number[] => []);
  for (const [row, code] of ofRight.codes.entries()) members[code].push(row);
  const partners = Array.from(ofLeft.codes, (code) => members[match[code]] ?? []);
  const size = sum(partners.map(({ length }) => length));
  if (size > MOST_CELLS)
    throw new InputError(`The margins make ${size} cells, and at most ${MOST_CELLS} are allowed.`);
  const added = right.take(partners.flat());
  return right.names
    .filter((name) => !shared.includes(name))
    .reduce(
      (table, name) => table.with(name, added.column(name)),
      left.take(partners.flatMap((rows, row) => rows.map(() => row))),
    );
}

/** Raking cannot make up a level, so each must be in every table that has its column. */
function checkSameLevels(tables: readonly Table[], count: string): void {
  for (const [k, later] of tables.entries()) {
    for (const column of later.names.filter((name) => name !== count)) {
      const first = tables.slice(0, k).find((table) => table.has(column)) ?? later;
      const [a, b] = [first, later].map((table) => {
        const counts = table.numbers(count);
        const populated = table.filter((row) => counts[row] > 0);
        return new Set(groupBy(populated, [column]).labels.flat());
      });
      const [onlyFirst, onlyLater] = [
        [...a].filter((level) => !b.has(level)),
        [...b].filter((level) => !a.has(level)),
      ];
      if (onlyFirst.length + onlyLater.length === 0) continue;
      const [near] = nearMisses(onlyLater, onlyFirst);
      throw new InputError(
        `${first.name} and ${later.name} disagree on "${column}": only one has people in ${listLabels([...onlyFirst, ...onlyLater])}. ${near ? `Is "${near[0]}" meant to be "${near[1]}"?` : "Use the same levels in both."}`,
      );
    }
  }
}

/** The table nearest to `start`, or to independence, that has these margins (Deming and Stephan 1940). */
export function cellsFromMargins(
  margins: readonly TableLike[],
  { count = "n", start }: MarginOptions = {},
): RakedCells {
  if (margins.length === 0) throw new InputError("Give at least one table of margins (--margin).");
  const tables = margins.map((margin, k) => Table.from(margin, `margin ${k + 1}`));
  const seed = start && Table.from(start, "the starting table");
  const all = seed ? [seed, ...tables] : tables;
  const keysOf = (table: Table): string[] => table.names.filter((name) => name !== count);
  const totals = tables.map((table) => sum(countsOf(table, count)));
  for (const table of all) {
    countsOf(table, count);
    const [gap] = completeRows(table, keysOf(table)).gaps;
    if (gap) throw new InputError(`"${gap.column}" is missing in ${table.name}. Fill it in.`);
  }
  checkSameLevels(all, count);

  const summed = all.map((table) =>
    cellsFromMicrodata(table, { by: keysOf(table), weight: count, count }),
  );
  const grid = summed
    .map((table, k) => (seed && k === 0 ? table : table.select(keysOf(table))))
    .reduce(cross);
  const weights = seed ? grid.numbers(count).slice() : new Float64Array(grid.rows).fill(1);
  const targets = summed.slice(seed ? 1 : 0).map((table, k) => {
    const keys = keysOf(table);
    const groups = groupBy(grid, keys);
    const own = table.numbers(count).map((value) => (value * totals[0]) / totals[k]);
    return {
      ...groups,
      targets: pick(own, matchLabels(groups.labels, groupBy(table, keys).labels)),
    };
  });
  const iterations = fitMargins(weights, targets);
  const complete = targets.every((margin) => Math.abs(sum(margin.targets) / totals[0] - 1) < 1e-9);
  if (iterations === undefined || !complete) {
    throw new InputError(
      `No table has all these margins${seed ? " and the starting table's empty cells" : ""}. Check that margins which share a column agree on its totals, or merge sparse levels.`,
    );
  }
  const warnings = tables.flatMap(({ name }, k) =>
    Math.abs(totals[k] / totals[0] - 1) > 1e-6
      ? `${name} adds up to ${totals[k]}, which is ${percent(totals[k] / totals[0])} of ${tables[0].name}'s ${totals[0]}. It was scaled to match.`
      : [],
  );
  return { cells: grid.with(count, weights), iterations, warnings };
}
