import { addScaled, crossProduct, matrix } from "@partialpool/linalg";
import type { Posterior } from "./posterior.js";

export interface SampledData {
  readonly kind: "mcmc";
  readonly seed: number;
  readonly iterations: number;
  /** For each chain, one state after another. */
  readonly chains: readonly Float64Array[];
}

export function sampledPosterior({ chains, iterations, seed }: SampledData): Posterior {
  const width = chains[0].length / iterations;
  const states = chains.flatMap((chain) =>
    Array.from({ length: iterations }, (_, s) => chain.subarray(s * width, (s + 1) * width)),
  );
  const centre = states.reduce(
    (total, state) => addScaled(total, 1 / states.length, state),
    new Float64Array(width),
  );
  return {
    kind: "mcmc",
    chains: chains.length,
    iterations,
    seed,
    centre,
    state: (index) => states[index],
    covariance(coefficients) {
      const deviations = coefficients.flatMap((j) =>
        states.map((state) => (state[j] - centre[j]) / Math.sqrt(states.length - 1)),
      );
      return crossProduct(matrix(states.length, coefficients.length, new Float64Array(deviations)));
    },
  };
}
