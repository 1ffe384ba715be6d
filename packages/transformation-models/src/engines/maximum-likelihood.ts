// Maximum likelihood, with every transformation increasing at each fitted row.

import { sizeOf } from "@partialpool/distributions/internal";
import { isLinearTerm } from "@partialpool/formula";
import {
  cholesky,
  columnOf,
  crossProduct,
  identity,
  matrix,
  solveTriangular,
  tabulate,
  toRows,
} from "@partialpool/linalg";
import { type Constraint, dampedFactor, type Maximum, maximise, sum } from "@partialpool/numerics";
import { InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { jointLikelihood } from "../likelihood/joint.js";
import { normalScore } from "../likelihood/joint-row.js";
import type { Sample } from "../likelihood/likelihood.js";
import { MarginLikelihood, MarginRows } from "../likelihood/margin.js";
import { multipliersOf } from "../model/columns.js";
import {
  coefficientsOf,
  LINKS,
  type Margin,
  pairsOf,
  type Specification,
  sliceCount,
  termsOf,
} from "../model/specification.js";
import { marginStart } from "./start.js";

/** The multipliers at which the slices must increase: each alone, or else as the rows combine them. */
function corners(margin: Margin, table: Table): number[][] {
  if (margin.varying.size === 0) return toRows(identity(sliceCount(margin)));
  const rows = toRows(multipliersOf(margin, table));
  if (rows[0].length > 2) return [...new Map(rows.map((row) => [row.join(), row])).values()];
  rows.sort((a, b) => a[1] - b[1]);
  return [rows[0], rows[rows.length - 1]];
}

export function constraintsOf(margin: Margin, table: Table): Constraint[] {
  const size = sizeOf(margin.scale);
  return corners(margin, table).flatMap((corner) =>
    Array.from({ length: size - 1 }, (_, d) => ({
      coefficients: corner.flatMap((_, k) => [d, d + 1].map((j) => margin.first + k * size + j)),
      weights: corner.flatMap((weight) => [-weight, weight]),
    })),
  );
}

/** The margin as the only one of a model. */
function alone(margin: Margin): Margin {
  const move = <Moved extends { first: number }>(part: Moved): Moved => ({
    ...part,
    first: part.first - margin.first,
  });
  return {
    ...move(margin),
    varying: move(margin.varying),
    shift: move(margin.shift),
    zero: move(margin.zero),
  };
}

function fitMargin(
  margin: Margin,
  sample: Sample,
  j: number,
  start?: Float64Array,
): Maximum & { rows: MarginRows } {
  const { table, observed, frequencies } = sample;
  const rows = new MarginRows(margin, table, observed[j]);
  const from = start ?? marginStart(margin, observed[j], frequencies);
  return {
    ...maximise(
      new MarginLikelihood(rows, margin, frequencies),
      from,
      constraintsOf(margin, table),
    ),
    rows,
  };
}

/** The separate fits, with the constant Λ that matches the correlations of their normal scores. */
function jointStart(specification: Specification, sample: Sample): Float64Array {
  const { margins, dependence, parameterisation, size } = specification;
  const start = new Float64Array(size);
  const scores = matrix(sample.table.rows, margins.length);
  margins.forEach((margin, j) => {
    const { x, rows } = fitMargin(alone(margin), sample, j);
    start.set(x, margin.first);
    columnOf(scores, j).set(rows.at(x)[0].map((h) => normalScore(LINKS[margin.link], h)));
  });
  const [term] = dependence.design.terms;
  if (!term || !isLinearTerm(term) || !term.intercept) return start;
  const n = margins.length;
  const total = sum(sample.frequencies);
  const root = cholesky(
    crossProduct(
      scores,
      sample.frequencies.map((count) => count / total),
    ),
  )?.lower.data;
  const flat = margins.find((_, j) => !root || root[j * (n + 1)] < 1e-5);
  if (!root || flat)
    throw new InputError(
      `One of ${listLabels(margins.map(({ name }) => name))} is determined by the others. Leave it out.`,
    );
  const lambda = solveTriangular(
    tabulate(n, n, (j, k) => (k > j ? 0 : root[j + k * n] / root[j * (n + 1)])),
    identity(n),
  );
  for (const [a, [j, k]] of pairsOf(n).entries())
    start[dependence.first + a * dependence.size] = lambda.data[j + k * n];
  if (parameterisation === "marginal") return start;
  for (const [j, { first, size: own }] of margins.entries())
    for (let c = first; c < first + own; c++) start[c] /= root[j * (n + 1)];
  return start;
}

export function maximumLikelihood(
  specification: Specification,
  sample: Sample,
  start?: Float64Array,
): Maximum {
  const { margins } = specification;
  if (margins.length === 1) return fitMargin(margins[0], sample, 0, start);
  const constraints = margins.flatMap((margin) => constraintsOf(margin, sample.table));
  return maximise(
    jointLikelihood(specification, sample),
    start ?? jointStart(specification, sample),
    constraints,
  );
}

/** A standard error of this size, for a covariate of unit spread, means that the estimate has run off. */
const UNBOUNDED = 100;

/** The coefficients of linear shifts that the data do not bound. */
export function unboundedCoefficients(
  specification: Specification,
  { information }: Maximum,
): number[] {
  const { data, rows } = dampedFactor(information).factor.inverse();
  return specification.margins.flatMap(({ shift }) =>
    termsOf(shift).flatMap(({ term, column }) =>
      (isLinearTerm(term) ? term.moments : []).flatMap(({ spread }, c) => {
        const j = shift.first + column + c;
        return Math.sqrt(data[j * (rows + 1)]) * spread > UNBOUNDED ? j : [];
      }),
    ),
  );
}

export function likelihoodWarnings(specification: Specification, maximum: Maximum): string[] {
  const { stop, information, x } = maximum;
  const names = coefficientsOf(specification).map(({ name }) => name);
  const unbounded = unboundedCoefficients(specification, maximum).map((j) => names[j]);
  const flatEnds = specification.margins.filter((margin) => {
    const { scale, first, varying } = margin;
    if (scale.kind !== "continuous" || varying.size > 0 || margin.monotone) return false;
    const step = (j: number): number => x[j + 1] - x[j];
    return Math.min(step(first), step(first + scale.basis.size - 2)) < 1e-6;
  });
  const checks: [boolean, string][] = [
    [
      stop !== "converged",
      `The search for the maximum did not converge (${stop}). Lower the order, or simplify the formulas.`,
    ],
    [
      !dampedFactor(information).definite,
      "The data do not determine every coefficient, so the standard errors are unreliable. Lower the order, narrow the support or simplify the formulas.",
    ],
    [
      unbounded.length > 0,
      `The data do not bound ${listLabels(unbounded)}: it separates the outcomes. Merge its levels, or use the mcmc engine, whose weak prior holds it.`,
    ],
    [
      flatEnds.length > 0,
      `The transformation of ${listLabels(flatEnds.map(({ name }) => name))} is flat at an end of its support, so moments and extreme quantiles are meaningless. Narrow the support to the data.`,
    ],
  ];
  return checks.filter(([found]) => found).map(([, message]) => message);
}
