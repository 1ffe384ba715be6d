// One level of a multilevel model, as a term on it sees it (Lang et al. 2014): rows whose log density
// changes when the term's contribution shifts. The rows are the data's, or the groups of a group term.
import type { Scale } from "../../../model/scales.js";
import type { State } from "./state.js";

/** The first and second derivatives of each row's log density in the shift. */
export interface Working {
  readonly slopes: Float64Array;
  readonly curvatures: Float64Array;
  /** Set if these very curvatures will come again, unchanged. */
  readonly frozen?: true;
}

export interface Level {
  /** If so, the normal law from `working` is the exact conditional, and its own reverse proposal. */
  readonly quadratic: boolean;
  /** Whether the curvatures only ever change by a common factor. */
  readonly proportional: boolean;
  /** At the current state. */
  working(): Working;
  /** Each row's gain in log density. */
  propose(shift: Float64Array): Float64Array;
  /** At the proposal. */
  proposed(): Working;
  /** Takes the proposal: in all rows, or in those that are marked. */
  accept(rows?: Uint8Array): void;
}

/** The level of a term that the row's `multipliers` scale, which they may do differently in each update. */
export function scaledLevel(base: Level, multipliersNow: () => Float64Array): Level {
  const scaled = ({ slopes, curvatures }: Working): Working => {
    const multipliers = multipliersNow();
    return {
      slopes: slopes.map((slope, i) => slope * multipliers[i]),
      curvatures: curvatures.map((curvature, i) => curvature * multipliers[i] ** 2),
    };
  };
  return {
    quadratic: base.quadratic,
    proportional: false,
    working: () => scaled(base.working()),
    propose: (shift) =>
      base.propose(multipliersNow().map((multiplier, i) => multiplier * shift[i])),
    proposed: () => scaled(base.proposed()),
    accept: (rows) => base.accept(rows),
  };
}

/**
 * The equation of one effect of a group term. A group's whole effect stays as it is, so what a term
 * of the equation gains, the group's own residual loses, and the data never notice.
 */
export class GroupLevel implements Level {
  readonly quadratic = true;
  readonly proportional: boolean;
  private readonly slopes: Float64Array;
  private readonly curvatures: Float64Array;
  private shift: Float64Array = new Float64Array();

  /** `scales` are those of the group term, and `position` is the effect's place in a tile. */
  constructor(
    private readonly state: State,
    private readonly scales: readonly Scale[],
    private readonly position: number,
  ) {
    const { term } = scales[0].block;
    this.slopes = new Float64Array(term.coefficients.length / term.tileSize);
    this.curvatures = this.slopes.slice();
    this.proportional = scales.every(
      ({ coefficients, size }) => coefficients.length === size * this.slopes.length,
    );
  }

  working(): Working {
    const { state, position, slopes, curvatures } = this;
    const { first, term } = this.scales[0].block;
    const size = term.tileSize;
    const precisions = state.tilePrecisions(this.scales);
    for (let g = 0; g < slopes.length; g++) {
      const row = (g * size + position) * size;
      slopes[g] = 0;
      for (let b = 0; b < size; b++)
        slopes[g] += precisions[row + b] * state.beta[first + g * size + b];
      curvatures[g] = -precisions[row + position];
    }
    return { slopes, curvatures };
  }

  propose(shift: Float64Array): Float64Array {
    this.shift = shift;
    return shift.map((value, g) => value * (this.slopes[g] + 0.5 * this.curvatures[g] * value));
  }

  proposed(): Working {
    const { slopes, curvatures, shift } = this;
    return { slopes: slopes.map((slope, g) => slope + curvatures[g] * shift[g]), curvatures };
  }

  accept(rows?: Uint8Array): void {
    const { first, term } = this.scales[0].block;
    for (let g = 0; g < this.shift.length; g++)
      if (!rows || rows[g])
        this.state.beta[first + g * term.tileSize + this.position] -= this.shift[g];
  }
}
