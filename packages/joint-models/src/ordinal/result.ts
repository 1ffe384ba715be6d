// A fitted model of a repeated ordinal outcome: its tests, its predictions and its saved form.

import { dot, fromRows, multiplyVector, tabulate } from "@partialpool/linalg";
import { logistic, logit } from "@partialpool/numerics";
import type {
  CategoryPrediction,
  OptimiserRecord,
  ParameterSummary,
  Prediction,
} from "@partialpool/regression";
import { pack, parameterNamed, type SavedKind, unpack } from "@partialpool/regression/internal";
import { InputError, type TableLike } from "@partialpool/tables";
import { covariatesOf, type PlainDesign } from "../repeated/design.js";
import { chiSquareTest, inverseOf } from "../repeated/estimation.js";
import { refusePredictOptions, refuseSavedRows } from "../repeated/refusals.js";
import {
  type ChiSquareTest,
  type CommonSummary,
  criteriaOf,
  forEveryRow,
  linkedInterval,
  NO_PREDICTION,
  type Recorded,
} from "../repeated/summary.js";
import type { WorkingBlock } from "./gee.js";
import { categoryMeans, linkNamed, type OrdinalLink } from "./margin.js";

export interface OrdinalSummary extends CommonSummary {
  readonly link: OrdinalLink;
  readonly correlation: string;
  readonly copula?: "gaussian" | "frank";
  /** The categories, from lowest to highest. */
  readonly levels: readonly string[];
  readonly clusters: number;
  readonly optimiser: OptimiserRecord;
  /** For GEE: the estimated working correlations. */
  readonly working?: readonly WorkingBlock[];
  /** The Wald test of each slope. */
  readonly tests: readonly (ChiSquareTest & { readonly name: string })[];
  /** With the logit link: the marginal odds ratio of a higher category, for each slope. */
  readonly oddsRatios?: readonly ParameterSummary[];
}

export interface OrdinalFit extends OrdinalSummary {
  /** Of `parameters`, in their order. */
  readonly covariance: readonly (readonly number[])[];
  /** The columns that new rows need, with their types. */
  readonly columns: Readonly<Record<string, "text" | "number">>;
  summary(): OrdinalSummary;
  parameter(name: string): ParameterSummary;
  /** Tests that all these parameters are zero. */
  waldTest(names: readonly string[]): ChiSquareTest;
  /** The probability of each category, for every row. */
  probabilities(data: TableLike, options?: { readonly level?: number }): CategoryPrediction[][];
  /** The mean of the codes 0, 1, …, which for two categories is the probability of the higher. */
  predict(data: TableLike, options?: { readonly level?: number }): Prediction[];
  /** The fit as text that `loadOrdinalFit` reads. It holds no rows. */
  save(): string;
}

interface OrdinalRecord {
  readonly design: PlainDesign;
  readonly covariance: readonly (readonly number[])[];
  readonly summary: Omit<Recorded<OrdinalSummary>, "tests" | "oddsRatios">;
}

const SAVED: SavedKind = { id: "repeated-ordinal", migrations: [] };

export function ordinalFit(record: OrdinalRecord): OrdinalFit {
  const { design, covariance } = record;
  const { parameters, levels, link } = record.summary;
  const cuts = levels.length - 1;
  const theta = Float64Array.from(parameters, ({ estimate }) => estimate);
  const size = theta.length;
  const variance = fromRows(covariance);
  const parameter = (name: string): ParameterSummary => parameterNamed(parameters, name);

  function testAt(at: readonly number[]): ChiSquareTest {
    const values = Float64Array.from(at, (j) => theta[j]);
    const precision = inverseOf(tabulate(at.length, at.length, (i, j) => covariance[at[i]][at[j]]));
    return chiSquareTest(dot(values, multiplyVector(precision, values)), at.length);
  }

  /** For each row, sums of its categories' probabilities, each with `weights` between 0 and `top`. */
  function weightedSums(
    data: TableLike,
    weights: readonly (readonly number[])[],
    top: number,
    level?: number,
  ): Prediction[][] {
    const gap = weights.map(() => NO_PREDICTION);
    return forEveryRow(data, design.design.columns, gap, (table) => {
      const margin = { ...covariatesOf(design, table), link: linkNamed(link), cuts };
      const [slopes, gradient] = [new Float64Array((cuts + 1) * size), new Float64Array(size)];
      const means = new Float64Array(cuts + 1);
      return Array.from({ length: table.rows }, (_, row) => {
        categoryMeans(margin, theta, row, cuts + 1, slopes.fill(0), 0, size, means);
        return weights.map((weight) => {
          for (let j = 0; j < size; j++)
            gradient[j] = weight.reduce((total, w, k) => total + w * slopes[k * size + j], 0);
          const estimate = weight.reduce((total, w, k) => total + w * means[k], 0);
          const sd = Math.sqrt(dot(gradient, multiplyVector(variance, gradient)));
          // Where rounding has reached an end, the logit has no slope.
          if (estimate <= 0 || estimate >= top)
            return { estimate, sd, lower: estimate, upper: estimate };
          return linkedInterval(estimate, sd, level, {
            apply: (value) => logit(value / top),
            inverse: (value) => top * logistic(value),
            slope: top / (estimate * (top - estimate)),
          });
        });
      });
    });
  }

  const slopes = parameters.slice(cuts, cuts + design.names.length);
  const oddsRatios = slopes.map(({ name, estimate, sd, lower, upper }) => ({
    name,
    estimate: Math.exp(estimate),
    sd: Math.exp(estimate) * sd,
    lower: Math.exp(lower),
    upper: Math.exp(upper),
  }));
  const summary: OrdinalSummary = {
    ...record.summary,
    ...criteriaOf(record.summary),
    tests: slopes.map(({ name }, j) => ({ name, ...testAt([cuts + j]) })),
    ...(link === "logit" && { oddsRatios }),
  };
  const indicators = levels.map((_, k) => levels.map((_, m) => Number(k === m)));
  return {
    ...summary,
    covariance,
    columns: design.kinds,
    summary: () => summary,
    parameter,
    waldTest(names) {
      if (names.length === 0) throw new InputError("A Wald test needs at least one parameter.");
      return testAt([...new Set(names)].map((name) => parameters.indexOf(parameter(name))));
    },
    probabilities: (data, { level } = {}) =>
      weightedSums(data, indicators, 1, level).map((row) =>
        row.map((prediction, k) => ({ category: levels[k], ...prediction })),
      ),
    predict(data, options = {}) {
      refusePredictOptions(options);
      return weightedSums(data, [[...levels.keys()]], cuts, options.level).flat();
    },
    save(options?: { readonly rows?: boolean }) {
      refuseSavedRows(options);
      return pack(SAVED, record);
    },
  };
}

/** Opens what `save()` gave, as text or as its UTF-8 bytes. `name` is how messages name the source. */
export function loadOrdinalFit(
  source: string | Uint8Array,
  { name = "The saved fit" }: { readonly name?: string } = {},
): OrdinalFit {
  return ordinalFit(unpack(SAVED, source, name) as OrdinalRecord);
}
