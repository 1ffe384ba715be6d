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
    covarianceTimes(x) {
      const out = new Float64Array(x.length);
      const used = [...x.keys()].filter((j) => x[j] !== 0);
      for (const state of states) {
        let weight = 0;
        for (const j of used) weight += (x[j] * (state[j] - centre[j])) / (states.length - 1);
        for (let j = 0; j < out.length; j++) out[j] += weight * (state[j] - centre[j]);
      }
      return out;
    },
    covariance(coefficients) {
      const deviations = coefficients.flatMap((j) =>
        states.map((state) => (state[j] - centre[j]) / Math.sqrt(states.length - 1)),
      );
      return crossProduct(matrix(states.length, coefficients.length, new Float64Array(deviations)));
    },
  };
}
