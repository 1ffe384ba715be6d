import { EFFICIENCY } from "../walker.js";

/** Moves for each draw. A fraction means that the move comes at every so many draws. */
export type Mix = Readonly<Record<"redraw" | "carry" | "ramble" | "sweep", number>>;

/** Averages over a stretch of warm-up. */
export interface Measurements {
  /** Acceptance rates. */
  readonly redraw: number;
  readonly carry: number;
  /** See `Chain.reluctance`. */
  readonly reluctance: number;
  /** Evaluations of the density in one sweep. */
  readonly sweepCost: number;
}

/** A jump that is accepted less often than this is not worth its cost. */
export const USEFUL_ACCEPTANCE = 0.08;
/** Beside rambles, it is still worth trying down to this. */
const RARE_ACCEPTANCE = 0.02;
/** Above this, the chain would sit for long in the tails that the stand-in misses. */
const TOLERABLE_RELUCTANCE = 4;
/** The most that the work is multiplied to reach `EFFICIENCY`. */
const MOST_THINNING = 12;

/**
 * Where the stand-in is good: enough redraws that most draws are new, and sweeps to free the chain
 * from tails, for a fifth of the work or more as the stand-in gets worse. With too many scales to propose
 * at once, rambles take the place of redraws. Where the stand-in is poor: sweeps.
 */
export function chooseMix(
  { redraw, carry, reluctance, sweepCost }: Measurements,
  rambles: boolean,
  sieved: boolean,
): Mix {
  if (reluctance > TOLERABLE_RELUCTANCE || (redraw < USEFUL_ACCEPTANCE && !rambles))
    return { redraw: 0, carry: carry > USEFUL_ACCEPTANCE ? 2 : 0, ramble: 0, sweep: 1 };
  if (redraw < USEFUL_ACCEPTANCE) {
    const sweep = Math.min(1, Math.max(0.1, reluctance / 4));
    if (redraw < RARE_ACCEPTANCE) return { redraw: 0, carry: 0, ramble: 1 - sweep, sweep };
    // A ramble costs a dozen redraws, so even rare successes earn them half of the work.
    return { redraw: 8, carry: 0, ramble: (1 - sweep) / 2, sweep };
  }
  // A sieve has evened out the odds of leaving each point, so the chain needs fewer tries to spare.
  const redraws = Math.min(2 + 0.7 / redraw, sieved ? 1.2 / redraw ** 2 : Infinity);
  return {
    redraw: redraws,
    carry: 0,
    ramble: 0,
    sweep: Math.min(1, Math.max(redraws / (4 * sweepCost), reluctance / 2)),
  };
}

/** The mix with more of every move, if a trial gave too few effective draws per draw. */
export function thinned({ redraw, carry, ramble, sweep }: Mix, efficiency: number): Mix {
  // NUTS renews the spread of each of many effects slowly, which trials that watch means miss.
  const least = redraw + ramble > 0 ? 1 : 1.5;
  const factor = Math.min(MOST_THINNING, Math.max(least, EFFICIENCY / efficiency));
  const scaled = (rate: number): number => Number((factor * rate).toPrecision(2));
  return {
    redraw: scaled(redraw),
    carry: scaled(carry),
    ramble: scaled(ramble),
    sweep: scaled(sweep),
  };
}
