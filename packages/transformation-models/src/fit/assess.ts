// How well a fit predicts: pointwise likelihoods, scores (Czado, Gneiting and Held 2009), and the
// rootogram (Kleiber and Zeileis 2016).

import type { DiscreteLaw } from "@partialpool/distributions/internal";
import { assignFolds } from "@partialpool/inference";
import { columnOf, dot, type Matrix, matrix } from "@partialpool/linalg";
import { logAddExp, sum } from "@partialpool/numerics";
import type { PointwiseLogLikelihood } from "@partialpool/samplers";
import { groupBy, InputError } from "@partialpool/tables";
import { JointRows } from "../likelihood/joint.js";
import { runsOf, type Sample, takeSample } from "../likelihood/likelihood.js";
import { MarginLikelihood, MarginRows } from "../likelihood/margin.js";
import type { CrossValidationOptions, RootogramBar, TransformationScores } from "./contract.js";
import { estimate } from "./estimate.js";
import { Fitted } from "./estimates.js";

const ROWS_AT_ONCE = 500;
/** Sums of probabilities are smooth in the parameters, so some of the draws serve. */
const DRAWS_FOR_MASSES = 100;
/** In Σ p², large counts within this share of one another are taken as equally likely. */
const BIN_SHARE = 0.004;
const MOST_BARS = 2000;

/** The next call may overwrite the result. */
export function pointwise(fitted: Fitted, sample: Sample): (draw?: number) => Float64Array {
  const { specification } = fitted;
  const [margin, second] = specification.margins;
  const unseen = fitted.newLevels();
  const likelihood = second
    ? new JointRows(specification, sample)
    : new MarginLikelihood(
        new MarginRows(margin, sample.table, sample.observed[0], unseen),
        margin,
        sample.frequencies,
      );
  return (draw) => likelihood.pointwise(unseen.extend(fitted.state(draw), draw));
}

/** Holds the draws of a few rows at a time. */
export function drawnLogLik(fitted: Fitted, sample: Sample): PointwiseLogLikelihood {
  const runs = runsOf(sample.table.rows, ROWS_AT_ONCE);
  const values = matrix(fitted.drawCount, ROWS_AT_ONCE);
  let held = -1;
  return {
    observations: sample.table.rows,
    chains: fitted.estimates.sampler?.chains,
    counts: sample.frequencies,
    at(i) {
      if (held !== Math.floor(i / ROWS_AT_ONCE)) {
        held = Math.floor(i / ROWS_AT_ONCE);
        const at = pointwise(fitted, takeSample(sample, runs[held]));
        for (let s = 0; s < values.rows; s++) {
          const own = at(s);
          for (let k = 0; k < own.length; k++) values.data[s + k * values.rows] = own[k];
        }
      }
      return columnOf(values, i % ROWS_AT_ONCE);
    },
  };
}

/** Visits each row's predictive probabilities of the bins with these largest outcomes, until `leftover` remains. */
function forEachMasses(
  fitted: Fitted,
  { table }: Sample,
  { ends, leftover }: { ends: readonly number[]; leftover: number },
  visit: (masses: Float64Array, row: number) => void,
): void {
  const draws = fitted.predictiveDraws(DRAWS_FOR_MASSES);
  for (const run of runsOf(table.rows, ROWS_AT_ONCE)) {
    const laws = fitted.laws(table.take(run));
    const masses: Matrix = matrix(ends.length, run.length);
    const kept = new Int32Array(run.length);
    for (const draw of draws) {
      const { margin, crosses } = laws(draw);
      for (let k = 0; k < run.length; k++) {
        if (crosses(k)) continue;
        (margin(0, k) as DiscreteLaw).addMasses(columnOf(masses, k), ends, leftover);
        kept[k]++;
      }
    }
    for (const [k, row] of run.entries()) {
      if (kept[k] === 0)
        throw new InputError(
          `The cdf crosses itself in ${table.locate(row)}, so the row has no probabilities. Simplify the zero formula or varying().`,
        );
      visit(
        columnOf(masses, k).map((mass) => mass / kept[k]),
        row,
      );
    }
  }
}

export function scores(fitted: Fitted, sample: Sample): TransformationScores {
  const [at, draws] = [pointwise(fitted, sample), fitted.predictiveDraws(Infinity)];
  const { frequencies } = sample;
  const log = frequencies.map(() => -Infinity);
  for (const draw of draws) {
    const own = at(draw);
    for (let i = 0; i < log.length; i++)
      log[i] = logAddExp(log[i], own[i] - Math.log(draws.length));
  }
  const [{ scale, outcome }] = fitted.specification.margins;
  if (scale.kind === "continuous" || outcome.censoring) return { log: dot(log, frequencies) };
  let [brier, spherical] = [0, 0];
  const last = scale.kind === "ordinal" ? scale.levels.length - 1 : 4 * scale.largest + 100;
  const ends = [0];
  for (let y = 0; y < last; ends.push(y)) y += Math.max(1, Math.floor(BIN_SHARE * y));
  // What is left over adds at most its own square to Σ p².
  forEachMasses(fitted, sample, { ends, leftover: 1e-3 }, (masses, i) => {
    const p = Math.exp(log[i]);
    const squares = masses.reduce(
      (total, mass, k) => total + mass ** 2 / (ends[k] - (ends[k - 1] ?? -1)),
      0,
    );
    brier += frequencies[i] * (2 * p - squares - 1);
    spherical += (frequencies[i] * p) / Math.sqrt(squares);
  });
  return { log: dot(log, frequencies), brier, quadratic: brier + sum(frequencies), spherical };
}

export function rootogram(fitted: Fitted, sample: Sample): RootogramBar[] {
  const [{ scale, outcome }] = fitted.specification.margins;
  if (scale.kind === "continuous" || outcome.censoring)
    throw new InputError(
      "A rootogram needs counts or categories that are not censored. Use the residuals.",
    );
  const {
    frequencies,
    observed: [{ upper }],
  } = sample;
  const last =
    scale.kind === "ordinal"
      ? scale.levels.length - 1
      : Math.min(MOST_BARS, upper.reduce((a, b) => Math.max(a, b)) + 1);
  const [observed, expected] = [new Float64Array(last + 1), new Float64Array(last + 1)];
  forEachMasses(
    fitted,
    sample,
    { ends: Array.from({ length: last }, (_, y) => y), leftover: 0 },
    (masses, i) => {
      observed[Math.min(upper[i], last)] += frequencies[i];
      for (const [y, mass] of masses.entries()) expected[y] += frequencies[i] * mass;
      expected[last] += frequencies[i] * Math.max(0, 1 - sum(masses));
    },
  );
  return Array.from(observed, (count, y) => ({
    value: scale.kind === "ordinal" ? scale.levels[y] : `${y}${y === last ? "+" : ""}`,
    observed: count,
    expected: expected[y],
    gap: Math.sqrt(expected[y]) - Math.sqrt(count),
  }));
}

export async function crossValidate(
  { specification, estimates }: Fitted,
  sample: Sample,
  options: CrossValidationOptions,
): Promise<TransformationScores & { warnings: string[] }> {
  const { table } = sample;
  const folds =
    options.column === undefined
      ? assignFolds(table, options)
      : groupBy(table, [options.column]).codes;
  const count = new Set(folds).size;
  if (count < 2 || folds.includes(-1))
    throw new InputError(
      `The column "${options.column}" must name a fold for every row, and at least two in all.`,
    );
  const all = [...folds.keys()];
  const parts: TransformationScores[] = [];
  const warnings: string[] = [];
  for (let fold = 0; fold < count; fold++) {
    const rest = takeSample(
      sample,
      all.filter((i) => folds[i] !== fold),
    );
    const refit = await estimate(specification, estimates.engine, rest, {
      chains: 1,
      draws: 400,
      ...options,
      onProgress: undefined,
    });
    parts.push(
      scores(
        new Fitted(specification, refit),
        takeSample(
          sample,
          all.filter((i) => folds[i] === fold),
        ),
      ),
    );
    warnings.push(...refit.warnings.map((warning) => `Without fold ${fold + 1}: ${warning}`));
    options.onProgress?.({ stage: "folds", fraction: (fold + 1) / count });
  }
  const total = (key: keyof TransformationScores): number =>
    sum(parts.map((part) => part[key] ?? 0));
  const discrete = parts[0].brier !== undefined && {
    brier: total("brier"),
    quadratic: total("quadratic"),
    spherical: total("spherical"),
  };
  return { log: total("log"), ...discrete, warnings };
}
