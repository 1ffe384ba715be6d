// Scores, variances, component curves and joint tests (Volkmann, Umlauf and Greven 2024, section 5.4).
import { mean, sum, variance } from "@partialpool/numerics";
import { drawsOf } from "@partialpool/samplers";
import { InputError, type Table } from "@partialpool/tables";
import type { CentredScores } from "./centred-scores.js";
import type { ComponentVariance, FunctionalFit, OutcomeTerm, Score } from "./contract.js";
import { groupLabel, type ProcessLayout } from "./layout.js";
import {
  answer,
  type Fitted,
  findProcess,
  locationOf,
  predictionOf,
  termName,
} from "./questions.js";

export function scaleNames({ columns, group }: ProcessLayout): string[] {
  return columns.map((column) => `sd(${column}|${groupLabel(group)})`);
}

export function scoresOf({ layout, regression }: Fitted): Score[] {
  const effects = regression.effectsByGroup().filter(({ parameter }) => parameter === "scores");
  return layout.processes.flatMap(({ group: grouping, columns, sumToZero }): Score[] => {
    const group = groupLabel(grouping);
    if (!sumToZero) {
      return effects
        .filter(({ effect }) => columns.includes(effect))
        .map(({ level, effect, estimate, sd, lower, upper }) => ({
          group,
          level,
          component: columns.indexOf(effect) + 1,
          estimate,
          sd,
          lower,
          upper,
        }));
    }
    return columns.flatMap((column, m) => {
      const term = `${column}|${group}`;
      const block = regression.model.blocks.find((other) => other.term.label === term);
      const { levels = [] } = (block?.term ?? {}) as Partial<CentredScores>;
      const rows = levels.map((labels) =>
        Object.fromEntries([[column, 1], ...grouping.map((name, g) => [name, labels[g]])]),
      );
      return regression
        .predict(rows, { type: "term", term })
        .map((score, j) => ({ group, level: levels[j].join(":"), component: m + 1, ...score }));
    });
  });
}

export function componentVariances({ layout, regression }: Fitted): ComponentVariance[] {
  const draws = regression.draws();
  return layout.processes.flatMap((process) => {
    const names = scaleNames(process);
    const series = names.map((name) => drawsOf(draws, name).map((sd) => sd ** 2));
    const totals = series[0].map((_, s) => sum(series.map((own) => own[s])));
    const points =
      regression.engine === "mcmc"
        ? undefined
        : names.map((name) => regression.parameter(name).estimate ** 2);
    return series.map((own, m) => ({
      group: groupLabel(process.group),
      component: m + 1,
      variance: predictionOf(own, 0.95, points?.[m]),
      share: predictionOf(
        own.map((value, s) => value / totals[s]),
        0.95,
        points && points[m] / sum(points),
      ),
    }));
  });
}

export function componentCurves(
  fitted: Fitted,
  table: Table,
  { component, group, response: outcome }: Parameters<FunctionalFit["componentCurves"]>[1],
): ReturnType<FunctionalFit["componentCurves"]> {
  const { layout, regression } = fitted;
  const process = findProcess(layout, group ?? groupLabel(layout.processes[0]?.group ?? []));
  const column = process.columns[component - 1];
  if (column === undefined)
    throw new InputError(
      `component must be a whole number from 1 to ${process.columns.length}, got ${component}.`,
    );
  const reach = 2 * regression.parameter(scaleNames(process)[component - 1]).estimate;
  const gap = { centre: Number.NaN, minus: Number.NaN, plus: Number.NaN };
  return answer(fitted, table, { outcome, groups: false, functions: process }, gap, (rows) => {
    const eta = regression.predictor(rows.table).atEstimate()[locationOf(regression, rows.outcome)];
    const [{ link }] = rows.family.parameters;
    return Array.from(rows.table.numbers(column), (psi, i) => {
      const [centre, minus, plus] = [0, -reach, reach].map((score) =>
        link.inverse(eta[i] + score * psi),
      );
      return { centre, minus, plus };
    });
  });
}

const MOST_DRAWS = 1000;

/**
 * The share of points at which a kernel density is lower than at the origin. The kernel has the
 * points' own covariance, scaled by Scott's rule, and each point is left out of its own density.
 */
export function massBeyondOrigin(x: readonly number[], y: readonly number[]): number {
  const n = x.length;
  const [meanX, meanY, varianceX] = [mean(x), mean(y), variance(x)];
  const slope = sum(x.map((value, s) => (value - meanX) * (y[s] - meanY))) / ((n - 1) * varianceX);
  const rest = y.map((value, s) => value - slope * x[s]);
  const [u, v] = [x, rest].map((values) => {
    const bandwidth = Math.sqrt(variance(values)) * n ** (-1 / 6);
    return Float64Array.from(values, (value) => value / bandwidth);
  });
  if (!Number.isFinite(u[0] + v[0])) return Number.NaN;
  const total = (a: number, b: number): number => {
    let density = 0;
    for (let s = 0; s < n; s++) density += Math.exp(-0.5 * ((u[s] - a) ** 2 + (v[s] - b) ** 2));
    return density;
  };
  const atOrigin = total(0, 0) / n;
  return u.filter((a, s) => (total(a, v[s]) - 1) / (n - 1) < atOrigin).length / n;
}

export function jointTest(
  { layout, regression }: Fitted,
  table: Table,
  terms: readonly OutcomeTerm[],
): number[] {
  if (terms.length !== 2)
    throw new InputError("A joint test takes two terms, each with its response.");
  const stride = Math.ceil(
    (regression.posterior.chains * regression.posterior.iterations) / MOST_DRAWS,
  );
  const [first, second] = terms.map((term) => {
    const draws = regression
      .predictDraws(table, { type: "term", term: termName(layout, term) })
      .atDraws();
    return Array.from(draws, (values, s) => (s % stride === 0 ? [values.slice()] : [])).flat();
  });
  return Array.from(first[0], (_, i) =>
    massBeyondOrigin(
      first.map((draw) => draw[i]),
      second.map((draw) => draw[i]),
    ),
  );
}
