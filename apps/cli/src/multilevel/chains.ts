import { type ChainDiagnostics, chainDiagnostics } from "@partialpool/multilevel";
import type { Draws } from "@partialpool/samplers";
import { groupBy, InputError, sumBy, type Table, writeCsv } from "@partialpool/tables";
import { figureFormat } from "@partialpool/tables/internal";
import { checkOutputs, readTable } from "../files.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import type { TableParagraph } from "../paragraphs.js";
import type { ChainFlags } from "./program.js";

export function diagnosticsTable(rows: readonly ChainDiagnostics[]): TableParagraph {
  const [whole, twoDecimals] = [figureFormat(1, 1), figureFormat(1, 3)];
  const timed = rows.some(({ essPerSecond }) => essPerSecond !== undefined);
  return {
    header: [
      "parameter",
      "ESS (Browne)",
      ...(timed ? ["per second"] : []),
      "bulk ESS",
      "Geweke z",
      "Raftery-Lewis",
    ],
    rows: rows.map(({ name, ess, essPerSecond, essBulk, geweke, runLength }) => [
      name,
      whole(ess),
      ...(timed ? [twoDecimals(essPerSecond)] : []),
      whole(essBulk),
      twoDecimals(geweke),
      whole(runLength),
    ]),
  };
}

export function runLengthNotes({ iterations }: Draws, rows: readonly ChainDiagnostics[]): string[] {
  if (rows.some(({ runLength }) => runLength > 0)) return [];
  return [`Raftery-Lewis run lengths need chains of 3746 draws, and these have ${iterations}.`];
}

/** Columns that begin with a dot are bookkeeping, as in R's posterior package. */
function drawsIn(table: Table): Draws {
  const chains = groupBy(table, [".chain"]);
  const iterations = table.rows / chains.count;
  if (
    table.rows === 0 ||
    chains.codes.includes(-1) ||
    sumBy(chains).some((count) => count !== iterations)
  )
    throw new InputError(
      `Every chain of ${table.name} needs the same number of draws, each with its ".chain".`,
    );
  const step = table.numbers(".iteration");
  const order = [...step.keys()].sort(
    (a, b) => chains.codes[a] - chains.codes[b] || step[a] - step[b],
  );
  const names = table.names.filter((name) => !name.startsWith("."));
  const values = new Float64Array(table.rows * names.length);
  for (const [j, name] of names.entries()) {
    const column = table.numbers(name);
    for (const [s, row] of order.entries()) values[s * names.length + j] = column[row];
  }
  return { names, chains: chains.count, iterations, values };
}

export async function runChains(path: string, flags: ChainFlags): Promise<void> {
  const { out, seconds } = flags;
  if (seconds !== undefined && !(seconds > 0))
    throw new InputError(`--seconds must be above zero, got ${seconds}.`);
  checkOutputs([out], [path]);
  const draws = drawsIn(await readTable(path, {}));
  const parameters = chainDiagnostics(draws, { seconds });
  if (out) writeOutput(out, [writeCsv(parameters)]);
  const json = { parameters, warnings: [] };
  print(flags, json, () => [diagnosticsTable(parameters)], runLengthNotes(draws, parameters));
}
