// The maximum of MLA's likelihood, by BFGS or EM.
import { addScaled, identity } from "@partialpool/linalg";
import { minimise } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import {
  entriesOf,
  entryOf,
  floored,
  fromEntries,
  leastVariance,
  product,
  rescaled,
  scaled,
} from "../two-level/matrices.js";
import type { Technical } from "./language/parse.js";
import type { Evaluation, Likelihood, Variances } from "./likelihood.js";
import { PARAMETRISATIONS } from "./parametrisations.js";

export interface Settings extends Pick<Technical, "minimization" | "maxiter" | "convergence"> {
  readonly reparameterization: keyof typeof PARAMETRISATIONS;
  /** Called with −2 log L after each iteration. */
  readonly onIteration?: (deviance: number) => void;
}

export interface Maximum extends Evaluation {
  readonly converged: boolean;
  readonly iterations: number;
  /** Whether Θ is on the boundary or, unparametrised, beyond it. */
  readonly singular: boolean;
}

/** A variance this small, beside that of a typical group's own estimate, is zero. */
const ZERO = 1e-6;
/** MLA stops when the last gain is below `convergence`. Here what is left to gain must be below this share of it. */
const STRICTER = 1e-3;
/** The valleys beside a singular Θ are long and flat. */
const RETRY_ITERATIONS = 1000;

/** For each effect, the standard error of a typical group's own estimate. */
function resolutions({ model }: Likelihood, error: number): Float64Array {
  return model.effectSizes((error * model.groups.count) / model.random.rows);
}

function heldEntries({ names, constraints, model }: Likelihood): (number | undefined)[] {
  const count = entriesOf(model.random.columns).length + 1;
  return names.slice(-count).map((name) => constraints.get(name));
}

function finish(
  likelihood: Likelihood,
  at: Evaluation,
  converged: boolean,
  iterations: number,
): Maximum {
  const least = leastVariance(at.covariance, resolutions(likelihood, at.error));
  // A variance that the user holds at zero is no finding.
  const held = heldEntries(likelihood);
  const zeroed = entriesOf(at.covariance.rows).some(([a, b], k) => a === b && held[k] === 0);
  return { ...at, converged, iterations, singular: least < (zeroed ? -ZERO : ZERO) };
}

/** Away from the boundary, which is stationary, and with the held values in place. */
function startOf(likelihood: Likelihood, given: Variances): Evaluation {
  const held = heldEntries(likelihood);
  const error = held.at(-1) ?? given.error;
  const lifted = floored(given.covariance, resolutions(likelihood, error), 0.05);
  const entries = entriesOf(lifted.rows);
  // Where the held values make V indefinite, larger free variances and no free covariances mend it.
  for (let inflation = 1; inflation < 1e12; inflation *= 4) {
    const free = entries.map(
      ([a, b]) => entryOf(lifted, [a, b]) * (a === b ? inflation : Number(inflation === 1)),
    );
    const covariance = fromEntries(
      lifted.rows,
      entries,
      free.map((value, k) => held[k] ?? value),
    );
    const start = likelihood.at({ covariance, error });
    if (start) return start;
  }
  throw new InputError(
    "No variances give these data a likelihood. Check the constraints, and that the outcome varies within groups.",
  );
}

function byBfgs(likelihood: Likelihood, start: Evaluation, settings: Settings): Maximum {
  const { groups, random } = likelihood.model;
  const form = PARAMETRISATIONS[settings.reparameterization](random.columns);
  const sizes = resolutions(likelihood, start.error).map((size, a) =>
    Math.sqrt(size ** 2 + Math.abs(entryOf(start.covariance, [a, a]))),
  );
  const all = form.encode({ covariance: rescaled(start.covariance, sizes, -1), error: 1 });
  const free = [...all.keys()].filter((k) => heldEntries(likelihood)[k] === undefined);
  // About one standard error.
  const units = free.map((k) => (k === all.length - 1 ? random.rows : groups.count) ** -0.5);
  const evaluate = (moves: Float64Array, gradient?: Float64Array): Evaluation | undefined => {
    const x = all.slice();
    for (const [j, k] of free.entries()) x[k] += units[j] * moves[j];
    const { covariance, error } = form.decode(x);
    const at = likelihood.at({
      covariance: rescaled(covariance, sizes, 1),
      error: error * start.error,
    });
    if (!at || !gradient) return at;
    const slopes = form.gradient(x, {
      covariance: rescaled(at.slope.covariance, sizes, 1),
      error: at.slope.error * start.error,
    });
    gradient.set(free.map((k, j) => units[j] * slopes[k]));
    return at;
  };
  const { x, stop, steps } = minimise(
    (moves, gradient) => evaluate(moves, gradient)?.value ?? Number.POSITIVE_INFINITY,
    new Float64Array(free.length),
    {
      tolerance: STRICTER * settings.convergence * Math.abs(start.value),
      maxIterations: settings.maxiter + 2,
      differences: "forward",
      polish: true,
      onStep: (value) => settings.onIteration?.(2 * value),
    },
  );
  const end = evaluate(x);
  return finish(likelihood, end ?? start, end !== undefined && stop === "converged", steps);
}

/** The M step, Θ ← Σ (u uᵀ + C) / J and its like for σ², written with the gradient. */
function byEm(likelihood: Likelihood, start: Evaluation, settings: Settings): Maximum {
  const { groups, random } = likelihood.model;
  let [at, gain] = [start, Number.POSITIVE_INFINITY];
  for (let iteration = 1; iteration <= settings.maxiter; iteration++) {
    const { covariance, error, slope, value } = at;
    const fall = product(covariance, slope.covariance, covariance);
    const next = likelihood.at({
      covariance: {
        ...covariance,
        data: addScaled(covariance.data.slice(), -1 / groups.count, fall.data),
      },
      error: error - (2 * error ** 2 * slope.error) / random.rows,
    });
    if (!next) return finish(likelihood, at, false, iteration);
    at = next;
    settings.onIteration?.(2 * at.value);
    const lastGain = gain;
    gain = (value - at.value) / Math.abs(value);
    // EM's gains shrink geometrically and slowly, so what is left is many times the last (Aitken 1926).
    const left = gain < lastGain ? gain / (1 - gain / lastGain) : Number.POSITIVE_INFINITY;
    if (gain <= 0 || left <= STRICTER * settings.convergence)
      return finish(likelihood, at, true, iteration);
  }
  return finish(likelihood, at, gain <= settings.convergence, settings.maxiter);
}

/** Entries of Θ can be held only if they are the variables. */
export function parametrisationOf(
  likelihood: Likelihood,
  wanted: Settings["reparameterization"],
): Settings["reparameterization"] {
  return heldEntries(likelihood)
    .slice(0, -1)
    .some((value) => value !== undefined)
    ? "none"
    : wanted;
}

/** For the outcome that the likelihood last observed. */
export function maximise(likelihood: Likelihood, from: Variances, settings: Settings): Maximum {
  const start = startOf(likelihood, from);
  if (settings.minimization === "em") return byEm(likelihood, start, settings);
  const reparameterization = parametrisationOf(likelihood, settings.reparameterization);
  const found = byBfgs(likelihood, start, { ...settings, reparameterization });
  const nearZero = leastVariance(found.covariance, resolutions(likelihood, found.error)) < 0.01;
  if (reparameterization === "none" || (found.converged && !nearZero)) return found;
  // A zero or a stall may be the parametrisation's, and a zero may be the lower of two maxima.
  const afar = scaled(
    rescaled(identity(found.covariance.rows), resolutions(likelihood, found.error), 1),
    16,
  );
  return [found.covariance, afar].reduce((best, covariance) => {
    const again = byBfgs(likelihood, startOf(likelihood, { ...found, covariance }), {
      ...settings,
      reparameterization: "cholesky",
      maxiter: found.converged ? Math.max(settings.maxiter, RETRY_ITERATIONS) : settings.maxiter,
    });
    const better =
      again.converged && again.value < best.value + (covariance === afar ? -1e-7 : 1e-7);
    return { ...(better ? again : best), iterations: best.iterations + again.iterations };
  }, found);
}
