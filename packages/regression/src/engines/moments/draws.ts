// Independent draws from the finite normal mixture that the rule makes of the posterior.
import type { Random } from "@partialpool/distributions";
import { columnOf, matrix, multiply, multiplyVector } from "@partialpool/linalg";
import { shrunkResiduals, weigh } from "./accumulate.js";
import type { AngleNode, Grid, Weighted } from "./grid.js";
import type { Statistics } from "./statistics.js";

export interface Draw {
  /** w, then γ less its origin. */
  readonly coefficients: Float64Array;
  /** σ, then each group's scale. */
  readonly scales: readonly number[];
}

/** Deals draw numbers out to the nodes, by their probabilities. */
function deal<Child extends Weighted>(
  nodes: readonly Child[],
  numbers: readonly number[],
  random: Random,
): { node: Child; numbers: number[] }[] {
  const hands = weigh(nodes).map((part) => ({ ...part, numbers: [] as number[] }));
  for (const number of numbers) {
    let left = random.uniform();
    const hand = hands.find(({ share }) => {
      left -= share;
      return left <= 0;
    });
    (hand ?? hands[hands.length >> 1]).numbers.push(number);
  }
  return hands.filter((hand) => hand.numbers.length > 0);
}

/**
 * A draw of w is one from its prior, moved by the gap between the data and what that draw would have
 * produced (Hoffman and Ribak 1991), which needs no square root of its covariance.
 */
export function drawMixture(
  { groupOf, known }: Statistics,
  grid: Grid,
  angles: readonly AngleNode[],
  count: number,
  random: Random,
): Draw[] {
  const draws = new Array<Draw>(count);
  const [means, variances] = [0, 1].map(() => new Float64Array(known.length));
  // Scales are spread over the stretch that their node stands for, or their quantiles would move in steps.
  const near = ({ x, length }: Weighted): number => x + (random.uniform() - 0.5) * length;
  for (const angle of deal(angles, [...draws.keys()], random)) {
    const { directions, values, shares } = angle.node.slice;
    for (const { node, numbers } of deal(angle.node.ratios, angle.numbers, random)) {
      const { slice } = node;
      const { ratio } = slice;
      const own = deal(node.sigmas, numbers, random).flatMap((hand) =>
        hand.numbers.map((number) => ({ number, sigma: Math.exp(hand.node.x), node: hand.node })),
      );
      const gammas = matrix(known.length, own.length);
      const priors = matrix(groupOf.length, own.length);
      own.forEach(({ sigma }, s) => {
        slice.logLikelihood(sigma, means, variances);
        const v = means.map((mean, k) => mean + Math.sqrt(variances[k]) * random.normal());
        columnOf(gammas, s).set(multiplyVector(slice.basis, v));
        columnOf(priors, s).set(columnOf(priors, s).map(() => sigma * ratio * random.normal()));
      });
      const gaps = shrunkResiduals(angle.node.slice, ratio, gammas, 1);
      const produced = multiply(directions, priors, { transposeA: true }).data;
      for (let p = 0; p < produced.length; p++) {
        const noise = own[Math.floor(p / values.length)].sigma * random.normal();
        gaps.data[p] -= (produced[p] + noise) / (ratio ** -2 + values[p % values.length]);
      }
      const moves = multiply(directions, gaps);
      own.forEach(({ number, node: sigmaNode }, s) => {
        const [move, sigma] = [columnOf(moves, s), Math.exp(near(sigmaNode))];
        const coefficients = new Float64Array(groupOf.length + known.length);
        coefficients.set(columnOf(priors, s).map((w, i) => shares[groupOf[i]] * (w + move[i])));
        coefficients.set(columnOf(gammas, s), groupOf.length);
        const reach = sigma * Math.exp(near(node));
        const scales = grid.sharesAt(near(angle.node)).map((share) => reach * share);
        draws[number] = { coefficients, scales: [sigma, ...scales] };
      });
    }
  }
  return draws;
}
