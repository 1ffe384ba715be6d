import type { Random } from "@partialpool/distributions";
import type { LogDensity } from "../kernels/nuts.js";

/** Where one step led, and how it went. */
export interface Transition {
  readonly position: Float64Array;
  readonly logDensity: number;
  /** The mean acceptance probability; 1 for slice sampling. */
  readonly acceptance: number;
  /** In units of the metric. */
  readonly stepSize: number;
  /** NUTS only: the trajectory left the distribution. */
  readonly divergent: boolean;
  /** NUTS only: the trajectory reached `maxDepth`. */
  readonly saturated: boolean;
}

export interface StepOptions {
  /**
   * Promises that the target is the same function of the position as in the last step, which saves
   * evaluating it there again. Leave it out in a Gibbs sweep.
   */
  readonly sameTarget?: boolean;
  /** Step from here, because another update has moved these coordinates. */
  readonly from?: Float64Array;
}

/** One Markov chain. It tunes itself during its first `warmup` steps, and is fixed afterwards. */
export interface Chain {
  step(random: Random, options?: StepOptions): Transition;
}

/** A way of sampling: `nuts()`, `slice()` or `adaptiveMetropolis()`. */
export interface Sampler {
  /** Whether the target must write its gradient. */
  readonly usesGradient: boolean;
  start(
    target: LogDensity,
    position: ArrayLike<number>,
    options: { readonly warmup: number },
  ): Chain;
}

export function checkWhole(name: string, value: number, least: number): void {
  if (Number.isInteger(value) && value >= least) return;
  throw new RangeError(`${name} must be a whole number of at least ${least}, got ${value}.`);
}

export function checkAcceptance(value: number): void {
  if (value > 0 && value < 1) return;
  throw new RangeError(`targetAcceptance must lie between 0 and 1, got ${value}.`);
}

/** A chain's current point, and the checked way to its target. */
export class Cursor {
  position: Float64Array;
  /** NaN until the target has been evaluated at `position`. */
  logDensity = Number.NaN;
  /** The gradient at the point last evaluated. */
  readonly gradient: Float64Array;

  constructor(
    private readonly target: LogDensity,
    start: ArrayLike<number>,
    warmup: number,
  ) {
    checkWhole("warmup", warmup, 0);
    checkWhole("The number of coordinates", start.length, 1);
    this.position = Float64Array.from(start);
    this.gradient = new Float64Array(start.length);
  }

  evaluate(position: Float64Array): number {
    const value = this.target(position, this.gradient.fill(0));
    if (typeof value === "number" && value !== Infinity) return value;
    throw new RangeError(
      `The log density must be a number below Infinity, got ${value} at ${show(position)}.`,
    );
  }

  /** Begins a step. True if the target was evaluated afresh, so that `gradient` is current. */
  begin({ sameTarget, from }: StepOptions = {}): boolean {
    if (sameTarget && !from && !Number.isNaN(this.logDensity)) return false;
    if (from && from.length !== this.position.length) {
      throw new RangeError(
        `This chain has ${this.position.length} coordinates, got ${from.length}.`,
      );
    }
    if (from) this.position = from.slice();
    const value = this.evaluate(this.position);
    if (!Number.isFinite(value)) {
      throw new RangeError(
        `The log density is ${value} at the chain's position, ${show(this.position)}. Start it inside the support.`,
      );
    }
    this.logDensity = value;
    return true;
  }

  /** Ends a step. The caller gets a copy of the position, which is safe to keep or change. */
  report(details: Pick<Transition, "acceptance" | "stepSize"> & Partial<Transition>): Transition {
    const { position, logDensity } = this;
    return {
      position: position.slice(),
      logDensity,
      divergent: false,
      saturated: false,
      ...details,
    };
  }
}

function show(position: Float64Array): string {
  return `(${position.subarray(0, 6).join(", ")}${position.length > 6 ? ", …" : ""})`;
}
