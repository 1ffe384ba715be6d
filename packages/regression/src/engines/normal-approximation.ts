// Uncertainty for the engines that optimise: a normal law around the estimate.
import { Random } from "@partialpool/distributions";
import { addScaled, type SparseCholesky } from "@partialpool/linalg";
import { normalQuantile } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import type { Mode } from "../algebra/mode.js";
import type { Problem } from "../algebra/problem.js";
import type { EngineInput, Estimates, ParameterSummary, Posterior } from "../engine.js";
import { type Quantity, quantitiesOf } from "../model/quantities.js";
import { checkWhole } from "./options.js";

export interface DrawOptions {
  /** How many draws from the normal approximation stand behind the intervals of predictions. Default 4000. */
  readonly draws?: number;
  /** Default 1. */
  readonly seed?: number;
}

export function checkDrawOptions({ draws = 4000, seed = 1 }: DrawOptions): Required<DrawOptions> {
  return { draws: checkWhole("draws", draws, 2), seed: checkWhole("seed", seed, 0) };
}

export function refusePriors(engine: string, { priors }: EngineInput): void {
  if (priors.length > 0)
    throw new InputError(
      `The ${engine} engine uses no priors. Remove them, or use the mcmc engine.`,
    );
}

export function stateOf({ beta, penalisation }: Mode): Float64Array {
  const state = new Float64Array(beta.length + penalisation.theta.length);
  state.set(beta);
  state.set(penalisation.theta, beta.length);
  return state;
}

/**
 * state = estimate + Σₖ δₖ `directions[k]` + ε, with standard normal δ. The directions carry the
 * uncertainty of whatever was maximised over, and its effect on the rest (Kass and Steffey 1989);
 * ε is the integrated coefficients' own, with precision `factor`.
 */
export interface NormalApproximation {
  readonly mode: Mode;
  readonly factor: SparseCholesky;
  readonly directions: readonly Float64Array[];
}

/** Up to this many numbers, draws are kept rather than made again. */
const CACHE_LIMIT = 2 ** 24;

function posteriorOf(
  { mode, factor, directions }: NormalApproximation,
  { draws, seed }: Required<DrawOptions>,
): Posterior {
  const centre = stateOf(mode);
  const cache: Float64Array[] = [];
  const draw = (index: number): Float64Array => {
    const random = new Random(seed, "normal approximation", index);
    const state = centre.slice();
    for (const direction of directions) addScaled(state, random.normal(), direction);
    const noise = mode.penalisation.coefficients(
      factor.solveBackward(random.normals(new Float64Array(factor.size))),
    );
    addScaled(state.subarray(0, noise.length), 1, noise);
    if (draws * centre.length <= CACHE_LIMIT) cache[index] = state;
    return state;
  };
  return {
    kind: "normal",
    chains: 1,
    iterations: draws,
    seed,
    centre,
    state: (index) => cache[index] ?? draw(index),
  };
}

/** Wald intervals are formed on a scale without bounds. */
function intervalEnd(role: Quantity["role"], estimate: number, distance: number): number {
  if (role === "correlation")
    return Math.tanh(Math.atanh(estimate) + distance / (1 - estimate * estimate));
  return role === "sd" ? estimate * Math.exp(distance / estimate) : estimate + distance;
}

export function summariseNormal(
  problem: Problem,
  approximation: NormalApproximation,
  options: Required<DrawOptions>,
): Pick<Estimates, "summaries" | "posterior"> {
  const { mode, factor, directions } = approximation;
  const { pattern } = problem;
  const posterior = posteriorOf(approximation, options);
  const { centre } = posterior;
  const conditional = mode.penalisation.sandwich(pattern.fromLower(factor.selectedInverse()), true);
  const z = normalQuantile(0.975);
  const nudge = 1e-5;
  const nudged = directions.map((direction) =>
    [nudge, -nudge].map((by) => addScaled(centre.slice(), by, direction)),
  );

  const summaries = quantitiesOf(problem.model, problem.family).map(
    ({ name, role, coefficient: j, of }): ParameterSummary => {
      const estimate = of(centre);
      const parts =
        j === undefined
          ? nudged.map(([up, down]) => (of(up) - of(down)) / (2 * nudge))
          : directions.map((direction) => direction[j]);
      const variance = parts.reduce(
        (total, part) => total + part * part,
        j === undefined ? 0 : conditional[pattern.position(j, j)],
      );
      // A variance of zero means that the quantity was held, not that it is known.
      const sd = variance > 0 || role === "effect" ? Math.sqrt(variance) : Number.NaN;
      if (role === "constant" && j !== undefined) {
        const at = (distance: number): number => of(centre.with(j, centre[j] + distance * sd));
        return {
          name,
          estimate,
          sd: (at(nudge) - at(-nudge)) / (2 * nudge),
          lower: at(-z),
          upper: at(z),
        };
      }
      return {
        name,
        estimate,
        sd,
        lower: intervalEnd(role, estimate, -z * sd),
        upper: intervalEnd(role, estimate, z * sd),
      };
    },
  );
  return { summaries, posterior };
}
