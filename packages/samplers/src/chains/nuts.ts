import type { Random } from "@partialpool/distributions";
import { Metric, type MetricKind } from "../adaptation/metric.js";
import { StepSizeAdapter } from "../adaptation/step-size.js";
import { type LogDensity, type NutsState, nutsStep } from "../kernels/nuts.js";
import {
  type Chain,
  Cursor,
  checkAcceptance,
  checkWhole,
  type Sampler,
  type StepOptions,
  type Transition,
} from "./chain.js";

export interface NutsOptions {
  /** Default "diagonal". "dense" also removes correlations, at size² operations for each gradient. */
  readonly metric?: MetricKind;
  /** Raise it for smaller steps and fewer divergences. Default 0.8. */
  readonly targetAcceptance?: number;
  /** A trajectory holds at most 2^maxDepth points. Default 10. */
  readonly maxDepth?: number;
}

/** The search for a first step size gives up beyond this factor. */
const STEP_SIZE_LIMIT = 1e60;

class NutsChain implements Chain {
  private readonly metric: Metric;
  /** The gradient at the current position, in the metric's coordinates. */
  private gradient: Float64Array;
  private adapter: StepSizeAdapter | undefined;
  private iteration = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly warmup: number,
    private readonly options: Required<NutsOptions>,
  ) {
    const size = cursor.position.length;
    // Gradients tell the scales within a few steps, and steps are dearest before they are known.
    const plan = { warmup, skipped: 3, firstWindow: 10, priorSteps: size / 10 };
    this.metric = new Metric(options.metric, size, plan);
    this.gradient = new Float64Array(size);
  }

  step(random: Random, options?: StepOptions): Transition {
    const { cursor, metric } = this;
    const { maxDepth, targetAcceptance } = this.options;
    this.begin(options);
    this.adapter ??= new StepSizeAdapter(this.firstStepSize(random), targetAcceptance);
    const warming = this.iteration++ < this.warmup;
    const stepSize = warming ? this.adapter.current : this.adapter.final;
    const { state, info } = nutsStep(random, this.whitened, this.origin(), { stepSize, maxDepth });
    cursor.position = metric.displace(cursor.position, state.position);
    cursor.logDensity = state.logDensity;
    this.gradient = state.gradient;
    if (warming) this.adapter.update(info.acceptance);
    if (warming && metric.observe(state.position, state.gradient)) {
      this.adapter = undefined;
      this.begin();
    }
    const { acceptance, divergent } = info;
    return cursor.report({ acceptance, stepSize, divergent, saturated: info.depth === maxDepth });
  }

  /** The target in the metric's coordinates, with the current position as their origin. */
  private readonly whitened: LogDensity = (z, gradient) => {
    const value = this.cursor.evaluate(this.metric.displace(this.cursor.position, z));
    this.metric.pullBack(this.cursor.gradient, gradient);
    return value;
  };

  private begin(options?: StepOptions): void {
    if (!this.cursor.begin(options)) return;
    const bad = this.cursor.gradient.findIndex((slope) => !Number.isFinite(slope));
    if (bad >= 0) {
      throw new RangeError(
        `Entry ${bad} of the gradient is ${this.cursor.gradient[bad]} at the chain's position.`,
      );
    }
    this.metric.pullBack(this.cursor.gradient, this.gradient);
  }

  private origin(): NutsState {
    const { gradient, cursor } = this;
    return { position: new Float64Array(gradient.length), gradient, logDensity: cursor.logDensity };
  }

  /** Doubles or halves until one leapfrog step is accepted half the time (Hoffman and Gelman 2014). */
  private firstStepSize(random: Random): number {
    const accepts = (stepSize: number): boolean =>
      nutsStep(random, this.whitened, this.origin(), { stepSize, maxDepth: 1 }).info.acceptance >
      0.5;
    const grows = accepts(1);
    for (
      let size = 1;
      size < STEP_SIZE_LIMIT && size > 1 / STEP_SIZE_LIMIT;
      size *= grows ? 2 : 0.5
    ) {
      if (grows ? !accepts(2 * size) : accepts(size / 2)) return grows ? size : size / 2;
    }
    throw new RangeError(
      grows
        ? "Steps of any size are accepted, so the density is improper. Give it proper priors."
        : "No step is small enough to be accepted. Check that the log density is continuous.",
    );
  }
}

/** The No-U-Turn sampler, for a smooth log density on all of ℝⁿ that writes its gradient. */
export function nuts({
  metric = "diagonal",
  targetAcceptance = 0.8,
  maxDepth = 10,
}: NutsOptions = {}): Sampler {
  checkAcceptance(targetAcceptance);
  checkWhole("maxDepth", maxDepth, 1);
  return {
    usesGradient: true,
    start: (target, position, { warmup }) =>
      new NutsChain(new Cursor(target, position, warmup), warmup, {
        metric,
        targetAcceptance,
        maxDepth,
      }),
  };
}
