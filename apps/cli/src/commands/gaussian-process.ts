import {
  detailTables,
  estimateTables,
  type GaussianProcessResult,
  gaussianProcess,
} from "@partialpool/mrp";
import { writeCsv } from "@partialpool/tables";
import { modelOf } from "../choices.js";
import { checkOutputs, readTables } from "../files.js";
import { splitList } from "../flags.js";
import { estimateLines, estimateParagraphs, weightFigures, weightLines } from "../mrp/results.js";
import { contrastOf, numberOrPath } from "../mrp/settings.js";
import { drawLines, print } from "../output.js";
import { writeOutput } from "../outputs.js";
import type { Paragraph } from "../paragraphs.js";
import type { ProcessFlags } from "../program/mrp.js";
import { writeReport } from "../report.js";

function heading(formula: string, result: GaussianProcessResult): string {
  const { family, rowsUsed, cells, hyperparameters, logMarginalLikelihood } = result;
  const occupied = cells.numbers("respondents").filter((count) => count > 0).length;
  const values = Object.entries(hyperparameters).map(
    ([name, value]) => `${name} ${value.toPrecision(4)}`,
  );
  return [
    `Formula: ${formula}`,
    `Family:  ${family.id}, ${family.parameters[0].link.name} link`,
    `Rows:    ${rowsUsed}, in ${occupied} of ${cells.rows} cells`,
    `Process: ${values.join(", ")}; log marginal likelihood ${logMarginalLikelihood.toFixed(3)}`,
  ].join("\n");
}

export async function runProcess(path: string, flags: ProcessFlags): Promise<void> {
  const { formula, count, level, allowUnmatched, out, weightsOut, cellsOut, drawsOut } = flags;
  const { family, fixed } = await modelOf({
    formula: [formula],
    family: flags.family,
    fix: flags.fix,
    engine: "ml",
  });
  const known = numberOrPath(flags.groupMeans);
  const inputs = [path, flags.population, flags.areas, known.path, flags.groupCovariance] as const;
  checkOutputs([out, flags.report, weightsOut, cellsOut, drawsOut], inputs);
  const [survey, population, areas, means, covariance] = await readTables(inputs, flags);
  const pairs = (flags.contrast ?? []).map(contrastOf);
  const result = gaussianProcess({
    survey,
    population,
    areas,
    formula,
    family,
    fixed,
    count,
    level,
    allowUnmatched,
    by: [...(flags.by ?? []).map(splitList), ...pairs.flat().map(Object.keys)],
    groupPrior: {
      means: known.value ?? means,
      sd: flags.groupSd,
      covariance: covariance?.names.map((name) => [...covariance.numbers(name)]),
    },
  });
  const contrasts = pairs.map(([first, second]) => ({
    first,
    second,
    ...result.difference(first, second),
  }));
  const weights = result.unitWeights({ scale: flags.weightsScale });

  if (out) writeOutput(out, estimateLines([result]));
  if (weightsOut) writeOutput(weightsOut, weightLines(survey, weights));
  if (cellsOut) writeOutput(cellsOut, [writeCsv(result.cells)]);
  if (drawsOut) {
    const { draws, seed, drawsOf: type } = flags;
    const { rows, columns: iterations, data: values } = result.cellDraws({ draws, seed, type });
    const names = Array.from({ length: rows }, (_, k) => `cell[${k + 1}]`);
    writeOutput(drawsOut, drawLines({ names, chains: 1, iterations, values }));
  }
  const { cells, warnings, ...rest } = result;
  const json = {
    ...rest,
    family: result.family.id,
    link: result.family.parameters[0].link.name,
    cells: cells.rows,
    warnings: [...warnings, ...weights.warnings],
    contrasts,
    unitWeights: weightFigures(weights),
  };
  const paragraphs = (): Paragraph[] => [
    heading(formula, result),
    ...estimateParagraphs(result),
    ...detailTables({ contrasts, weights }),
  ];
  await writeReport(flags, () => ({
    title: `Estimates of ${formula.split("~")[0].trim()}`,
    warnings: json.warnings,
    paragraphs: [...paragraphs(), ...result.notes],
    figures: ({ intervalPlot }) =>
      estimateTables(result)
        .slice(1)
        .map(({ columns, estimates }) => ({
          svg: intervalPlot(
            estimates.map((estimate) => ({
              ...estimate,
              label: Object.values(estimate.by).join(", "),
            })),
            { axis: result.quantity },
          ),
          caption: `By ${columns.join(" and ")}: the estimates with their intervals, and the raw survey figures as rings.`,
        })),
  }));
  print(flags, json, paragraphs, result.notes);
}
