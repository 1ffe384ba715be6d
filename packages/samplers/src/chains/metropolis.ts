import type { Random } from "@partialpool/distributions";
import { Metric, type MetricKind } from "../adaptation/metric.js";
import {
  type Chain,
  Cursor,
  checkAcceptance,
  type Sampler,
  type StepOptions,
  type Transition,
} from "./chain.js";

export interface MetropolisOptions {
  /** Default "dense". */
  readonly metric?: MetricKind;
  /** Default: 0.44 for one coordinate, falling to 0.234 for many (Gelman, Roberts and Gilks 1996). */
  readonly targetAcceptance?: number;
}

/** The best step for one standard normal coordinate, and the share of such steps accepted. */
const BEST_STEP = 2.38;
const BEST_ACCEPTANCE = 0.44;
/** The most trials of each coordinate alone with which warm-up opens. */
const OPENING_SWEE1 = 100;

class MetropolisChain implements Chain {
  private readonly metric: Metric;
  private readonly targetAcceptance: number;
  /** Steps that move one coordinate. A joint walk would take long to tell unlike scales apart. */
  private readonly opening: number;
  private readonly scales: Float64Array;
  private stepSize: number;
  private iteration = 0;
  private sinceReset = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly warmup: number,
    options: MetropolisOptions,
  ) {
    const size = cursor.position.length;
    this.opening = size * Math.min(OPENING_SWEE1, Math.floor(warmup / size / 5));
    // A random walk needs about 3 × size steps for each independent draw.
    this.metric = new Metric(options.metric ?? "dense", size, {
      warmup: warmup - this.opening,
      skipped: 0,
      firstWindow: 20 * size,
      priorSteps: size * size,
    });
    this.targetAcceptance = options.targetAcceptance ?? 0.234 + (BEST_ACCEPTANCE - 0.234) / size;
    this.scales = new Float64Array(size).fill(1);
    this.stepSize = BEST_STEP / Math.sqrt(size);
  }

  step(random: Random, options?: StepOptions): Transition {
    const { cursor, stepSize } = this;
    cursor.begin(options);
    if (this.iteration < this.opening) return this.stepOneCoordinate(random);
    const move = cursor.position.map(() => stepSize * random.normal());
    const acceptance = this.attempt(random, move);
    if (this.iteration <= this.warmup) {
      // Robbins and Monro's (1951) recursion, on the logarithm.
      this.stepSize *= Math.exp((acceptance - this.targetAcceptance) / (++this.sinceReset) ** 0.6);
      if (this.metric.observe(move)) {
        this.stepSize = BEST_STEP / Math.sqrt(move.length);
        this.sinceReset = 0;
      }
    }
    return cursor.report({ acceptance, stepSize });
  }

  private stepOneCoordinate(random: Random): Transition {
    const { scales } = this;
    const axis = this.iteration % scales.length;
    const stepSize = BEST_STEP * scales[axis];
    const move = new Float64Array(scales.length);
    move[axis] = stepSize * random.normal();
    const gain = 3 * (1 - this.iteration / this.opening);
    const acceptance = this.attempt(random, move);
    scales[axis] *= Math.exp(gain * (acceptance - BEST_ACCEPTANCE));
    if (this.iteration === this.opening) this.metric.stretch(scales);
    return this.cursor.report({ acceptance, stepSize });
  }

  /** Returns the probability of acceptance. A move that is rejected becomes zero. */
  private attempt(random: Random, move: Float64Array): number {
    const { cursor } = this;
    this.iteration++;
    const proposal = this.metric.displace(cursor.position, move);
    const logDensity = cursor.evaluate(proposal);
    const acceptance = Number.isNaN(logDensity)
      ? 0
      : Math.min(1, Math.exp(logDensity - cursor.logDensity));
    if (random.uniform() < acceptance) {
      cursor.position = proposal;
      cursor.logDensity = logDensity;
    } else move.fill(0);
    return acceptance;
  }
}

/**
 * Random-walk Metropolis that learns its proposal's covariance from the draws (Haario, Saksman and
 * Tamminen 2001), and its size from the acceptance rate. It needs no gradient, and allows bounds.
 * It learns slowly: allow a thousand warm-up steps or more for each coordinate.
 */
export function adaptiveMetropolis(options: MetropolisOptions = {}): Sampler {
  if (options.targetAcceptance !== undefined) checkAcceptance(options.targetAcceptance);
  return {
    usesGradient: false,
    start: (target, position, { warmup }) =>
      new MetropolisChain(new Cursor(target, position, warmup), warmup, options),
  };
}
