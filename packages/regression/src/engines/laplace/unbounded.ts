// The unpooled coefficients on which the likelihood puts no limit.
import type { Problem } from "../../algebra/problem.js";
import { linearBlocks } from "../../model/unpooled.js";
import type { Surface } from "./surface.js";
import type { Uncertainty } from "./uncertainty.js";

/** A coefficient whose standard error is this many large effects has run off. */
const RUNAWAY = 30;
/** A coefficient is on a ridge if it moves by this share of the most that any does. */
const MARKED = 0.02;

/** Each coefficient that might run off, with the size at which it is a large effect. A normal outcome's mean cannot. */
function candidates({ model, normalErrors }: Problem): { j: number; large: number }[] {
  return linearBlocks(model)
    .filter(({ predictor }) => predictor > 0 || !normalErrors)
    .flatMap(({ term, first, predictor }) =>
      term.moments.map(({ spread }, k) => ({
        j: first + k,
        large: model.starts[predictor].spread / spread,
      })),
    );
}

/** Those with a vast standard error at the last mode found. `outer` has the variances that maximising adds. */
export function runaways(
  { problem, factor, held }: Pick<Surface, "problem" | "factor" | "held">,
  outer?: Float64Array,
): number[] {
  const { columnStart } = problem.pattern.lower;
  let covariance: Float64Array | undefined;
  const inner = (j: number): number => {
    covariance ??= factor.selectedInverse();
    return covariance[columnStart[j]];
  };
  return candidates(problem)
    .filter(({ j, large }) => (held[j] ? 0 : inner(j)) + (outer?.[j] ?? 0) > (RUNAWAY * large) ** 2)
    .map(({ j }) => j);
}

/** The runaways, and those that move along a ridge that is no scale's. */
export function unboundedCoefficients(
  surface: Surface,
  { ridges, variances }: Uncertainty,
): Set<number> {
  const columns = candidates(surface.problem);
  const onRidges = ridges
    .filter(({ variable }) => variable >= surface.coordinates.axes.length)
    // In the user's coefficients the intercept's move can dwarf that of an uncentred slope.
    .flatMap(({ state, beta }) => [state, beta])
    .flatMap((direction) => {
      const moves = columns.map(({ j, large }) => Math.abs(direction[j]) / large);
      const most = Math.max(...moves);
      return columns.filter((_, k) => moves[k] > MARKED * most).map(({ j }) => j);
    });
  return new Set([...runaways(surface, variances), ...onRidges]);
}
