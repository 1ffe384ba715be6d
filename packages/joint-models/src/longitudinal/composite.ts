// The composite likelihood of independent units, and the moments that GMM stacks from its scores.
import { hybridDensity, pairsOf } from "@partialpool/copulas/internal";
import { addOuter, type Criterion } from "../repeated/estimation.js";
import type { Association, Correlations } from "./association.js";
import type { Moments } from "./gmm.js";
import { NO_BLOCK, type Piece } from "./pieces.js";

type Unit = readonly Piece[];

/** The log density of a piece, with its derivatives in its correlations and in the parameters. */
function evaluate(
  piece: Piece,
  correlations: Correlations,
  size: number,
  rough?: boolean,
): { log: number; byPair: number[]; byParameter: number[] } {
  const pairs = pairsOf(piece.cells).map(([a, b]) => correlations(a, b));
  const { log, dependence } = hybridDensity(
    piece,
    pairs.map(({ value }) => value),
    rough,
  );
  const byParameter: number[] = [];
  for (let p = 0; p < size; p++) {
    let total = 0;
    for (let k = 0; k < pairs.length; k++) total += dependence[k] * pairs[k].gradient(p);
    byParameter.push(total);
  }
  return { log, byPair: dependence, byParameter };
}

export function compositeCriterion(units: readonly Unit[], association: Association): Criterion {
  return (x, score, { rough, outer }) => {
    const correlations = association.at(x);
    if (!correlations) return -Infinity;
    const own = new Float64Array(x.length);
    let total = 0;
    for (const unit of units) {
      own.fill(0);
      for (const piece of unit) {
        const { log, byParameter } = evaluate(piece, correlations, x.length, rough);
        const weight = piece.uses.reduce((sum, use) => sum + use.weight, 0);
        total += weight * log;
        for (let p = 0; p < x.length; p++) own[p] += weight * byParameter[p];
      }
      for (let p = 0; p < x.length; p++) score[p] += own[p];
      if (outer) addOuter(outer, own);
    }
    return total;
  };
}

/**
 * A block that is one pair gives one moment, the score of its correlation: its scores in the
 * parameters are all multiples of that. Any other block gives a moment for each parameter.
 */
export function stackedScores(
  units: readonly Unit[],
  association: Association,
  pairwise: boolean,
): Moments {
  const width = pairwise ? 1 : association.names.length;
  const first = new Map<number, number>();
  for (const { uses } of units.flat())
    for (const { block } of uses)
      if (block !== NO_BLOCK && !first.has(block)) first.set(block, first.size * width);
  const own = new Float64Array(first.size * width);
  return {
    count: own.length,
    total(x, { rough, outer }) {
      const correlations = association.at(x);
      if (!correlations) return undefined;
      const total = new Float64Array(own.length);
      for (const unit of units) {
        own.fill(0);
        for (const piece of unit) {
          const { log, byPair, byParameter } = evaluate(
            piece,
            correlations,
            pairwise ? 0 : width,
            rough,
          );
          if (log === -Infinity) return undefined;
          for (const { block, weight } of piece.uses) {
            const at = first.get(block);
            if (at === undefined) continue;
            for (let p = 0; p < width; p++)
              own[at + p] += weight * (pairwise ? byPair : byParameter)[p];
          }
        }
        for (let k = 0; k < own.length; k++) total[k] += own[k];
        if (outer) addOuter(outer, own);
      }
      return total;
    },
  };
}
