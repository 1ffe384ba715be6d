import type { Column, TextColumn } from "../column.js";

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Zero padding, or more digits than a double holds, marks a code rather than a quantity. */
const CODE = /^(0\d+|\d{16,})$/;
const DECIMAL_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;
const DOTTED_THOUSANDS = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

export const isPlainNumber = (label: string): boolean => PLAIN_NUMBER.test(label);

/**
 * The column as numbers if all its labels are. Spreadsheets that separate with semicolons write
 * decimal commas; there "1.234" could as well be 1234, so such a column is an error.
 */
export function inferType(
  column: TextColumn,
  semicolons: boolean,
  ambiguous: (level: number) => never,
): Column {
  let { levels } = column;
  if (semicolons) {
    const dotted = levels.filter((level) => level.includes("."));
    if (dotted.length === 0)
      levels = levels.map((level) => (DECIMAL_COMMA.test(level) ? level.replace(",", ".") : level));
    else if (dotted.every((level) => DOTTED_THOUSANDS.test(level)))
      ambiguous(levels.indexOf(dotted[0]));
  }
  if (!levels.every((level) => isPlainNumber(level) && !CODE.test(level))) return column;
  const numbers = levels.map(Number);
  return {
    kind: "number",
    values: new Float64Array(column.codes).map((code) => (code < 0 ? Number.NaN : numbers[code])),
  };
}
