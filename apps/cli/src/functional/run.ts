import { familyOf } from "@partialpool/common/families";
import {
  estimateProcesses,
  type FunctionalFit,
  type FunctionalSummary,
  fitFunctional,
} from "@partialpool/functional-models";
import { mcmc, ml, parameterTable, reml, ubre } from "@partialpool/regression";
import { InputError, type Table, writeCsv } from "@partialpool/tables";
import { checkOutputs, readTables } from "../files.js";
import type { FunctionalFile } from "../model-file/functional.js";
import { listOf } from "../model-file/shared.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import { refuseSavedRows, writeFitFiles } from "../own-fits.js";
import type { Paragraph } from "../paragraphs.js";
import type { RunFlags } from "../program/run.js";
import { supervise } from "../progress.js";
import { recordsTable } from "../records.js";
import { writeReport } from "../report.js";
import { componentFigures } from "./figures.js";

type Records = Record<string, string | number>[];

function paragraphsOf({
  outcomes,
  engine,
  sampler,
  logLik,
  parameters,
  components,
}: FunctionalSummary): Paragraph[] {
  const run = sampler
    ? `${sampler.chains} chains of ${sampler.draws} draws, seed ${sampler.seed}`
    : logLik !== null && `log-likelihood ${logLik.toFixed(3)}`;
  const lines = outcomes.map(
    ({ name, family, formulas, rows }) =>
      `Outcome: ${name}, ${family}, ${rows} rows: ${formulas.join("; ")}`,
  );
  const shares = components.map(({ group, component, variance, share }) => ({
    group,
    component,
    variance: variance.estimate,
    share: share.estimate,
  }));
  return [
    [...lines, `Engine:  ${engine}${run ? `, ${run}` : ""}`].join("\n"),
    parameterTable(parameters),
    ...(shares.length > 0 ? [recordsTable(shares)] : []),
  ];
}

function onGrid(
  fit: FunctionalFit,
  { outcomes, components }: FunctionalSummary,
  grid: Table,
  file: FunctionalFile,
): Record<string, Records> {
  // A long grid has each row's own outcome, and a wide one serves them all.
  const names =
    file.outcomeColumn && grid.has(file.outcomeColumn)
      ? [undefined]
      : outcomes.map(({ name }) => name);
  const curves = (file.componentCurves ? components : []).flatMap(({ group, component }) =>
    names.flatMap((outcome) =>
      fit.componentCurves(grid, { group, component, response: outcome }).map((curve, i) => ({
        group,
        component,
        outcome: outcome ?? String(grid.cell(String(file.outcomeColumn), i)),
        row: i + 1,
        ...curve,
      })),
    ),
  );
  return {
    ...(curves.length > 0 && { componentCurves: curves }),
    ...(file.jointTest && {
      jointTest: fit.jointTest(grid, file.jointTest).map((p, i) => ({ row: i + 1, p })),
    }),
  };
}

export async function runFunctional(file: FunctionalFile & RunFlags): Promise<void> {
  const { time, outcomeColumn, estimate, chains, draws, seed, quiet } = file;
  refuseSavedRows(file);
  if (Boolean(file.grid) !== Boolean(file.componentCurves || file.jointTest))
    throw new InputError(
      "componentCurves and jointTest need a grid, and a grid needs one of them.",
    );
  checkOutputs(
    [file.out, file.report, file.drawsOut, file.save, file.scoresOut, file.residualsOut],
    [file.data, file.grid],
  );
  const [data, grid] = await readTables([file.data, file.grid], file);
  const named = await Promise.all(
    Object.entries(file.outcomes).map(
      async ([name, { formula, family = "gaussian" }]) =>
        [name, { formula, family: await familyOf(family) }] as const,
    ),
  );
  const curves = { data, time, outcomeColumn, outcomes: Object.fromEntries(named) };
  const basis =
    estimate &&
    (await supervise(
      (controls) => estimateProcesses({ ...curves, ...estimate, ...controls }),
      quiet,
    ));
  const estimated = (basis?.processes ?? []).map((process) => ({
    ...process,
    sumToZero: estimate?.sumToZero,
  }));
  const engine =
    file.engine === "mcmc"
      ? mcmc({ chains, draws, seed })
      : { reml, ml, ubre }[file.engine]({ draws, seed });
  const settings = {
    processes: [...estimated, ...(file.processes ?? [])],
    engine,
    priors: listOf(file.prior),
    fixed: file.fix,
  };
  const fit = await supervise(
    (controls) => fitFunctional({ ...curves, ...settings, ...controls }),
    quiet,
  );

  writeFitFiles(fit, file, () =>
    outcomeColumn
      ? [["residual", fit.residuals({ seed })]]
      : named.map(([outcome]) => [outcome, fit.residuals({ response: outcome, seed })]),
  );
  if (file.scoresOut) writeOutput(file.scoresOut, [writeCsv(fit.scores())]);
  const summary = fit.summary();
  const tables = grid ? onGrid(fit, summary, grid, file) : {};
  const json = {
    ...summary,
    ...tables,
    groupEffects: undefined,
    basis: basis?.processes.map(({ group, eigenvalues, total, weights }) => ({
      group: group.join(":"),
      eigenvalues,
      total,
      weights,
    })),
    worm: file.worm
      ? Object.fromEntries(named.map(([outcome]) => [outcome, fit.worm(outcome, { seed })]))
      : undefined,
    warnings: [...new Set([...(basis?.warnings ?? []), ...summary.warnings])],
  };
  const paragraphs = (): Paragraph[] => [
    ...paragraphsOf(summary),
    ...Object.values(tables).map((rows) => recordsTable(rows)),
  ];
  await writeReport(file, () => ({
    title: `Functional model of ${named.map(([name]) => name).join(", ")}`,
    warnings: json.warnings,
    paragraphs: paragraphs(),
    parameters: fit.parameters,
    draws: summary.sampler && fit.draws(),
    residuals: named.map(([outcome]) => [outcome, fit.residuals({ response: outcome, seed })]),
    figures: (plots) =>
      (basis?.processes ?? []).flatMap(({ group, functions }) =>
        componentFigures(plots, group.join(":"), functions, time, data.numbers(time)),
      ),
  }));
  print(file, json, paragraphs, []);
}
