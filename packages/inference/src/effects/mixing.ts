import { dot } from "@partialpool/linalg";
import { mean } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { partsOf } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { statesOf } from "./states.js";

export interface TermMixing {
  readonly term: string;
  /** For each lag: the largest autocorrelation among the term's coefficients, averaged over the chains. */
  readonly autocorrelations: readonly { readonly lag: number; readonly largest: number }[];
}

/** How quickly the chains forget each term, as Lang et al. (2014) report it. */
export function termMixing(
  fit: Fit,
  { lags = [1, 5, 10, 50] }: { readonly lags?: readonly number[] } = {},
): TermMixing[] {
  const { kind, chains, iterations } = fit.posterior;
  if (kind !== "mcmc")
    throw new InputError(
      `The draws of the ${fit.engine} engine are independent. Use the mcmc engine.`,
    );
  const states = statesOf(fit);
  const usable = lags.filter((lag) => lag < iterations);
  const autocorrelationsOf = (j: number): number[] => {
    const series = Float64Array.from(states, (state) => state[j]);
    const centre = mean(series);
    const centred = series.map((value) => value - centre);
    const atLag = (lag: number): number => {
      let total = 0;
      for (let from = 0; from < chains * iterations; from += iterations)
        total += dot(
          centred.subarray(from, from + iterations - lag),
          centred.subarray(from + lag, from + iterations),
        );
      return total;
    };
    const whole = atLag(0);
    return usable.map((lag) => (whole > 0 ? atLag(lag) / whole : 0));
  };
  return partsOf(fit.model).map(({ name, block: { first, term } }) => {
    const all = term.coefficients.map((_, j) => autocorrelationsOf(first + j));
    return {
      term: name,
      autocorrelations: usable.map((lag, k) => ({
        lag,
        largest: all.reduce((most, own) => Math.max(most, own[k]), -1),
      })),
    };
  });
}
