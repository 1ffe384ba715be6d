// Learns the stand-in, the proposal, the step sizes and the mix of moves, once for all chains.
// Every choice rests on counts and never on the clock, so a seed fixes the result.
import type { Random } from "@partialpool/distributions";
import { mean } from "@partialpool/numerics";
import { essBulk, StepSizeAdapter, type StudentProposal } from "@partialpool/samplers";
import { coefficientsOf } from "../../model/model.js";
import { linearBlocks } from "../../model/unpooled.js";
import { pilot, resolutionsOf } from "../em/iteration.js";
import { Chain } from "./chain.js";
import { type Mix, proposalFrom, Schedule, type Tuning } from "./schedule.js";
import { type StandIn, StandInAverage, standInAt } from "./stand-in.js";
import type { Target } from "./target.js";

/** Sweeps in each round of learning. */
const WINDOWS = [20, 40, 60, 100];
/** Draws in the trial of the chosen mix. */
const TRIAL_DRAWS = 300;
export const WARM_UP_STEPS: number = WINDOWS.reduce((sum, length) => sum + length, TRIAL_DRAWS);

/** A jump that is accepted less often than this is not worth its cost. */
const USEFUL_ACCEPTANCE = 0.1;
/** The effective draws sought from each draw that is kept, and the most that the work is multiplied to get them. */
const EFFICIENCY = 0.3;
const MOST_THINNING = 12;

class Learner {
  readonly chain: Chain;
  standIn: StandIn;
  history: Float64Array[] = [];
  walkSteps: Float64Array;
  glideStep: number;
  /** Mean acceptance in the last window. */
  acceptance = { redraw: 1, carry: 1 };
  leapfrogs = 0;
  private proposal: StudentProposal | undefined;

  constructor(
    private readonly target: Target,
    random: Random,
  ) {
    const { problem, hyperparameters } = target;
    const rough = pilot(problem, target.anchors);
    const least = problem.scales.map((scale) =>
      resolutionsOf(problem, scale, rough.information).map(
        (resolution, a) => 0.3 * Math.min(resolution, scale.spreads[a]),
      ),
    );
    const { x, steps } = hyperparameters.start(rough.penalisation.theta, rough.beta, least);
    this.standIn = standInAt(problem, rough.beta, rough, hyperparameters.noise);
    this.chain = new Chain(target, this.standIn, x, random);
    this.walkSteps = steps;
    this.glideStep = problem.model.size ** -0.25;
  }

  *learn(sweeps: number, last: boolean): Generator<void> {
    const { chain, proposal, target } = this;
    const glide = new StepSizeAdapter(this.glideStep, 0.85);
    const walks = Array.from(this.walkSteps, (step) => new StepSizeAdapter(step, 0.4));
    // With normal errors of constant size the first stand-in is already exact.
    const average =
      last || target.hyperparameters.noise !== undefined
        ? undefined
        : new StandInAverage(target.problem);
    const seen: Record<"redraw" | "carry" | "leapfrogs", number[]> = {
      redraw: [],
      carry: [],
      leapfrogs: [],
    };
    const history: Float64Array[] = [];
    const redraws = this.acceptance.redraw > USEFUL_ACCEPTANCE / 3 ? 8 : 1;

    for (let s = 0; s < sweeps; s++) {
      const { acceptance, leapfrogs } = chain.glide(glide.current);
      glide.update(acceptance);
      seen.leapfrogs.push(leapfrogs);
      for (const [index, walk] of walks.entries()) walk.update(chain.walk(index, walk.current));
      if (proposal) seen.carry.push(chain.carry(proposal));
      for (let k = 0; k < redraws; k++) {
        if (proposal) seen.redraw.push(chain.redraw(proposal));
        if (k % 2 === 0 && (proposal || k === 0)) history.push(chain.point.frame.x);
      }
      average?.add(chain.point.beta);
      yield;
    }

    this.glideStep = glide.final;
    this.walkSteps = Float64Array.from(walks, (walk) => walk.final);
    this.leapfrogs = mean(seen.leapfrogs);
    if (proposal) this.acceptance = { redraw: mean(seen.redraw), carry: mean(seen.carry) };
    if (average) this.standIn = chain.adopt(average.result());
    this.history = [...this.history.slice(this.history.length >> 1), ...history];
    this.proposal = proposalFrom(this.history);
  }

  /** Enough redraws that most draws are new, with a fifth of the work left to sweeps; or sweeps alone. */
  chooseMix(): Mix {
    const { redraw, carry } = this.acceptance;
    if (!this.proposal) return { redraw: 0, carry: 0, sweep: 1 };
    if (redraw < USEFUL_ACCEPTANCE)
      return {
        redraw: 0,
        carry: carry > USEFUL_ACCEPTANCE && this.walkSteps.length > 0 ? 1 : 0,
        sweep: 1,
      };
    const redraws = Math.ceil(1.2 / redraw - 0.4);
    return {
      redraw: redraws,
      carry: 0,
      sweep: Math.min(1, redraws / (4 * (this.walkSteps.length + this.leapfrogs))),
    };
  }
}

/** Yields `WARM_UP_STEPS` times. */
export function* warmUp(target: Target, random: Random): Generator<void, Tuning> {
  const learner = new Learner(target, random);
  for (const [round, sweeps] of WINDOWS.entries())
    yield* learner.learn(sweeps, round === WINDOWS.length - 1);

  const { chain, standIn, history, walkSteps, glideStep } = learner;
  const mix = learner.chooseMix();
  const schedule = new Schedule(chain, { standIn, history, walkSteps, glideStep, mix });
  const unpooled = linearBlocks(target.problem.model).flatMap(coefficientsOf);
  const trial: Float64Array[] = [];
  const watched: number[][] = [];
  for (let s = 0; s < TRIAL_DRAWS; s++) {
    schedule.advance();
    const { frame, beta } = chain.point;
    trial.push(frame.x);
    watched.push([...frame.x, ...unpooled.map((j) => beta[j])]);
    yield;
  }
  const worst = Math.min(
    ...watched[0].map((_, k) => essBulk(Float64Array.from(watched, (values) => values[k])) || 1),
  );
  const thinning = Math.min(MOST_THINNING, Math.max(1, (EFFICIENCY * TRIAL_DRAWS) / worst));
  const scaled = (rate: number): number => Number((thinning * rate).toPrecision(2));
  return {
    standIn,
    history: [...history, ...trial],
    walkSteps,
    glideStep,
    mix: { redraw: scaled(mix.redraw), carry: scaled(mix.carry), sweep: scaled(mix.sweep) },
  };
}
