// Chooses b and r so that P(sup |f| ≤ c) is α for an included effect and 1 − α for an excluded one
// (Klein et al. 2021). Since τ given δ is √(r_δ b / a) times a t variable, two quantiles settle both.
import { Random, StudentT } from "@partialpool/distributions";
import { type Matrix, multiplyVector, symmetricEigen } from "@partialpool/linalg";
import { findRoot, gaussLegendre, normalQuantile } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { type SpikeSlabOptions, spikeSlabPrior } from "./settings.js";

type Targets = Pick<SpikeSlabOptions, "c" | "alpha" | "a">;

export interface Elicited {
  readonly b: number;
  readonly r: number;
}

/** An effect as a function of its whitened coefficients. */
export interface Effect {
  readonly size: number;
  /** About the number of multiplications in `at`. */
  readonly cost: number;
  /** Its value at each distinct row. */
  at(coefficients: Float64Array): Float64Array;
}

/** The t variable is integrated exactly, so these few draws leave b with an error of 1 or 2%. */
const [FEWEST_DRAWS, MOST_DRAWS] = [4000, 20_000];
const BUDGET = 1e8;
const NODES = 200;

const largest = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The law of sup |f| at τ = 1, as weighted points. */
function supremumLaw(effect: Effect): { value: number; weight: number }[] {
  if (effect.size === 1) {
    const reach = largest(effect.at(Float64Array.of(1)));
    // Over log |z|, in which the half-normal law is smooth and small values get their due.
    const { nodes, weights } = gaussLegendre(NODES, -20, Math.log(-normalQuantile(1e-15)));
    return Array.from(nodes, (s, k) => ({
      value: reach * Math.exp(s),
      weight: weights[k] * Math.sqrt(2 / Math.PI) * Math.exp(s - 0.5 * Math.exp(2 * s)),
    }));
  }
  const random = new Random(1, "elicitation");
  const run = Math.ceil(Math.min(MOST_DRAWS, Math.max(FEWEST_DRAWS, BUDGET / effect.cost)) / NODES);
  const z = new Float64Array(effect.size);
  const sorted = Float64Array.from({ length: run * NODES }, () =>
    largest(effect.at(random.normals(z))),
  ).sort();
  return Array.from({ length: NODES }, (_, k) => ({
    value: sorted[k * run + (run >> 1)],
    weight: 1 / NODES,
  }));
}

export function elicit(effect: Effect, { c = 0.1, alpha = 0.1, a = 5 }: Targets): Elicited {
  const points = supremumLaw(effect);
  const t = new StudentT({ mu: 0, sigma: 1 / Math.sqrt(a), nu: 2 * a });
  const cdf = (s: number): number =>
    points.reduce((total, { value, weight }) => total + weight * (1 - 2 * t.cdf(-s / value)), 0);
  const middle = Math.log(points[points.length >> 1].value);
  const [low, high] = [alpha, 1 - alpha].map((p) =>
    Math.exp(
      findRoot((s) => cdf(Math.exp(s)) - p, middle - 3, middle + 3, {
        extend: true,
        tolerance: 1e-8,
      }),
    ),
  );
  return { b: (c / low) ** 2, r: (low / high) ** 2 };
}

/** b and r for the effect `basis` β, whose coefficients are orthogonal to the null space of their `penalty`. */
export function elicitSpikeSlab(basis: Matrix, penalty: Matrix, targets: Targets = {}): Elicited {
  spikeSlabPrior(targets);
  const { values, vectors } = symmetricEigen(penalty);
  const floor = 1e-10 * largest(values);
  const kept = [...values.keys()].filter((j) => values[j] > floor);
  if (kept.length === 0 || basis.columns !== penalty.rows || largest(basis.data) === 0)
    throw new InputError(
      "The basis needs a column for each row of the penalty, and neither may be zero.",
    );
  const scaled = new Float64Array(values.length);
  const at = (z: Float64Array): Float64Array => {
    for (const [k, j] of kept.entries()) scaled[j] = z[k] / Math.sqrt(values[j]);
    return multiplyVector(basis, multiplyVector(vectors, scaled));
  };
  return elicit({ size: kept.length, cost: basis.data.length + penalty.data.length, at }, targets);
}
