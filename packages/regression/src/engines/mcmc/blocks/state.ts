import type { CovariancePenalty } from "@partialpool/formula";
import { identity, multiply, solveTriangular } from "@partialpool/linalg";
import { factorOf, type Scale } from "../../../model/scales.js";

import type { Hyperparameters } from "../hyperparameters.js";

/** What the updates of a sweep share and change. */
export class State {
  private readonly known = new Map<Scale, { theta: Float64Array; precisions: Float64Array }>();

  /** The scales at x. It is replaced, and never changed in place. */
  theta: Float64Array;

  constructor(
    readonly hyperparameters: Hyperparameters,
    readonly x: Float64Array,
    readonly beta: Float64Array,
  ) {
    this.theta = hyperparameters.decode(x).theta;
  }

  moveTo(x: Float64Array, beta = this.beta): void {
    this.x.set(x);
    this.beta.set(beta);
    this.theta = this.hyperparameters.decode(x).theta;
  }

  /** The prior precision of each tile of a group term with these scales, one small matrix after another. */
  tilePrecisions(scales: readonly Scale[]): Float64Array {
    const { theta } = this;
    const last = this.known.get(scales[0]);
    if (last?.theta === theta) return last.precisions;
    const { tileSize, coefficients } = scales[0].block.term;
    const precisions = last?.precisions ?? new Float64Array(coefficients.length * tileSize);
    for (const scale of scales) {
      const { tiles, effects } = scale.penalty as CovariancePenalty;
      const inverse = solveTriangular(factorOf(scale, theta), identity(scale.size));
      const { data } = multiply(inverse, inverse, { transposeA: true });
      for (let p = 0; p < data.length; p++) {
        const entry =
          effects[p % scale.size].position * tileSize +
          effects[Math.floor(p / scale.size)].position;
        for (let k = 0; k < tiles.length; k++)
          precisions[tiles[k] * tileSize * tileSize + entry] = data[p];
      }
    }
    this.known.set(scales[0], { theta, precisions });
    return precisions;
  }
}
