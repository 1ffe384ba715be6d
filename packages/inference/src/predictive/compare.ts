import type { Fit } from "@partialpool/regression";
import { checkSameRows } from "@partialpool/regression/internal";
import { type Elpd, elpdDifference } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { loo } from "./criteria.js";

export interface PredictiveOptions {
  /** Default "fit 1", "fit 2", … */
  readonly names?: readonly string[];
  /** `loo` (the default), `waic`, or a function that calls `kFold`. */
  readonly criterion?: (fit: Fit) => Elpd | Promise<Elpd>;
}

export interface PredictiveComparison {
  /** The best first. */
  readonly fits: readonly {
    readonly name: string;
    readonly elpd: number;
    readonly se: number;
    readonly effectiveParameters: number;
    /** From the best fit, with the standard error of the paired differences. */
    readonly difference: number;
    readonly differenceSe: number;
  }[];
  readonly warnings: readonly string[];
}

/** Ranks fits of the same rows by how well they would predict new ones. */
export async function comparePredictions(
  fits: readonly Fit[],
  { names = [], criterion = loo }: PredictiveOptions = {},
): Promise<PredictiveComparison> {
  if (fits.length < 2) throw new InputError("A comparison needs at least two fits.");
  const named = fits.map((fit, k) => ({ fit, name: names[k] ?? `fit ${k + 1}` }));
  for (const other of named.slice(1)) checkSameRows(named[0], other);
  const scored: { name: string; score: Elpd }[] = [];
  for (const { name, fit } of named) scored.push({ name, score: await criterion(fit) });
  scored.sort((a, b) => b.score.elpd.estimate - a.score.elpd.estimate);
  return {
    fits: scored.map(({ name, score }) => {
      const difference = elpdDifference(score, scored[0].score);
      return {
        name,
        elpd: score.elpd.estimate,
        se: score.elpd.se,
        effectiveParameters: score.effectiveParameters.estimate,
        difference: difference.estimate,
        differenceSe: difference.se,
      };
    }),
    warnings: scored.flatMap(({ name, score }) => score.warnings.map((text) => `${name}: ${text}`)),
  };
}
