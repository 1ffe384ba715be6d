import type { Random } from "@partialpool/distributions";
import { addScaled } from "@partialpool/linalg";
import type { Walker } from "../walker.js";
import { Chain } from "./chain.js";
import { Schedule, type Tuning } from "./schedule.js";
import type { Target } from "./target.js";

const BURN_IN_SWEEPS = 10;
const BURN_IN_DRAWS = 50;

/** A warm-up draw pushed away from another, so that R-hat starts from chains that are wider apart than the posterior. */
function dispersedStart(
  target: Target,
  { history, standIn }: Tuning,
  random: Random,
): Float64Array {
  const [near, other] = [0, 1].map(() => history[random.integer(history.length)]);
  const pushed = addScaled(
    near.map((value) => 1.7 * value),
    -0.7,
    other,
  );
  // A scale pushed past zero stays where it was.
  const start = pushed.map((value, k) =>
    Number.isFinite(target.hyperparameters.decode(near.with(k, value)).logPrior) ? value : near[k],
  );
  // Overlapping penalties cannot be factored if one scale is pushed to almost nothing.
  return target.frame(standIn, start, target.problem.newFactor()) ? start : near;
}

export function jointWalker(target: Target, tuning: Tuning, random: Random): Walker {
  target.problem.focus(tuning.focus);
  const chain = new Chain(target, tuning.standIn, dispersedStart(target, tuning, random), random);
  const schedule = new Schedule(chain, tuning);
  return {
    *burnIn() {
      const early = new Schedule(chain, tuning);
      for (let s = 0; s < BURN_IN_SWEEPS + BURN_IN_DRAWS; s++)
        yield s < BURN_IN_SWEEPS ? early.sweep() : early.advance();
    },
    advance: () => schedule.advance(),
    writeState: (out) => chain.writeState(out),
    tally: () => ({ transitions: schedule.sweeps, divergences: schedule.divergences }),
  };
}
