// The tasks that interpret a saved fit.
import { credibleBand, residualQuantiles } from "@partialpool/inference";
import {
  type Average,
  averagePrediction,
  compareProfiles,
  type EffectOptions,
  flagOutliers,
  type InstrumentTest,
  partialEffect,
  predictiveDraws,
} from "@partialpool/joint-models";
import type { Fit, PredictOptions } from "@partialpool/regression";
import { InputError, type Table } from "@partialpool/tables";
import { openFit, readLike } from "../saved.js";
import { choiceOf, entriesOf, pairOf, type Report, type Row } from "./report.js";
import type { JointFlags } from "./tasks.js";

/** A task on a fit and some rows. The fit's own warnings go with its results. */
function onRows(
  task: (fit: Fit, data: Table, flags: JointFlags) => Report["tables"] | Promise<Report["tables"]>,
): (flags: JointFlags) => Promise<Report> {
  return async (flags) => {
    const fit = openFit(flags.fit);
    return {
      tables: await task(fit, await readLike(fit, flags.data, flags), flags),
      warnings: fit.warnings,
    };
  };
}

function predictionOf({
  response,
  event,
  given,
  independent,
  parameter,
  term,
  level,
}: JointFlags): PredictOptions {
  const type = term ? "term" : parameter ? "parameter" : undefined;
  return { type, response, event, given, independent, parameter, term, level };
}

export function changeOf(
  { variable, step, slope, between }: JointFlags,
  data: Table,
): Pick<EffectOptions, "variable" | "step" | "slope" | "between"> {
  const numeric = data.column(variable).kind === "number";
  const values = entriesOf(between)?.map((value) => (numeric ? Number(value) : value));
  return { variable, step, slope, between: pairOf("between", values) };
}

export const instrumentRows = ({
  coefficients,
  warnings: _,
  ...figures
}: InstrumentTest): Row[] => [{ coefficients: coefficients.join(", "), ...figures }];

/** The groups' columns go apart, so that one called "estimate" hides nothing. */
const averageRows = (averages: readonly Average[]): Row[] =>
  averages.map(({ by, ...figures }) => ({
    ...Object.fromEntries(
      Object.entries(by).map(([name, label]) => [name in figures ? `by.${name}` : name, label]),
    ),
    ...figures,
  }));

const numbered = (rows: readonly object[]): Row[] => rows.map((row, i) => ({ row: i + 1, ...row }));

export const average = onRows((fit, data, flags) => ({
  averages: averageRows(
    averagePrediction(fit, { ...predictionOf(flags), data, by: entriesOf(flags.by) }),
  ),
}));

export const effect = onRows((fit, data, flags) => ({
  effects: averageRows(
    partialEffect(fit, {
      ...predictionOf(flags),
      ...changeOf(flags, data),
      data,
      by: entriesOf(flags.by),
    }),
  ),
}));

export const profiles = onRows(async (fit, data, flags) => ({
  comparisons: compareProfiles(
    fit,
    data,
    await readLike(fit, flags.reference, flags),
    predictionOf(flags),
  ).flatMap((comparison, i) =>
    Object.entries(comparison).map(([figure, summary]) => ({ row: i + 1, figure, ...summary })),
  ),
}));

export const band = onRows((fit, data, flags) => {
  const { points, ...rest } = credibleBand(fit, data, predictionOf(flags));
  return { points: numbered(points), band: [rest] };
});

export const residuals = onRows((fit, data, { response, level, seed }) => ({
  quantiles: residualQuantiles(fit, { data, response, level, seed }).map((point) => ({ ...point })),
}));

export const draws = onRows((fit, data, { count, seed }) => ({
  draws: predictiveDraws(fit, data, { count, seed }).toRecords(),
}));

export const outliers = onRows(async (fit, data, flags) => {
  const { share, count, seed, thresholds: given } = flags;
  if (given && given.length !== 3)
    throw new InputError(`--thresholds takes three values, but has ${given.length}.`);
  const result = flagOutliers(fit, {
    data,
    at: flags.at === undefined ? undefined : await readLike(fit, flags.at, flags),
    method: choiceOf("method", flags.method, ["model", "kernel"]),
    thresholds: given && [given[0], given[1], given[2]],
    ...{ share, count, seed },
  });
  const [first, second, joint] = result.thresholds;
  return {
    flags: numbered(
      result.flags.map(({ marginal, joint, jointOnly }) => ({
        first: marginal[0],
        second: marginal[1],
        joint,
        jointOnly,
      })),
    ),
    counts: [result.counts],
    thresholds: [{ first, second, joint }],
  };
});
