// From a formula and two tables to the cells of a hierarchical Gaussian process.
import { type Call, type ProcessPoints, parseFormula } from "@partialpool/formula";
import { designColumns, expandTerms, processPoints } from "@partialpool/formula/internal";
import type { Matrix } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";
import { takePoints } from "@partialpool/splines-and-penalties";
import { groupBy, InputError, sumBy, Table } from "@partialpool/tables";
import { crossCodes, pick } from "@partialpool/tables/internal";
import { tally } from "../baselines/means.js";
import { outcomeOf } from "../variables.js";
import type { CellData } from "./laplace.js";

export interface ProcessDesign extends Pick<ProcessPoints, "kernel" | "length"> {
  /** One row for each cell, with the model's columns, its point and its group. */
  readonly cells: Table;
  readonly points: Matrix;
  readonly groupOf: Int32Array;
  readonly groupColumns: readonly string[];
  readonly groupLabels: readonly (readonly string[])[];
  /** The cell of each row of the population. */
  readonly cellOfRow: Int32Array;
  /** The cells with respondents, their data, and the place among them of each respondent's. */
  readonly occupied: Int32Array;
  readonly data: CellData;
  readonly placeOfRespondent: Int32Array;
}

export function readProcessFormula(formula: string): { call: Call; groupColumns: string[] } {
  const { linear, groups, offsets, specials } = expandTerms(parseFormula(formula).right);
  const grouping = groups[0]?.grouping ?? [];
  const groupColumns = grouping.flatMap((node) => (node.type === "column" ? node.name : []));
  const plain =
    linear.interactions.length + offsets.length === 0 &&
    groups.length <= 1 &&
    groups.every(({ effects, by }) => effects.interactions.length === 0 && !by) &&
    groupColumns.length === grouping.length &&
    outcomeOf([formula]).additions.every(({ name }) => name === "frequency");
  if (plain && specials.length === 1 && specials[0].name === "gp")
    return { call: specials[0], groupColumns };
  throw new InputError(
    `"${formula}" must have one gp() and at most one group term, as in y ~ gp(age, region) + (1 | region). With other terms or weights, use mrp.`,
  );
}

function stacked(tables: readonly Table[], columns: readonly string[]): Table {
  const entries = columns.map((name) => {
    const isText = tables.some((table) => table.column(name).kind === "text");
    const values = tables.flatMap((table) =>
      Array.from({ length: table.rows }, (_, row) => table.cell(name, row)),
    );
    return [name, isText ? values.map(String) : values];
  });
  return Table.from(Object.fromEntries(entries), tables.map(({ name }) => name).join(" and then "));
}

/** `population` has only populated rows. Respondents outside it get cells of their own. */
export function designProcess(
  formula: string,
  respondents: Table,
  population: Table,
): ProcessDesign {
  const { call, groupColumns } = readProcessFormula(formula);
  const both = stacked([population, respondents], designColumns(parseFormula(formula).right));
  const { kernel, length, points, index } = processPoints(call, both);
  const groups = groupBy(both, groupColumns);
  const { codes, firstRow } = crossCodes([{ codes: index, count: points.rows }, groups], both.rows);

  const ofRespondents = codes.subarray(population.rows);
  const places = crossCodes([{ codes: ofRespondents, count: firstRow.length }], respondents.rows);
  const { totals, sizes: ofRows } = tally(respondents, outcomeOf([formula]).text);
  const sizes = sumBy(places, ofRows);
  const means = sumBy(places, totals).map((total, k) => (sizes[k] > 0 ? total / sizes[k] : 0));
  const squares = ofRows.map((size, i) =>
    size > 0 ? size * (totals[i] / size - means[places.codes[i]]) ** 2 : 0,
  );
  return {
    kernel,
    length,
    cells: both.take(firstRow),
    points: takePoints(points, pick(index, firstRow)),
    groupOf: pick(groups.codes, firstRow),
    groupColumns,
    groupLabels: groups.labels,
    cellOfRow: codes.subarray(0, population.rows),
    occupied: pick(ofRespondents, places.firstRow),
    data: { sizes, means, withinSquares: sum(squares) },
    placeOfRespondent: places.codes,
  };
}
