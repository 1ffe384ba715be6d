import {
  type BaselineMethod,
  estimatesWithBaselines,
  estimateTables,
  type MrpResult,
  mrp,
  scoreTable,
} from "@partialpool/mrp";
import { writeAtomically, writeFit } from "@partialpool/regression/node";
import { csvLine, displayText } from "@partialpool/tables";
import { modelOf } from "../choices.js";
import { checkOutputs, readTables } from "../files.js";
import { splitList } from "../flags.js";
import { drawLines, fitText, print } from "../output.js";
import type { MrpFlags } from "../program/mrp.js";

/** One line for each estimate. A grouping column is empty in the lines that are not split by it. */
function* estimateLines(result: MrpResult): Generator<string> {
  const groupings = [...new Set(result.estimates.flatMap(({ by }) => Object.keys(by)))];
  const figures = (
    ["estimate", "sd", "lower", "upper", "median", "n", "population", "raw", "truth"] as const
  ).filter((key) => result.estimates.some((estimate) => key in estimate));
  const titles = [...figures, ...result.baselines.map(({ method }) => method)];
  yield csvLine([
    ...groupings.map((name) => (titles.some((title) => title === name) ? `by_${name}` : name)),
    ...titles,
  ]);
  for (const estimate of estimatesWithBaselines(result)) {
    const labels = new Map(Object.entries(estimate.by));
    yield csvLine([
      ...groupings.map((name) => labels.get(name) ?? null),
      ...figures.map((key) => estimate[key] ?? null),
      ...estimate.others,
    ]);
  }
}

function resultText(result: MrpResult): string[] {
  const { fit, level, scores } = result;
  const intervals = `${Number((100 * level).toFixed(6))}% intervals`;
  const tables = estimateTables(result).map((table) => {
    const title =
      table.columns.length > 0 ? `By ${table.columns.join(" and ")}` : "Whole population";
    return `${title} (${intervals})\n${displayText(table, table.columns.length)}`;
  });
  return [
    ...fitText(fit),
    ...tables,
    ...(scores.length > 0 ? [`Against the truth\n${displayText(scoreTable(scores))}`] : []),
  ];
}

export async function runMrp(path: string, flags: MrpFlags): Promise<void> {
  const model = await modelOf(flags);
  const inputs = [path, flags.population, flags.areas, flags.truth] as const;
  checkOutputs(
    [flags.out, flags.drawsOut, flags.report, flags.save],
    [...inputs, flags.neighbours],
  );
  const [survey, population, areas, truth] = readTables(inputs, flags);
  const { count, level, allowUnmatched, truthColumn } = flags;
  const result = await mrp({
    survey,
    population,
    areas,
    truth,
    count,
    level,
    allowUnmatched,
    truthColumn,
    ...model,
    by: flags.by?.map(splitList),
    margins: flags.margin?.map(splitList),
    // mrp() refuses a name that it does not know.
    baselines: flags.baseline?.flatMap(splitList) as BaselineMethod[] | undefined,
  });

  if (flags.save) writeFit(flags.save, result.fit, { rows: flags.saveRows });
  if (flags.out) writeAtomically(flags.out, estimateLines(result));
  if (flags.drawsOut) writeAtomically(flags.drawsOut, drawLines(result.fit.draws(), result.draws));
  if (flags.report)
    writeAtomically(flags.report, [(await import("@partialpool/plots")).mrpReport(result)]);
  const { fit, warnings, notes, estimates, baselines, scores } = result;
  const json = { ...fit.summary(), warnings, notes, level, estimates, baselines, scores };
  print(flags, json, () => resultText(result), [
    ...notes,
    ...baselines
      .filter((baseline) => baseline.estimates.length > 0)
      .map(({ method, note }) => `${method}: ${note}`),
    ...(flags.report ? [`The report is in ${flags.report}`] : []),
  ]);
}
