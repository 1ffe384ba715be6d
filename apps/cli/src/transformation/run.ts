import { parameterTable } from "@partialpool/regression";
import type { Elpd } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { fitTransformation, type TransformationFit } from "@partialpool/transformation-models";
import { checkOutputs, readTable } from "../files.js";
import { splitList } from "../flags.js";
import type { TransformationFile } from "../model-file/transformation.js";
import { print } from "../output.js";
import { refuseSavedRows, writeFitFiles } from "../own-fits.js";
import type { Paragraph } from "../paragraphs.js";
import type { RunFlags } from "../program/run.js";
import { supervise } from "../progress.js";
import { recordsTable } from "../records.js";
import { writeReport } from "../report.js";
import { readLikeColumns } from "../saved.js";

function heading(fit: TransformationFit): string {
  const {
    formulas,
    responses,
    parameterisation,
    convention,
    sampler,
    logLik,
    replicates,
    rowsUsed,
  } = fit;
  const run = sampler
    ? `mcmc, ${sampler.chains} chains of ${sampler.draws} draws, seed ${sampler.seed}, ${sampler.divergences} divergent`
    : `ml, log-likelihood ${logLik?.toFixed(3)}${replicates ? `, intervals from ${replicates.asked - replicates.failed} bootstrap refits` : ""}`;
  return [
    ...formulas.map((formula) => `Formula: ${formula}`),
    ...responses.map(({ name, outcome, link, support, categories }) => {
      const values = categories?.join(" < ") ?? support?.join(" to ");
      return `Outcome: ${name}, ${outcome}${values ? ` (${values})` : ""}, ${link} link`;
    }),
    ...(parameterisation ? [`Form:    ${parameterisation} parameterisation`] : []),
    `Signs:   ${convention}`,
    `Engine:  ${run}`,
    `Rows:    ${rowsUsed}`,
  ].join("\n");
}

/** The criteria that the file asks for, by their JSON fields. */
async function assess(
  fit: TransformationFit,
  file: TransformationFile & RunFlags,
): Promise<{ found: Record<string, Record<string, number>>; warnings: string[] }> {
  const { folds, foldsBy, foldsColumn: column, seed, test } = file;
  const criteria = [file.criterion ?? []].flat();
  const found: Record<string, Record<string, number>> = {};
  const warnings: string[] = [];
  for (const name of criteria) {
    if (name === "k-fold") {
      const by = foldsBy === undefined ? undefined : splitList(foldsBy);
      const { warnings: own, ...scores } = await supervise(
        (controls) => fit.crossValidate({ folds, by, column, seed, ...controls }),
        file.quiet,
      );
      found.kFold = scores;
      warnings.push(...own);
    } else {
      const { elpd, effectiveParameters, warnings: own }: Elpd = fit[name]();
      found[name] = {
        elpd: elpd.estimate,
        se: elpd.se,
        effectiveParameters: effectiveParameters.estimate,
        deviance: -2 * elpd.estimate,
      };
      warnings.push(...own);
    }
  }
  if (test) found.test = { ...fit.scores(await readLikeColumns(fit.columns, test, file)) };
  return { found, warnings };
}

export async function runTransformation(file: TransformationFile & RunFlags): Promise<void> {
  const { bootstrap: replicates, seed, quiet } = file;
  refuseSavedRows(file);
  if (
    (file.folds ?? file.foldsBy ?? file.foldsColumn) !== undefined &&
    ![file.criterion].flat().includes("k-fold")
  )
    throw new InputError("The folds are for cross-validation. Add the criterion k-fold.");
  checkOutputs(
    [file.out, file.report, file.drawsOut, file.save, file.residualsOut],
    [file.data, file.test],
  );
  const data = await readTable(file.data, file);
  const first = await supervise(
    (controls) => fitTransformation({ ...file, data, ...controls }),
    quiet,
  );
  const fit = replicates
    ? await supervise((controls) => first.bootstrap({ replicates, seed, ...controls }), quiet)
    : first;
  const residuals = (): [string, Float64Array][] =>
    fit.responses.map(({ name }) => [name, fit.residuals({ response: name, seed })]);
  writeFitFiles(fit, file, residuals);

  const { found, warnings } = await assess(fit, file);
  const rootogram = file.rootogram ? fit.rootogram() : undefined;
  const groupEffects = file.groupEffects ? fit.groupEffects : undefined;
  const json = {
    ...fit.summary(),
    groupEffects,
    ...found,
    rootogram,
    warnings: [...fit.warnings, ...warnings],
  };
  const model = (): Paragraph[] => [
    heading(fit),
    ...(fit.priors.length > 0
      ? [recordsTable(fit.priors.map(({ parameter, prior }) => ({ parameter, prior })))]
      : []),
    parameterTable([...fit.parameters, ...(groupEffects ?? [])]),
  ];
  const further = (): Paragraph[] => [
    ...Object.entries(found).map(([criterion, figures]) =>
      recordsTable([{ criterion, ...figures }]),
    ),
    ...(rootogram ? [recordsTable(rootogram.map((bar) => ({ ...bar })))] : []),
  ];
  await writeReport(file, () =>
    // The conditional parameterisation has no margins of its own, and so is no regression.
    fit.parameterisation === "conditional"
      ? {
          title: `Model of ${fit.responses.map(({ name }) => name).join(" and ")}`,
          warnings: json.warnings,
          paragraphs: [...model(), ...further()],
          parameters: fit.parameters,
          draws: fit.sampler && fit.draws(),
          residuals: residuals(),
        }
      : { fit: fit.regression, warnings: json.warnings, paragraphs: [heading(fit), ...further()] },
  );
  print(file, json, () => [...model(), ...further()], []);
}
