// Checks of arguments. Each throws an error that names the argument.
import type { Tail } from "@partialpool/distributions";

export function probability(name: string, value: number): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw new RangeError(`${name} must be between 0 and 1, got ${value}.`);
}

/** For a density or a conditioning value, which have no single limit on the edges of the square. */
export function interior(name: string, value: number): number {
  if (typeof value === "number" && value > 0 && value < 1) return value;
  throw new RangeError(`${name} must be above 0 and below 1, got ${value}.`);
}

export function tailName(name: string, tail: Tail): Tail {
  if (tail === "lower" || tail === "upper") return tail;
  throw new RangeError(`${name} must be "lower" or "upper", got ${tail}.`);
}

export function wholeNumber(name: string, value: number, least: number, most = Infinity): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
  throw new RangeError(`${name} must be a whole number, ${range}, got ${value}.`);
}

/** A point of the unit cube, with each coordinate put through `check`. */
export function point(
  name: string,
  values: ArrayLike<number>,
  dimension: number,
  check: (name: string, value: number, index: number) => number,
): number[] {
  if (values.length !== dimension)
    throw new RangeError(`${name} must have ${dimension} entries, got ${values.length}.`);
  return Array.from(values, (value, j) => check(`${name}[${j}]`, value, j));
}

/** Data by columns: one array of pseudo-observations for each variable. */
export type Columns = readonly ArrayLike<number>[];

/** Returns the number of rows. */
export function checkColumns(
  columns: Columns,
  names = columns.map((_, j) => `columns[${j}]`),
): number {
  if (columns.length < 2)
    throw new RangeError(`A copula needs at least 2 columns, got ${columns.length}.`);
  const rows = columns[0].length;
  if (!(rows >= 3))
    throw new RangeError(`A fit needs at least 3 rows, but ${names[0]} has ${rows}.`);
  columns.forEach((column, j) => {
    if (column.length !== rows)
      throw new RangeError(`${names[j]} has ${column.length} rows, but ${names[0]} has ${rows}.`);
    let varies = false;
    for (let i = 0; i < rows; i++) {
      if (!(column[i] > 0 && column[i] < 1)) {
        throw new RangeError(
          `${names[j]}[${i}] must be above 0 and below 1, got ${column[i]}. ` +
            "Pass raw data through pseudoObservations first.",
        );
      }
      varies ||= column[i] !== column[0];
    }
    if (!varies)
      throw new RangeError(`${names[j]} is constant, so it has no copula. Leave it out.`);
  });
  return rows;
}
