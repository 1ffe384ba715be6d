// The adaptive phase of Browne et al. (2002, section 3.2): batches of 100, then frozen proposals.

export const BATCH = 100;
/** The acceptance rate that a walk in one dimension aims at. */
export const WALK_TARGET = 0.5;

/** By how much a proposal should widen: from ½ if none was accepted to 2 if all were. */
export function widening(rate: number, target: number): number {
  return rate >= target ? 2 - (1 - rate) / (1 - target) : 1 / (2 - rate / target);
}

/** The proposal scales of several random walks, and how often each has been accepted. */
export class Walks {
  readonly accepted: Float64Array;

  constructor(readonly scales: Float64Array) {
    this.accepted = new Float64Array(scales.length);
  }

  /** Ends a batch in which each walk made this many proposals. */
  adapt(proposals = BATCH): void {
    for (const [k, count] of this.accepted.entries())
      this.scales[k] *= widening(count / proposals, WALK_TARGET);
    this.accepted.fill(0);
  }
}
