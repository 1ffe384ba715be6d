// α, the length scale and σ at the maximum of the marginal likelihood. The first two trade off along
// a flat ridge, so the search is bounded and has several starts.
import { logistic, logit, minimise } from "@partialpool/numerics";

export interface Hyperparameters {
  /** The process's standard deviation. */
  readonly alpha: number;
  /** For the RBF kernel. */
  readonly length?: number;
  /** For a normal outcome. */
  readonly sigma?: number;
}

type Name = keyof Hyperparameters;

/** How many times smaller or larger than its start each may be. */
const REACH: Readonly<Record<Name, number>> = { alpha: 1000, length: 100, sigma: 1e5 };
const LENGTH_STARTS = [1, 1 / 4, 4];
const STEP = 1e-4;

export function searchHyperparameters(
  logLikelihood: (values: Hyperparameters) => number,
  start: Hyperparameters,
  free: readonly Name[],
): { values: Hyperparameters; warnings: string[] } {
  if (free.length === 0) return { values: start, warnings: [] };
  const valuesAt = (x: Float64Array): Hyperparameters => ({
    ...start,
    ...Object.fromEntries(
      free.map((name, k) => [name, Number(start[name]) * REACH[name] ** (2 * logistic(x[k]) - 1)]),
    ),
  });
  const loss = (x: Float64Array): number => -logLikelihood(valuesAt(x));
  const objective = (x: Float64Array, gradient: Float64Array): number => {
    for (let k = 0; k < x.length; k++)
      gradient[k] = (loss(x.with(k, x[k] + STEP)) - loss(x.with(k, x[k] - STEP))) / (2 * STEP);
    return loss(x);
  };
  const [best] = (free.includes("length") ? LENGTH_STARTS : [1])
    .map((ratio) => {
      const offset = logit((1 + Math.log(ratio) / Math.log(REACH.length)) / 2);
      const from = Float64Array.from(free, (name) => (name === "length" ? offset : 0));
      const options = { tolerance: 1e-6, maxStep: 0.5, differenceStep: 1e-2, maxIterations: 100 };
      return minimise(objective, from, options);
    })
    .sort((a, b) => a.value - b.value);
  const values = valuesAt(best.x);
  const warnings = free
    .filter((_, k) => Math.abs(best.x[k]) > 3)
    .map(
      (name) =>
        `${name} ran to the edge of its range, ${values[name]?.toPrecision(3)}: the data say little of it. Consider holding it.`,
    );
  if (best.stop === "iteration-limit")
    warnings.push("The search for the hyperparameters did not converge. Hold some of them.");
  return { values, warnings };
}
