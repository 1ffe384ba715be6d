import { StudentProposal } from "@partialpool/samplers";
import type { Chain } from "./chain.js";
import type { StandIn } from "./stand-in.js";

/** Moves for each draw. A fraction means that the move comes at every so many draws. */
export type Mix = Readonly<Record<"redraw" | "carry" | "sweep", number>>;

/** What warm-up learned, as plain data. It is frozen before the first draw that is kept. */
export interface Tuning {
  readonly standIn: StandIn;
  /** Warm-up draws of the hyperparameters, to which the proposal is fitted. */
  readonly history: readonly Float64Array[];
  readonly walkSteps: Float64Array;
  readonly glideStep: number;
  readonly mix: Mix;
}

const PROPOSAL_FREEDOM = 7;

export function proposalFrom(history: Tuning["history"]): StudentProposal | undefined {
  return StudentProposal.fit(history, PROPOSAL_FREEDOM);
}

/** Runs the moves of a tuning. A sweep is a NUTS transition and a step in each hyperparameter: dearer than the jumps, but it cannot stick. */
export class Schedule {
  sweeps = 0;
  divergences = 0;
  private draws = 0;
  private readonly proposal: StudentProposal | undefined;

  constructor(
    private readonly chain: Chain,
    private readonly tuning: Tuning,
  ) {
    this.proposal = proposalFrom(tuning.history);
  }

  sweep(): void {
    const { chain, tuning } = this;
    // Jitter keeps the step from resonating with a nearly normal target.
    if (chain.glide(tuning.glideStep * (0.7 + 0.4 * chain.random.uniform())).divergent)
      this.divergences++;
    for (const [index, step] of tuning.walkSteps.entries()) chain.walk(index, step);
    this.sweeps++;
  }

  /** Moves the chain on to its next draw. */
  advance(): void {
    const { chain, proposal } = this;
    const { mix } = this.tuning;
    const due = (rate: number): number =>
      Math.floor((this.draws + 1) * rate) - Math.floor(this.draws * rate);
    const sweeps = due(mix.sweep);
    const carries = due(mix.carry);
    // Carries alternate with sweeps: two in a row would see the same coefficients.
    for (let k = 0; k < Math.max(sweeps, carries); k++) {
      if (k < sweeps) this.sweep();
      if (k < carries && proposal) chain.carry(proposal);
    }
    for (let k = due(mix.redraw); k > 0 && proposal; k--) chain.redraw(proposal);
    this.draws++;
  }
}
