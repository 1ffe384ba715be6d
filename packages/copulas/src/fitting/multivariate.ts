// Fits of the multivariate Gaussian and Archimedean copulas.
import { cholesky, dot, fromRows } from "@partialpool/linalg";
import { logistic, logit, mean, normalQuantile } from "@partialpool/numerics";
import { type Columns, checkColumns } from "../checks.js";
import type { CopulaFamily } from "../family.js";
import { extensionOf, MultivariateArchimedean } from "../multivariate/archimedean.js";
import { MultivariateGaussian } from "../multivariate/gaussian.js";
import type { MultivariateCopula } from "../multivariate/multivariate-copula.js";
import { logitsOf, pairData } from "./pair.js";
import {
  type Coordinate,
  criteria,
  type Fitted,
  maximise,
  notConverged,
  onEdge,
  startingParameter,
} from "./search.js";

function logLikOf(copula: MultivariateCopula, columns: Columns): number {
  let total = 0;
  for (let i = 0; i < columns[0].length; i++)
    total += copula.logDensity(columns.map((column) => column[i]));
  return total;
}

/**
 * Estimates the correlations by those of the normal scores, which is as efficient in large samples
 * as maximising the likelihood (Klaassen and Wellner 1997).
 */
export function fitMultivariateGaussian(columns: Columns): Fitted<MultivariateGaussian> {
  const rows = checkColumns(columns);
  const directions = columns.map((column) => {
    const scores = Float64Array.from(column, (p) => normalQuantile(p));
    const centre = mean(scores);
    const centred = scores.map((z) => z - centre);
    const length = Math.sqrt(dot(centred, centred));
    return centred.map((z) => z / length);
  });
  const correlation = directions.map((a) => directions.map((b) => (a === b ? 1 : dot(a, b))));
  const lower = cholesky(fromRows(correlation))?.lower;
  if (!lower || columns.some((_, j) => lower.data[j + j * lower.rows] < 1e-7)) {
    throw new RangeError(
      `The normal scores of these ${columns.length} columns and ${rows} rows are collinear. ` +
        "Leave out a column that repeats others, or use more rows than columns.",
    );
  }
  const copula = new MultivariateGaussian(correlation);
  const parameters = (columns.length * (columns.length - 1)) / 2;
  const logLik = logLikOf(copula, columns);
  return { copula, ...criteria(logLik, parameters, rows), converged: true, warnings: [] };
}

/** Fits the one θ of an exchangeable Archimedean copula by maximum likelihood. */
export function fitMultivariateArchimedean(
  family: CopulaFamily,
  columns: Columns,
): Fitted<MultivariateArchimedean> {
  const { lower, upper } = extensionOf(family).range;
  const rows = checkColumns(columns);
  const logits = columns.map(logitsOf);
  const neighbours = (y: Float64Array, j: number): number =>
    pairData(logits[j], y, `columns[${j}] and columns[${j + 1}]`).tau;
  const tau = mean(logits.slice(1).map(neighbours));
  const start = startingParameter(family, tau, { ...family.tauRange, lower: 0 });
  const edges = [lower];
  // Only the Ali-Mikhail-Haq family is bounded above, by 1, where its generator vanishes.
  const nearlyOne = 1 - Number.EPSILON;
  const coordinate: Coordinate =
    upper === Infinity
      ? { start: Math.log(start - lower), value: (at) => lower + Math.exp(at), edges }
      : { start: logit(start), value: (at) => nearlyOne * logistic(at), edges: [lower, nearlyOne] };
  const at = (theta: number): MultivariateArchimedean =>
    new MultivariateArchimedean(family.at(theta), columns.length);
  const best = maximise(([theta]) => logLikOf(at(theta), columns), [coordinate], rows);
  const [theta] = best.values;
  const name = `multivariate ${family.id}`;
  const warnings = best.converged ? [] : [notConverged(name)];
  if (coordinate.edges.includes(theta)) warnings.push(onEdge(name, theta, tau));
  return {
    copula: at(theta),
    ...criteria(best.logLik, 1, rows),
    converged: best.converged,
    warnings,
  };
}
