import type { Chain } from "./chain.js";
import type { Mix } from "./mix.js";
import { type Law, Proposal } from "./proposal.js";
import { Sieve, type Surface } from "./sieve.js";
import type { StandIn } from "./stand-in.js";

/** Fresh coefficients are proposed this often after each ramble. */
const REFRESHES = 3;

/** What warm-up learned, as plain data. It is frozen before the first draw that is kept. */
export interface Tuning {
  /** See `Problem.focus`. Every chain must round alike, on whichever thread it runs. */
  readonly focus: Float64Array;
  readonly standIn: StandIn;
  /** Warm-up draws of the hyperparameters, to which the proposal is fitted. */
  readonly history: readonly Float64Array[];
  /** Sieves the proposal. */
  readonly surface?: Surface;
  readonly walkSteps: Float64Array;
  /** Whether the steps in the hyperparameters are taken together, as a ramble. */
  readonly rambles: boolean;
  readonly glideStep: number;
  readonly mix: Mix;
}

/** Runs the moves of a tuning. A sweep is a NUTS transition and a step in each hyperparameter: dearer than the jumps, but it cannot stick. */
export class Schedule {
  sweeps = 0;
  divergences = 0;
  redraws = 0;
  /** The sum of the redraws' acceptance probabilities. */
  accepted = 0;
  private draws = 0;
  private readonly proposal: Law | undefined;

  constructor(
    private readonly chain: Chain,
    private readonly tuning: Tuning,
  ) {
    const plain = Proposal.fit(tuning.history);
    const { surface } = tuning;
    this.proposal = plain && surface ? new Sieve(plain, surface, chain.target.logPrior) : plain;
  }

  sweep(): void {
    const { chain, tuning } = this;
    // Jitter keeps the step from resonating with a nearly normal target.
    if (chain.glide(tuning.glideStep * (0.7 + 0.4 * chain.random.uniform())).divergent)
      this.divergences++;
    chain.reselect();
    if (tuning.rambles) chain.ramble(tuning.walkSteps);
    else for (const [index, step] of tuning.walkSteps.entries()) chain.walk(index, step);
    this.sweeps++;
  }

  /** Moves the chain on to its next draw. */
  advance(): void {
    const { chain, proposal } = this;
    const { mix } = this.tuning;
    const due = (rate: number): number =>
      Math.floor((this.draws + 1) * rate) - Math.floor(this.draws * rate);
    for (let k = due(mix.sweep); k > 0; k--) {
      this.sweep();
      // Carries follow each sweep, which gives them new coefficients to carry.
      for (let c = Math.round(mix.carry / mix.sweep); c > 0 && proposal; c--) chain.carry(proposal);
    }
    for (let k = due(mix.ramble); k > 0; k--) {
      chain.reselect();
      chain.ramble(this.tuning.walkSteps);
      for (let r = 0; r < REFRESHES; r++) chain.refresh();
    }
    for (let k = due(mix.redraw); k > 0 && proposal; k--) {
      this.redraws++;
      this.accepted += chain.redraw(proposal);
    }
    this.draws++;
  }
}
