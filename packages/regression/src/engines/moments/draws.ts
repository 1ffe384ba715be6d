// Independent draws from the finite normal mixture that the rule makes of the posterior.
import type { Random } from "@partialpool/distributions";
import { addScaled, columnOf, type Matrix, matrix, multiply } from "@partialpool/linalg";
import { shrunkResiduals, weigh } from "./accumulate.js";
import type { AngleNode, Grid, Weighted } from "./grid.js";
import type { AngleSlice, RatioSlice } from "./slices.js";
import type { Statistics } from "./statistics.js";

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

/** Scales are spread over the stretch that their node stands for, or their quantiles would move in steps. */
const near = ({ x, length }: Weighted, random: Random): number =>
  x + (random.uniform() - 0.5) * length;

/** A column of γ for each σ. */
function drawKnown(slice: RatioSlice, sigmas: readonly number[], random: Random): Matrix {
  const size = slice.basis.rows;
  const [means, variances] = [new Float64Array(size), new Float64Array(size)];
  const data = random.normals(new Float64Array(size * sigmas.length));
  for (let s = 0; s < sigmas.length; s++) {
    if (sigmas[s] !== sigmas[s - 1]) slice.logLikelihood(sigmas[s], means, variances);
    for (let k = 0; k < size; k++)
      data[k + s * size] = means[k] + Math.sqrt(variances[k]) * data[k + s * size];
  }
  return multiply(slice.basis, matrix(size, sigmas.length, data));
}

/**
 * A column of D⁻¹ w for each σ and γ. It is a draw from the prior, moved by the gap between the data
 * and what that draw would have produced (Hoffman and Ribak 1991), which needs no square root of its covariance.
 */
function drawPooled(
  angle: AngleSlice,
  ratio: number,
  sigmas: readonly number[],
  gammas: Matrix,
  random: Random,
): Matrix {
  const { directions, values } = angle;
  const { rows: size, columns: rank } = directions;
  const priors = matrix(
    size,
    sigmas.length,
    random.normals(new Float64Array(size * sigmas.length)),
  );
  for (let s = 0; s < sigmas.length; s++)
    for (let i = 0; i < size; i++) priors.data[i + s * size] *= sigmas[s] * ratio;
  const gaps = shrunkResiduals(angle, ratio, gammas, 1);
  const produced = multiply(directions, priors, { transposeA: true }).data;
  const precision = ratio ** -2;
  for (let s = 0, p = 0; s < sigmas.length; s++)
    for (let i = 0; i < rank; i++, p++)
      gaps.data[p] -= (produced[p] + sigmas[s] * random.normal()) / (precision + values[i]);
  addScaled(priors.data, 1, multiply(directions, gaps).data);
  return priors;
}

/** A column for each draw: w, γ less its origin, σ, and each group's scale. */
export function drawMixture(
  { groupOf, known }: Statistics,
  grid: Grid,
  angles: readonly AngleNode[],
  count: number,
  random: Random,
): Matrix {
  const size = groupOf.length + known.length;
  const draws = matrix(size + 1 + angles[0].slice.shares.length, count);
  for (const angle of deal(angles, [...new Array(count).keys()], random)) {
    const { shares } = angle.node.slice;
    for (const { node, numbers } of deal(angle.node.ratios, angle.numbers, random)) {
      const own = deal(node.sigmas, numbers, random).flatMap((hand) =>
        hand.numbers.map((number) => ({ number, noise: hand.node })),
      );
      const sigmas = own.map(({ noise }) => Math.exp(noise.x));
      const gammas = drawKnown(node.slice, sigmas, random);
      const { data } = drawPooled(angle.node.slice, node.slice.ratio, sigmas, gammas, random);
      own.forEach(({ number, noise }, s) => {
        const out = columnOf(draws, number);
        for (let i = 0; i < groupOf.length; i++)
          out[i] = shares[groupOf[i]] * data[i + s * groupOf.length];
        out.set(columnOf(gammas, s), groupOf.length);
        out[size] = Math.exp(near(noise, random));
        const reach = out[size] * Math.exp(near(node, random));
        for (const [g, share] of grid.sharesAt(near(angle.node, random)).entries())
          out[size + 1 + g] = reach * share;
      });
    }
  }
  return draws;
}
