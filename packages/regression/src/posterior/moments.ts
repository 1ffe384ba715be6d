import { addScaled, columnOf, type Matrix, matrix } from "@partialpool/linalg";
import type { Posterior } from "./posterior.js";

/** A posterior whose mean and covariance are known without sampling error, with independent draws for the rest. */
export interface MomentsData {
  readonly kind: "moments";
  readonly seed: number;
  /** The coefficients' means, then the scales' root mean squares. */
  readonly centre: Float64Array;
  /** That of all the coefficients. */
  readonly covariance: Matrix;
  /** One state after another. */
  readonly states: Float64Array;
}

export function momentsPosterior({ seed, centre, covariance, states }: MomentsData): Posterior {
  const width = centre.length;
  return {
    kind: "moments",
    chains: 1,
    iterations: states.length / width,
    seed,
    centre,
    state: (index) => states.subarray(index * width, (index + 1) * width),
    covariance(coefficients) {
      const entries = coefficients.flatMap((j) =>
        coefficients.map((i) => covariance.data[i + j * covariance.rows]),
      );
      return matrix(coefficients.length, coefficients.length, Float64Array.from(entries));
    },
    covarianceTimes(x) {
      const out = new Float64Array(x.length);
      for (let j = 0; j < x.length; j++)
        if (x[j] !== 0) addScaled(out, x[j], columnOf(covariance, j));
      return out;
    },
  };
}
