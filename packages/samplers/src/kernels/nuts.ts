// The No-U-Turn sampler (Hoffman and Gelman 2014) with multinomial sampling along the trajectory
// and the generalised turning criterion (Betancourt 2017). The metric is the identity: to use
// another, hand it the density of whitened variables.
import type { Random } from "@partialpool/distributions";
import { addScaled, dot } from "@partialpool/linalg";
import { logAddExp } from "@partialpool/numerics";
import { VectorPool } from "./vector-pool.js";

/** Returns the log density at `position`, up to a constant, and writes its gradient. */
export type LogDensity = (position: Float64Array, gradient: Float64Array) => number;

export interface NutsState {
  readonly position: Float64Array;
  readonly gradient: Float64Array;
  readonly logDensity: number;
}

export interface NutsInfo {
  /** The mean Metropolis acceptance probability over the trajectory, for tuning the step size. */
  readonly acceptance: number;
  readonly leapfrogs: number;
  readonly depth: number;
  readonly divergent: boolean;
}

export interface NutsSettings {
  readonly stepSize: number;
  /** The trajectory holds at most 2^maxDepth points. Default 10. */
  readonly maxDepth?: number;
}

/** An energy error this large means that the integrator has left the posterior. */
const DIVERGENCE_THRESHOLD = 1000;

interface Phase {
  readonly state: NutsState;
  readonly momentum: Float64Array;
}

/** A run of the trajectory. `near` is the end it grew from and `far` the end it reached. */
interface Stretch {
  readonly near: Phase;
  readonly far: Phase;
  readonly momentumSum: Float64Array;
  readonly logWeight: number;
  readonly sample: NutsState;
}

export function nutsState(target: LogDensity, position: Float64Array): NutsState {
  const gradient = new Float64Array(position.length);
  return { position, gradient, logDensity: target(position, gradient) };
}

function leapfrog(
  pool: VectorPool,
  target: LogDensity,
  { state, momentum }: Phase,
  step: number,
): Phase {
  const half = pool.sum(momentum, step / 2, state.gradient);
  const position = pool.sum(state.position, step, half);
  const gradient = pool.zeros();
  const next = { position, gradient, logDensity: target(position, gradient) };
  return { state: next, momentum: addScaled(half, step / 2, gradient) };
}

const energy = ({ state, momentum }: Phase): number =>
  0.5 * dot(momentum, momentum) - state.logDensity;

/** Whether the run from `a` to `b`, whose momenta sum to `part` + `rest`, has turned back. */
function turned(a: Phase, b: Phase, part: Float64Array, rest: Float64Array): boolean {
  const first = a.momentum;
  const last = b.momentum;
  let alongFirst = 0;
  let alongLast = 0;
  for (let i = 0; i < part.length; i++) {
    const sum = part[i] + rest[i];
    alongFirst += first[i] * sum;
    alongLast += last[i] * sum;
  }
  return alongFirst <= 0 || alongLast <= 0;
}

/** The two extra tests across the seam catch turns that fall between the halves. */
function turnsWhenJoined(first: Stretch, second: Stretch): boolean {
  if (turned(first.near, second.far, first.momentumSum, second.momentumSum)) return true;
  // For two single points all three tests are the same.
  if (first.near === first.far) return false;
  return (
    turned(first.near, second.near, first.momentumSum, second.near.momentum) ||
    turned(first.far, second.far, second.momentumSum, first.far.momentum)
  );
}

function join(pool: VectorPool, first: Stretch, second: Stretch, takeSecond: boolean): Stretch {
  return {
    near: first.near,
    far: second.far,
    momentumSum: pool.sum(first.momentumSum, 1, second.momentumSum),
    logWeight: logAddExp(first.logWeight, second.logWeight),
    sample: takeSecond ? second.sample : first.sample,
  };
}

/** One transition. In a Gibbs sweep, rebuild `state` with `nutsState` whenever the target changes. */
export function nutsStep(
  random: Random,
  target: LogDensity,
  state: NutsState,
  { stepSize, maxDepth = 10 }: NutsSettings,
): { state: NutsState; info: NutsInfo } {
  const pool = new VectorPool(state.position.length);
  const start: Phase = { state, momentum: random.normals(pool.zeros()) };
  const startEnergy = energy(start);
  let leapfrogs = 0;
  let accepted = 0;
  let divergent = false;

  /** 2^depth further points, or nothing if they diverge or turn among themselves. */
  function grow(from: Phase, step: number, depth: number): Stretch | undefined {
    if (depth === 0) {
      const point = leapfrog(pool, target, from, step);
      const logWeight = startEnergy - energy(point);
      leapfrogs++;
      divergent = !(logWeight > -DIVERGENCE_THRESHOLD);
      if (divergent) return undefined;
      accepted += Math.min(1, Math.exp(logWeight));
      return {
        near: point,
        far: point,
        momentumSum: point.momentum,
        logWeight,
        sample: point.state,
      };
    }
    const first = grow(from, step, depth - 1);
    const second = first && grow(first.far, step, depth - 1);
    if (!first || !second || turnsWhenJoined(first, second)) return undefined;
    return join(
      pool,
      first,
      second,
      Math.log(random.uniform()) < second.logWeight - logAddExp(first.logWeight, second.logWeight),
    );
  }

  let whole: Stretch = {
    near: start,
    far: start,
    momentumSum: start.momentum,
    logWeight: 0,
    sample: state,
  };
  let step = stepSize;
  let depth = 0;
  while (depth < maxDepth) {
    if (random.uniform() < 0.5) {
      whole = { ...whole, near: whole.far, far: whole.near };
      step = -step;
    }
    const added = grow(whole.far, step, depth);
    if (!added) break;
    depth++;
    const finished = turnsWhenJoined(whole, added);
    // Favouring the new half moves the sample further from the start.
    whole = join(
      pool,
      whole,
      added,
      Math.log(random.uniform()) < added.logWeight - whole.logWeight,
    );
    if (finished) break;
  }
  const { position, gradient, logDensity } = whole.sample;
  return {
    // Copied out of the pool, since callers keep it.
    state:
      whole.sample === state
        ? state
        : { position: position.slice(), gradient: gradient.slice(), logDensity },
    info: { acceptance: accepted / leapfrogs, leapfrogs, depth, divergent },
  };
}
