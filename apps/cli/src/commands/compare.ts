import { comparePredictions } from "@partialpool/inference";
import { type Comparison, compare } from "@partialpool/regression";
import { displayText, writeCsv } from "@partialpool/tables";
import { figureFormat } from "@partialpool/tables/internal";
import { elpdCriterion } from "../assessment.js";
import { termsOf } from "../choices.js";
import { checkOutputs } from "../files.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import type { CompareFlags } from "../program/compare.js";
import { recordsTable } from "../records.js";
import { openWithRows } from "../saved.js";

function comparisonText({ criterion, fits }: Comparison): string[] {
  const figure = figureFormat(1, 3);
  const smooth = fits.some(({ conditional }) => conditional);
  const header = [
    "fit",
    "parameters",
    criterion === "reml" ? "REML logLik" : "logLik",
    "AIC",
    "BIC",
  ];
  const table = {
    header: [...header, ...(smooth ? ["conditional AIC"] : []), "chi-square", "df", "p"],
    rows: fits.map(({ name, parameterCount, logLik, aic, bic, conditional, statistic, df, p }) => [
      name,
      String(parameterCount),
      ...[logLik, aic, bic, ...(smooth ? [conditional?.aic] : []), statistic].map(figure),
      figureFormat(1, 1)(df),
      p < 1e-4 ? p.toExponential(1) : figureFormat(1, 5)(p),
    ]),
  };
  const models = fits.map(
    ({ name, formulas, family }) => `${name}: ${formulas.join("; ")} (${family})`,
  );
  return [models.join("\n"), displayText(table)];
}

export async function runCompare(paths: readonly string[], flags: CompareFlags): Promise<void> {
  checkOutputs([flags.out], [...paths, flags.data, flags.neighbours]);
  const terms = await termsOf(flags);
  const fits = await Promise.all(paths.map((path) => openWithRows(path, terms, flags)));
  // Sampled fits have no likelihood criterion.
  const criterion =
    flags.criterion ?? (!flags.ml && fits.every(({ sampler }) => sampler) ? "loo" : undefined);
  if (criterion) {
    const ranked = await comparePredictions(fits, {
      names: paths,
      criterion: elpdCriterion(criterion, flags),
    });
    if (flags.out) writeOutput(flags.out, [writeCsv(ranked.fits)]);
    const json = { criterion, ...ranked };
    return print(
      flags,
      json,
      () => [
        recordsTable(
          ranked.fits.map(({ name, ...figures }) => ({
            [`fit, by ${criterion}`]: name,
            ...figures,
          })),
        ),
      ],
      [],
    );
  }
  const comparison = await compare(fits, { names: paths, ml: flags.ml });
  if (flags.out) {
    const rows = comparison.fits.map(({ formulas, conditional, ...figures }) => ({
      ...figures,
      conditionalAic: conditional?.aic,
      formulas: formulas.join("; "),
    }));
    writeOutput(flags.out, [writeCsv(rows)]);
  }
  print(flags, comparison, () => comparisonText(comparison), comparison.notes);
}
