// Updates of the scales given the coefficients, which cost no pass over the rows.
import type { Random } from "@partialpool/distributions";
import { dot, type Matrix, matrix, solveTriangular, transpose } from "@partialpool/linalg";
import { sliceStep } from "@partialpool/samplers";
import type { Problem } from "../../algebra/problem.js";
import { factorIndex, factorOf, forEachFactorEntry, type Scale } from "../../model/scales.js";
import type { Hyperparameters } from "./hyperparameters.js";

/** Σ β βᵀ over a scale's runs of coefficients. */
function productsOf({ coefficients, size }: Scale, beta: Float64Array): Matrix {
  const products = matrix(size, size);
  for (let k = 0; k < coefficients.length; k += size) {
    for (let a = 0; a < size; a++)
      for (let b = 0; b < size; b++)
        products.data[a + b * size] += beta[coefficients[k + a]] * beta[coefficients[k + b]];
  }
  return products;
}

/** The log density of the coefficients that a scale governs, as a function of θ. */
function coefficientDensity(
  problem: Problem,
  scale: Scale,
  beta: Float64Array,
): (theta: Float64Array) => number {
  const overlapping = problem.precisionTerms.find(({ block }) => block === scale.block);
  if (overlapping) {
    return (theta) =>
      overlapping
        .pulls(beta, theta)
        .reduce(
          (total, pull) => total - 0.5 * dot(pull, overlapping.part(beta)),
          0.5 * overlapping.logDeterminant(theta),
        );
  }
  const { size, coefficients, first } = scale;
  const products = productsOf(scale, beta);
  const runs = coefficients.length / size;
  if (size === 1)
    return (theta) => -runs * Math.log(theta[first]) - products.data[0] / (2 * theta[first] ** 2);
  return (theta) => {
    const factor = factorOf(scale, theta);
    const whitened = solveTriangular(factor, transpose(solveTriangular(factor, products)));
    let total = 0;
    for (let a = 0; a < size; a++)
      total -= runs * Math.log(theta[factorIndex(scale, a, a)]) + 0.5 * whitened.data[a + a * size];
    return total;
  };
}

/** The Gibbs steps of the effects under selection. Changes x in place. */
export function reselect(
  { scales }: Problem,
  { selections, variableOf }: Hyperparameters,
  x: Float64Array,
  beta: Float64Array,
  random: Random,
): void {
  for (const law of selections) {
    const own = law.selection.effects.map(({ scale }) => scales[scale]);
    const taus = law.update(
      own.map(({ first }) => x[variableOf[first]] ** 3),
      own.map((scale) => productsOf(scale, beta).data[0]),
      own.map(({ coefficients }) => coefficients.length),
      random,
    );
    for (const [j, { first }] of own.entries()) x[variableOf[first]] = Math.cbrt(taus[j]);
  }
}

/** Renews every scale in place: by slice sampling, which suits any prior, or else by `reselect`. */
export function rescale(
  problem: Problem,
  hyperparameters: Hyperparameters,
  x: Float64Array,
  beta: Float64Array,
  random: Random,
): void {
  const selected = hyperparameters.selections.flatMap(({ selection }) =>
    selection.effects.map(({ scale }) => scale),
  );
  problem.scales.forEach((scale, s) => {
    if (hyperparameters.variableOf[scale.first] < 0 || selected.includes(s)) return;
    const density = coefficientDensity(problem, scale, beta);
    forEachFactorEntry(scale, (a, b, index) => {
      const k = hyperparameters.variableOf[index];
      // On the log scale one width suits a standard deviation of any size.
      const at = (value: number): number => {
        x[k] = a === b ? Math.exp(value) : value;
        const { theta, logPrior } = hyperparameters.decode(x);
        return Number.isFinite(logPrior)
          ? logPrior + density(theta) + (a === b ? value : 0)
          : -Infinity;
      };
      at(sliceStep(random, at, a === b ? Math.log(x[k]) : x[k], { width: 0.3 }));
    });
  });
  reselect(problem, hyperparameters, x, beta, random);
}
