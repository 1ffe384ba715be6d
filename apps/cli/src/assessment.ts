// The reports that `fit` and `assess` add on request.

import {
  calibrateModel,
  dic,
  explainedVariance,
  kFold,
  loo,
  predictiveCheck,
  predictiveScores,
  type Scores,
  selectedEffects,
  splitGroupEffect,
  termMixing,
  varianceShares,
  waic,
} from "@partialpool/inference";
import type { Fit } from "@partialpool/regression";
import { type Elpd, summarise } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { splitList } from "./flags.js";
import type { Paragraph } from "./paragraphs.js";
import { type AssessmentFlags, CRITERIA, type FoldFlags } from "./program/assess.js";
import { recordsTable } from "./records.js";
import { readLike } from "./saved.js";

export interface Section {
  /** Fields of the JSON output. */
  readonly json: object;
  readonly paragraph: Paragraph;
  readonly warnings?: readonly string[];
}

export function elpdCriterion(
  name: string,
  { folds, foldsBy = "", seed }: FoldFlags,
): (fit: Fit) => Elpd | Promise<Elpd & { scores: Scores }> {
  if (name === "k-fold") return (fit) => kFold(fit, { folds, by: splitList(foldsBy), seed });
  return name === "waic" ? waic : loo;
}

/** Checked before the fit, which may take long. */
export function criteriaOf({ criterion = [] }: AssessmentFlags): string[] {
  const names = [...new Set(criterion.flatMap(splitList))];
  const odd = names.find((name) => !CRITERIA.some((known) => known === name));
  if (odd === undefined) return names;
  throw new InputError(`There is no criterion "${odd}". Choose from ${CRITERIA.join(", ")}.`);
}

async function criterionSection(fit: Fit, name: string, flags: FoldFlags): Promise<Section> {
  const section = (
    key: string,
    figures: Record<string, number>,
    warnings?: readonly string[],
  ): Section => ({
    json: { [key]: figures },
    paragraph: recordsTable([{ criterion: name, ...figures }]),
    warnings,
  });
  if (name === "dic") return section(name, { ...dic(fit) });
  if (name === "r2") return section(name, { ...summarise(explainedVariance(fit)) });
  const result = await elpdCriterion(name, flags)(fit);
  const { log: _, ...scores } = "scores" in result ? result.scores : { log: 0 };
  const { estimate: elpd, se } = result.elpd;
  const figures = {
    elpd,
    se,
    effectiveParameters: result.effectiveParameters.estimate,
    deviance: -2 * elpd,
    ...scores,
  };
  return section(name === "k-fold" ? "kFold" : name, figures, result.warnings);
}

async function testSection(fit: Fit, path: string, flags: AssessmentFlags): Promise<Section> {
  const { pointwise, ...scores } = predictiveScores(fit, await readLike(fit, path, flags));
  const test = { rows: pointwise.log.length, ...scores };
  return { json: { test }, paragraph: recordsTable([{ "scores of": path, ...test }]) };
}

function checkSection(fit: Fit, { checksBy = "", seed }: AssessmentFlags): Section {
  const checks = predictiveCheck(fit, { by: splitList(checksBy), seed });
  const rows = checks.map(({ statistic, by, ...figures }) => ({
    statistic,
    ...(checksBy && { group: Object.values(by).join(":") }),
    ...figures,
  }));
  return { json: { checks }, paragraph: recordsTable(rows) };
}

function splitSection(fit: Fit, effects: readonly string[]): Section {
  const split = effects.flatMap((effect) => splitGroupEffect(fit, effect));
  const rows = split.map(
    ({ effect, level, part, estimate, sd, pointwiseLower, pointwiseUpper, lower, upper }) => ({
      ...{ effect, level, part, estimate, sd },
      ...{ "2.5%": pointwiseLower, "97.5%": pointwiseUpper, "band from": lower, to: upper },
    }),
  );
  return { json: { split }, paragraph: recordsTable(rows) };
}

const MOST_SHARES_SHOWN = 20;

function shrinkageSection(fit: Fit): Section {
  if (!fit.model.shrinkage?.r2d2m2) {
    const selection = selectedEffects(fit);
    const rows = selection.map(({ effect, selected, switches, ...figures }) => ({
      effect,
      selected: selected ? "yes" : "no",
      ...figures,
      switches: Math.round(switches),
    }));
    return { json: { selection }, paragraph: recordsTable(rows) };
  }
  const { shares, factors } = varianceShares(fit);
  const largest = shares.toSorted((a, b) => b.mean - a.mean).slice(0, MOST_SHARES_SHOWN);
  const kappas = new Map(factors.map(({ coefficient, kappa }) => [coefficient, kappa]));
  const rows = largest.map(({ term, mean, lower, upper }) => ({
    term,
    share: mean,
    "2.5%": lower,
    "97.5%": upper,
    kappa: kappas.get(term) ?? Number.NaN,
  }));
  const more =
    shares.length > rows.length
      ? `These are the largest of ${shares.length}. --json gives all.`
      : "";
  return {
    json: { varianceShares: shares, shrinkageFactors: factors },
    paragraph: { ...recordsTable(rows), note: more },
  };
}

function mixingSection(fit: Fit): Section {
  const mixing = termMixing(fit);
  const rows = mixing.map(({ term, autocorrelations }) => ({
    "largest autocorrelation": term,
    ...Object.fromEntries(autocorrelations.map(({ lag, largest }) => [`lag ${lag}`, largest])),
  }));
  return {
    json: { mixing },
    paragraph: rows.length > 0 ? recordsTable(rows) : "The model has only intercepts.",
  };
}

/** A right sampler falls below this once in a thousand times. */
const SUSPECT = 0.001;

async function calibrationSection(fit: Fit, replicates: number, seed?: number): Promise<Section> {
  const calibration = await calibrateModel(fit, { replicates, seed });
  const rows = calibration.parameters.map(({ name, shift, spread, p }) => ({
    "ranks of": name,
    shift,
    spread,
    p,
  }));
  const failing = rows.filter(({ p }) => p * rows.length < SUSPECT).map((row) => row["ranks of"]);
  const warning = `The ranks of ${failing.join(", ")} are not uniform, so the sampler does not explore this model's posteriors. Tighten the priors, or try the other --sampler.`;
  return {
    json: { calibration },
    paragraph: recordsTable(rows),
    warnings: failing.length > 0 ? [warning] : [],
  };
}

export async function assess(fit: Fit, flags: AssessmentFlags): Promise<Section[]> {
  const sections: Section[] = [];
  for (const name of criteriaOf(flags)) sections.push(await criterionSection(fit, name, flags));
  if (flags.test) sections.push(await testSection(fit, flags.test, flags));
  if (flags.predictiveChecks || flags.checksBy) sections.push(checkSection(fit, flags));
  if (flags.split) sections.push(splitSection(fit, flags.split));
  if (flags.shrinkage) sections.push(shrinkageSection(fit));
  if (flags.mixing) sections.push(mixingSection(fit));
  if (flags.sbc !== undefined) sections.push(await calibrationSection(fit, flags.sbc, flags.seed));
  return sections;
}

/** The sections' fields, with their warnings after the `earlier` ones. */
export function sectionsJson(
  sections: readonly Section[],
  earlier: readonly string[],
): { warnings: string[] } {
  const warnings = [...earlier, ...sections.flatMap((section) => section.warnings ?? [])];
  return Object.assign({}, ...sections.map(({ json }) => json), { warnings });
}
