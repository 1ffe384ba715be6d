// Learns the stand-in, the proposal, the step sizes and the mix of moves, once for all chains.
// Every choice rests on counts and never on the clock, so a seed fixes the result.
import type { Random } from "@partialpool/distributions";
import { mean } from "@partialpool/numerics";
import { StepSizeAdapter } from "@partialpool/samplers";
import { coefficientsOf } from "../../../model/model.js";
import { linearBlocks } from "../../../model/unpooled.js";
import type { RoughFit } from "../setup.js";
import { efficiencyOf } from "../walker.js";
import { Chain } from "./chain.js";
import { chooseMix, type Measurements, thinned, USEFUL_ACCEPTANCE } from "./mix.js";
import { Proposal } from "./proposal.js";
import { Schedule, type Tuning } from "./schedule.js";
import { fitSurface, Sieve, type Surface } from "./sieve.js";
import { type StandIn, StandInAverage, standInAt } from "./stand-in.js";
import type { Target } from "./target.js";

/** Sweeps in each round that tunes the steps and the stand-in. */
const WINDOWS = [15, 25, 40, 60];
/** Draws in each trial of a mix. Each improves the proposal, and the mean of two measurements is not thrown by one sticky spell. */
const TRIALS = [200, 200];
const STEPS = [...WINDOWS, ...TRIALS].reduce((sum, length) => sum + length);

/** From this many scales on, their steps are taken together, for as long as this share of such paths is accepted. */
const MANY_SCALES = 8;
const WORTH_RAMBLING = 0.3;

/** With fewer coefficients, trying a proposal costs little more than sieving it. */
const WORTH_SIEVING = 50;
/** A sieve is kept if, over this many redraws, it raises their acceptance by this factor. */
const SIEVE_TRIES = 100;
const SIEVE_GAIN = 1.2;

class Learner {
  private readonly chain: Chain;
  private readonly focus: Float64Array;
  private standIn: StandIn;
  private history: Float64Array[] = [];
  private walkSteps: Float64Array;
  private glideStep: number;
  private rambles: boolean;
  private sieved = false;
  private measured: Measurements = { redraw: 1, carry: 0, reluctance: 0, sweepCost: 1 };

  constructor(
    private readonly target: Target,
    rough: RoughFit,
    random: Random,
  ) {
    const { problem, hyperparameters } = target;
    this.focus = rough.beta;
    problem.focus(this.focus);
    const { x, steps } = hyperparameters.start(rough.theta, rough.beta, rough.least);
    this.standIn = standInAt(
      target,
      rough.beta,
      problem.logLikelihood.expand(rough.beta, "positive"),
    );
    this.chain = new Chain(target, this.standIn, x, random);
    this.walkSteps = steps;
    // With normal errors of constant size the true likelihood costs no more than the stand-in.
    this.rambles = problem.noise === undefined && steps.length >= MANY_SCALES;
    this.glideStep = problem.model.size ** -0.25;
  }

  get sweepCost(): number {
    return this.measured.sweepCost;
  }

  tuning(): Tuning {
    const { focus, standIn, history, walkSteps, rambles, glideStep } = this;
    const surface = this.sieved ? this.surface() : undefined;
    return {
      focus,
      standIn,
      history,
      ...(surface && { surface }),
      walkSteps,
      rambles,
      glideStep,
      mix: chooseMix(this.measured, rambles, surface !== undefined),
    };
  }

  private surface(): Surface | undefined {
    const { chain, history, target } = this;
    const plain = Proposal.fit(history);
    return plain && fitSurface(chain.probes ?? [], history, plain, target.logPrior, chain.random);
  }

  /** Takes up a sieve if it proves its worth. */
  trySieve(): void {
    const { chain, target, measured } = this;
    if (target.problem.model.size < WORTH_SIEVING || SIEVE_GAIN * measured.redraw >= 1) return;
    const [plain, surface] = [Proposal.fit(this.history), this.surface()];
    if (!plain || !surface) return;
    const sieve = new Sieve(plain, surface, target.logPrior);
    const redraw = mean(Array.from({ length: SIEVE_TRIES }, () => chain.redraw(sieve)));
    this.sieved = redraw > SIEVE_GAIN * measured.redraw;
    if (this.sieved) this.measured = { ...measured, redraw };
  }

  /** Tries every move, adapting as it goes. The last window leaves the stand-in as its steps were tuned for. */
  *window(sweeps: number, last: boolean): Generator<void> {
    const { chain, target } = this;
    const proposal = this.history.length > 0 ? Proposal.fit(this.history) : undefined;
    const glide = new StepSizeAdapter(this.glideStep, 0.8);
    const walks = Array.from(this.walkSteps, (step) => new StepSizeAdapter(step, 0.4));
    // With normal errors of constant size the first stand-in is already exact.
    const average =
      last || target.problem.noise !== undefined ? undefined : new StandInAverage(target);
    const seen: Record<keyof Measurements, number[]> = {
      redraw: [],
      carry: [],
      reluctance: [],
      sweepCost: [],
    };
    const redraws =
      this.measured.redraw > USEFUL_ACCEPTANCE / 2 || this.measured.reluctance < 1 ? 4 : 1;
    this.history = this.history.slice(this.history.length >> 1);

    if (last) chain.probes = [];

    let rambled = 0;
    for (let s = 0; s < sweeps; s++) {
      const { acceptance, leapfrogs } = chain.glide(glide.current);
      glide.update(acceptance);
      seen.sweepCost.push(leapfrogs + walks.length);
      seen.reluctance.push(chain.reluctance());
      chain.reselect();
      if (this.rambles)
        rambled += chain.ramble(
          walks.map((walk) => walk.current),
          (index, rate) => walks[index].update(rate),
        );
      else
        for (const [index, walk] of walks.entries()) walk.update(chain.walk(index, walk.current));
      seen.carry.push(proposal && walks.length > 0 ? chain.carry(proposal) : 0);
      for (let k = 0; k < redraws; k++) seen.redraw.push(proposal ? chain.redraw(proposal) : 0);
      this.history.push(chain.point.frame.x);
      average?.add(chain.point.beta);
      yield;
    }

    this.rambles &&= rambled > WORTH_RAMBLING * sweeps;
    this.glideStep = glide.final;
    this.walkSteps = Float64Array.from(walks, (walk) => walk.final);
    this.measured = {
      redraw: mean(seen.redraw),
      carry: mean(seen.carry),
      reluctance: mean(seen.reluctance),
      sweepCost: mean(seen.sweepCost),
    };
    if (average) this.standIn = chain.adopt(average.result());
  }

  /** Runs a tuning as a chain would. Returns the effective draws per draw of the slowest hyperparameter or unpooled coefficient. */
  *trial(tuning: Tuning, draws: number): Generator<void, number> {
    const schedule = new Schedule(this.chain, tuning);
    const unpooled = linearBlocks(this.target.problem.model)
      .flatMap(coefficientsOf)
      .filter((j) => !this.target.held.includes(j));
    const watched: number[][] = [];
    for (let s = 0; s < draws; s++) {
      schedule.advance();
      const { frame, beta } = this.chain.point;
      this.history.push(frame.x);
      watched.push([...frame.x, ...unpooled.map((j) => beta[j])]);
      yield;
    }
    if (schedule.redraws > 0)
      this.measured = { ...this.measured, redraw: schedule.accepted / schedule.redraws };
    return efficiencyOf(watched);
  }
}

/** Another sampler's warm-up, which is given our cost for each effective draw and says whether it does better. */
export type Challenge = (cost: number) => Generator<unknown, boolean>;

function* learn(learner: Learner, challenge?: Challenge): Generator<unknown, Tuning | undefined> {
  for (const [round, sweeps] of WINDOWS.entries())
    yield* learner.window(sweeps, round === WINDOWS.length - 1);
  const first = learner.tuning();
  const early = yield* learner.trial(first, TRIALS[0]);
  if (
    challenge &&
    first.mix.redraw + first.mix.ramble === 0 &&
    (yield* challenge(learner.sweepCost / early))
  )
    return undefined;
  if (first.mix.redraw > 0 && first.mix.ramble === 0) learner.trySieve();
  const tuning = learner.tuning();
  const late = yield* learner.trial(tuning, TRIALS[1]);
  return { ...learner.tuning(), mix: thinned(tuning.mix, (early + late) / 2) };
}

/** Yields the share that is done. Where the stand-in is poor it takes up a challenge, and gives nothing if it loses. */
export function* warmUp(
  target: Target,
  rough: RoughFit,
  random: Random,
  challenge?: Challenge,
): Generator<number, Tuning | undefined> {
  const steps = learn(new Learner(target, rough, random), challenge);
  for (let done = 0; ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (step.value === undefined) done++;
    yield done / STEPS;
  }
}
