import { zipSync } from "fflate";
import readXlsxFile from "read-excel-file/universal";
import { type RawCell, rawCell } from "../cells/raw.js";
import { InputError, listLabels } from "../errors.js";
import { checkShape, READ_LIMITS } from "../limits.js";
import type { Contents } from "../read/assemble.js";
import { Grid } from "../read/grid.js";
import type { Named, ReadOptions } from "../read/options.js";
import { unzip } from "./zip.js";

/** The library fills the whole rectangle up to the farthest cell, however empty it is. */
function checkExtent(xml: Uint8Array, name: string): void {
  let [rows, columns] = [0, 0];
  const filledCell = /<(?:\w+:)?c [^<>]*?\br="([A-Z]+)(\d+)"[^<>/]*>/g;
  for (const [, letters, row] of new TextDecoder().decode(xml).matchAll(filledCell)) {
    const column = [...letters].reduce(
      (total, letter) => 26 * total + letter.charCodeAt(0) - 64,
      0,
    );
    [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, column)];
  }
  checkShape(name, rows, columns);
}

/** Times are stored as fractions of a day, which miss the second by a hair. */
const cellOf = (value: unknown): RawCell =>
  rawCell(value instanceof Date ? new Date(1000 * Math.round(value.getTime() / 1000)) : value) ??
  null;

export async function readWorkbook(
  bytes: Uint8Array,
  options: Named<ReadOptions>,
): Promise<Contents> {
  const { name, sheet: wanted } = options;
  const parts = unzip(bytes, name, (path) => /\.(xml|rels)$/.test(path), READ_LIMITS.textBytes);
  for (const [path, xml] of Object.entries(parts))
    if (path.includes("worksheets/")) checkExtent(xml, name);
  // Stored without compression, the parts stay within the limits, and need no workers to unpack.
  const sheets = await readXlsxFile(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
  const filled = sheets.filter(({ data }) => data.length > 0);
  const chosen =
    wanted === undefined
      ? (filled[0] ?? sheets[0])
      : (sheets.find(({ sheet }) => sheet === String(wanted)) ?? sheets[Number(wanted) - 1]);
  if (!chosen) {
    throw new InputError(
      `${name} has no sheet "${wanted}". Choose from ${listLabels(sheets.map(({ sheet }) => sheet))} (--sheet).`,
    );
  }
  const grid = new Grid(options);
  for (const [i, row] of chosen.data.entries()) grid.add(row.map(cellOf), i + 1);
  const contents = grid.finish();
  if (wanted !== undefined || filled.length < 2) return contents;
  const others = listLabels(filled.slice(1).map(({ sheet }) => sheet));
  const note = `The sheet "${chosen.sheet}" is read. The workbook also has ${others} (--sheet).`;
  return { ...contents, notes: [note, ...contents.notes] };
}
