// Trust-region steps in the coefficients, in turn with a search for the smoothing parameters.
import { addScaled, dot } from "@partialpool/linalg";
import { unbiasedRisk } from "./criterion.js";
import { type DenseProblem, penalised, pullsOf } from "./dense-problem.js";
import { minimiseInRegion, type Trial } from "./trust-region.js";

const MAX_ROUNDS = 50;
/** The relative change of the log-likelihood at which the rounds end, as in the paper. */
const SETTLED = 1e-7;
/** Beyond this ρ the criterion is too flat for a search to come back, so none starts there. */
const FARTHEST_START = 6;
/** Rounds after this one move ρ ever less, which ends a cycle between two fits. */
const UNDAMPED_ROUNDS = 12;
/** The most that a round may lower ρ. An oversmoothed fit misjudges the information, and asks for far too little smoothing. */
const LONGEST_FALL = 3;
/** In standard errors. */
const FIRST_RADIUS = 100;

export interface Alternation {
  readonly x: Float64Array;
  readonly rho: Float64Array;
  readonly rounds: number;
  readonly stop: "converged" | "iteration-limit" | "no-progress";
}

function penalisedLoss(dense: DenseProblem, rho: Float64Array, x: Float64Array): Trial {
  const pull = pullsOf(dense.penalties, rho, x).reduce(
    (total, own) => addScaled(total, 1, own),
    new Float64Array(x.length),
  );
  return {
    value: 0.5 * dot(pull, x) - dense.logLikelihood(x),
    derivatives() {
      const { score, information } = dense.expand(x);
      return {
        gradient: addScaled(pull, -1, score),
        hessian: penalised(information, dense.penalties, rho),
      };
    },
  };
}

/** The next ρ. Those that are `held` drop out of the gradient and the Hessian. */
function smoothing(
  dense: DenseProblem,
  x: Float64Array,
  rho: Float64Array,
  held: readonly boolean[],
): Float64Array {
  const risk = unbiasedRisk(dense.penalties, x, dense.expand(x));
  const objective = (point: Float64Array): Trial => {
    const { value, derivatives } = risk(point);
    return {
      value,
      derivatives() {
        const { gradient, hessian } = derivatives();
        const data = hessian.data.map((entry, p) => {
          const [j, k] = [p % rho.length, Math.floor(p / rho.length)];
          return held[j] || held[k] ? Number(j === k) : entry;
        });
        return {
          gradient: gradient.map((slope, j) => (held[j] ? 0 : slope)),
          hessian: { ...hessian, data },
        };
      },
    };
  };
  const start = rho.map((value, j) => (held[j] ? value : Math.min(value, FARTHEST_START)));
  return minimiseInRegion(objective, start, { radius: 2, largestRadius: 5, tolerance: 1e-5 }).x;
}

export function alternate(
  dense: DenseProblem,
  start: Float64Array,
  held: readonly boolean[],
  signal?: AbortSignal,
): Alternation {
  let [x, rho, before] = [dense.startingPoint, start, Number.NaN];
  for (let rounds = 1; ; rounds++) {
    signal?.throwIfAborted();
    const found = minimiseInRegion((point) => penalisedLoss(dense, rho, point), x, {
      radius: FIRST_RADIUS,
      tolerance: 1e-9,
    });
    ({ x } = found);
    const now = dense.logLikelihood(x);
    if (!found.converged) return { x, rho, rounds, stop: "no-progress" };
    if (held.every(Boolean) || Math.abs(now - before) < SETTLED * (0.1 + Math.abs(now)))
      return { x, rho, rounds, stop: "converged" };
    if (rounds === MAX_ROUNDS) return { x, rho, rounds, stop: "iteration-limit" };
    const share = 0.7 ** Math.max(rounds - UNDAMPED_ROUNDS, 0);
    const last = rho;
    rho = smoothing(dense, x, rho, held).map((value, j) => {
      const least = held[j] ? value : Math.min(last[j], FARTHEST_START) - LONGEST_FALL;
      return last[j] + share * (Math.max(value, least) - last[j]);
    });
    before = now;
  }
}
