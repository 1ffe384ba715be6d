import { cellsFromMargins, cellsFromMicrodata } from "@partialpool/mrp";
import { InputError, streamTable, writeCsv } from "@partialpool/tables";
import { blocksOf, checkOutputs, type FileReader, isLarge, readTables } from "../files.js";
import { splitList } from "../flags.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import type { CellsFlags } from "../program/mrp.js";

const ROWS = ".rows";

export async function runCells(path: string | undefined, flags: CellsFlags): Promise<void> {
  const { margin = [], weight, count, out } = flags;
  const by = (flags.by ?? []).flatMap(splitList);
  if (!path && (margin.length === 0 || by.length > 0 || weight))
    throw new InputError("Give a file of microdata with --by, or tables of margins with --margin.");
  checkOutputs([out], [path, ...margin]);
  const stream: FileReader = (file, options) =>
    streamTable(blocksOf(file), {
      ...options,
      columns: weight ? [...by, weight] : by,
      count: ROWS,
    });
  const large = path !== undefined && isLarge(path);
  const [microdata, ...margins] = await readTables(
    [path, ...margin],
    flags,
    {},
    large ? () => stream : undefined,
  );
  const start =
    microdata &&
    cellsFromMicrodata(microdata, { by, weight, count, frequency: large ? ROWS : undefined });
  const { cells, warnings } =
    start && margins.length === 0
      ? { cells: start, warnings: [] }
      : cellsFromMargins(margins, { count, start });

  const population = cells.numbers(count).reduce((total, people) => total + people, 0);
  if (out) writeOutput(out, [writeCsv(cells)]);
  const json = { warnings, rows: cells.rows, population, cells: flags.json && cells.toRecords() };
  const summary = `${out} has ${cells.rows} cells, with ${Math.round(population)} people.`;
  print(flags, json, () => [out ? summary : writeCsv(cells).trimEnd()], []);
}
