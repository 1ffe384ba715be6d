import { type Fit, fit, type GroupEffect, parameterTable } from "@partialpool/regression";
import { summarise } from "@partialpool/samplers";
import { writeCsv } from "@partialpool/tables";
import { figureFormat } from "@partialpool/tables/internal";
import { assess, criteriaOf, sectionsJson } from "../assessment.js";
import { modelOf } from "../choices.js";
import { checkOutputs, readTable } from "../files.js";
import { neighbourMap } from "../neighbour-map.js";
import { anchored, formSections } from "../orthogonal.js";
import { drawLines, fitParagraphs, print } from "../output.js";
import { saveFit, writeOutput } from "../outputs.js";
import type { Paragraph } from "../paragraphs.js";
import type { FitFlags } from "../program/fit.js";
import { writeReport } from "../report.js";

function effectsTable({ family }: Fit, effects: readonly GroupEffect[]): Paragraph {
  if (effects.length === 0) return "The model has no group effects.";
  const { header, rows } = parameterTable(effects.map((effect) => ({ ...effect, name: "" })));
  const labels = ({ parameter, group, level, effect }: GroupEffect): string[] => [
    group,
    level,
    parameter === family.parameters[0].name ? effect : `${parameter}_${effect}`,
  ];
  return {
    header: ["group", "level", "effect", ...header.slice(1)],
    rows: rows.map((figures, k) => [...labels(effects[k]), ...figures.slice(1)]),
    labelColumns: 3,
  };
}

function residualsTable(residuals: Float64Array): Paragraph {
  const { mean, sd, lower, median, upper } = summarise(residuals.filter((r) => !Number.isNaN(r)));
  const header = ["quantile residuals", "mean", "sd", "2.5%", "median", "97.5%"];
  const row = (name: string, figures: number[]): string[] => [
    name,
    ...figures.map(figureFormat(1, 3)),
  ];
  return {
    header,
    rows: [row("found", [mean, sd, lower, median, upper]), row("expected", [0, 1, -1.96, 0, 1.96])],
  };
}

export async function runFit(path: string, flags: FitFlags): Promise<void> {
  const { out, drawsOut, save, groupEffectsOut, residualsOut } = flags;
  const model = await anchored(await modelOf(flags), flags.anchor);
  criteriaOf(flags);
  checkOutputs(
    [out, flags.report, drawsOut, save, groupEffectsOut, residualsOut],
    [path, flags.neighbours, flags.test],
  );
  const data = await readTable(path, flags);
  const fitted = await fit({ data, ...model });
  if (save) saveFit(save, fitted, { rows: flags.saveRows });

  const effects = flags.groupEffects || groupEffectsOut ? fitted.effectsByGroup() : [];
  const residuals =
    flags.residuals || residualsOut ? fitted.residuals({ seed: flags.seed }) : new Float64Array();
  if (out) writeOutput(out, [writeCsv(fitted.parameters)]);
  if (drawsOut) writeOutput(drawsOut, drawLines(fitted.draws()));
  if (groupEffectsOut) writeOutput(groupEffectsOut, [writeCsv(effects)]);
  if (residualsOut)
    writeOutput(residualsOut, [
      writeCsv({ row: residuals.map((_, i) => i + 1), residual: residuals }),
    ]);
  const sections = [...(await formSections(fitted)), ...(await assess(fitted, flags))];
  const json = {
    ...fitted.summary(),
    ...sectionsJson(sections, fitted.warnings),
    ...(flags.groupEffects && { effectsByGroup: effects }),
    ...(flags.residuals && { residuals: [...residuals] }),
  };
  const further = (): Paragraph[] => [
    ...(flags.groupEffects ? [effectsTable(fitted, effects)] : []),
    ...(flags.residuals ? [residualsTable(residuals)] : []),
    ...sections.map(({ paragraph }) => paragraph),
  ];
  const ofFirst = residuals.length > 0 && fitted.family.joint;
  const note = `The residuals are those of ${fitted.model.outcome.label}. For another response, use partialpool joint residuals.`;
  await writeReport(flags, async () => ({
    fit: fitted,
    warnings: json.warnings,
    paragraphs: further(),
    map: await neighbourMap(flags),
  }));
  print(flags, json, () => [...fitParagraphs(fitted), ...further()], ofFirst ? [note] : []);
}
