// What can be known before a fit: the files' columns, mistakes in the formulas, and the level check.
import { chosenFamily } from "@partialpool/common/families";
import { gaussian } from "@partialpool/distributions";
import { checkTables, detailTables, type TitledTable } from "@partialpool/mrp";
import { buildModel } from "@partialpool/regression/internal";
import { type ColumnDescription, describeColumns } from "@partialpool/tables";
import { type Analysis, choicesOf, isMrp, type Reading, type Source } from "../analysis.js";
import { dataOf, mrpTables } from "./fitting.js";
import { messageOf, type Problem, placed, syntaxProblem } from "./problems.js";
import { tableOf, tablesOf } from "./tables.js";

export interface FileSummary {
  /** Set if the file cannot be read. The rest is then empty. */
  readonly error?: string;
  readonly rows: number;
  readonly columns: readonly ColumnDescription[];
  /** What was assumed in reading it. */
  readonly notes: readonly string[];
}

export interface LevelCheck {
  readonly table?: TitledTable;
  readonly unsampledShare: number;
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
}

export interface Check {
  readonly problem?: Problem;
  readonly levels?: LevelCheck;
}

/** By the id of each source that is a table. */
export async function inspect(
  sources: readonly Source[],
  reading: Reading,
): Promise<Map<string, FileSummary>> {
  const tables = sources.filter(({ role }) => role !== "map" && role !== "fit");
  const summaries = new Map<string, FileSummary>();
  for (const source of tables) {
    const summary = tableOf(source, reading).then(
      (table) => ({ rows: table.rows, columns: describeColumns(table), notes: table.notes }),
      (error) => ({ error: messageOf(error), rows: 0, columns: [], notes: [] }),
    );
    summaries.set(source.id, await summary);
  }
  return summaries;
}

export async function check(analysis: Analysis): Promise<Check> {
  const problem = syntaxProblem(analysis.formulas);
  const choices = choicesOf(analysis);
  const { formula } = choices;
  if (problem || formula.length === 0) return { problem };
  try {
    const family = await chosenFamily(choices);
    const tables = await tablesOf(analysis);
    if (!isMrp(analysis)) {
      buildModel(dataOf(tables), formula, family ?? gaussian(), []);
      return {};
    }
    const { composition, ...rest } = checkTables({ ...mrpTables(analysis, tables), formula });
    return { levels: { ...rest, table: detailTables({ composition })[0] } };
  } catch (error) {
    return { problem: placed(messageOf(error), analysis.formulas) };
  }
}
