// A box of a Gaussian Markov chain, by one pass forwards and one backwards over Gauss-Legendre
// nodes. The first and last variables are integrated exactly.
import { type Box, type BoxSlopes, density, emptySlopes, mass, zeros } from "./box.js";
import { normalBox } from "./normal.js";
import { unitRule } from "./rules.js";

/** The nodes of one variable, then its two limits with no weight. */
interface Stage {
  readonly points: number[];
  readonly weights: number[];
}

const MOST_NODES = 300;
let kernels = new Float64Array(0);

function stagesOf({ lower, upper }: Box, links: readonly number[]): Stage[] {
  const furthest = lower.reduce((most, a, j) => Math.max(most, a, -upper[j]), 0);
  const reach = Math.sqrt(furthest * furthest + 38);
  return links.slice(1).map((after, before) => {
    const from = Math.max(lower[before + 1], -reach);
    const width = Math.min(upper[before + 1], reach) - from;
    // The precision of this variable given both neighbours sets the finest scale of the integrand.
    const precision = 1 / (1 - links[before] ** 2) + 1 / (1 - after ** 2) - 1;
    const rule = unitRule(Math.min(4 + Math.ceil(1.5 * width * Math.sqrt(precision)), MOST_NODES));
    const stage: Stage = { points: [], weights: [] };
    for (let i = 0; i < rule.nodes.length; i++) {
      stage.points.push(from + width * rule.nodes[i]);
      stage.weights.push(width * rule.weights[i]);
    }
    stage.points.push(from, from + width);
    stage.weights.push(0, 0);
    return stage;
  });
}

/** The probability of end variable j at each point of its neighbour. */
function endMasses({ lower, upper }: Box, j: number, rho: number, { points }: Stage): number[] {
  const sd = Math.sqrt(1 - rho * rho);
  return points.map((x) => mass((lower[j] - rho * x) / sd, (upper[j] - rho * x) / sd));
}

/** The derivatives that belong to end variable j. `rest` is all of the integrand but its mass. */
function addEnd(
  box: Box,
  j: number,
  rho: number,
  { points, weights }: Stage,
  rest: readonly number[],
  slopes: BoxSlopes,
): void {
  const variance = 1 - rho * rho;
  const sd = Math.sqrt(variance);
  for (const end of ["lower", "upper"] as const) {
    const limit = box[end][j];
    if (!Number.isFinite(limit)) continue;
    let byLimit = 0;
    let byRho = 0;
    for (let i = 0; i < points.length - 2; i++) {
      const term = weights[i] * rest[i] * density((limit - rho * points[i]) / sd);
      byLimit += term;
      byRho += term * (rho * limit - points[i]);
    }
    const sign = end === "lower" ? -1 : 1;
    slopes[end][j] = (sign * byLimit) / sd;
    slopes.dependence[Math.max(j - 1, 0)] += (sign * byRho) / (sd * variance);
  }
}

function integral(
  { weights }: Stage,
  first: readonly number[],
  second?: readonly number[],
): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++)
    total += weights[i] * first[i] * (second ? second[i] : 1);
  return total;
}

/** `links[j]` is the correlation of variables j and j + 1. */
export function markovBox(box: Box, links: readonly number[]): BoxSlopes {
  const size = box.lower.length;
  if (size < 3) return normalBox(box, links);
  const slopes = emptySlopes(size, size - 1);
  if (!links.every((rho) => Math.abs(rho) < 1)) return slopes;
  const stages = stagesOf(box, links);
  const last = stages.length - 1;
  const needed = stages.reduce((total, { points }) => total + points.length ** 2, 0);
  if (kernels.length < needed) kernels = new Float64Array(2 * needed);

  // forward[s] is the density of a stage, jointly with the box of all before it, up to a factor.
  const opening = endMasses(box, 0, links[0], stages[0]);
  const forward = [stages[0].points.map((x, i) => density(x) * opening[i])];
  let [log, at] = [0, 0];
  for (let s = 0; s < last; s++) {
    const { points, weights } = stages[s];
    const [before, next] = [forward[s], stages[s + 1].points];
    const rho = links[s + 1];
    const decay = -0.5 / (1 - rho * rho);
    const scale = integral(stages[s], before);
    log += Math.log((scale * density(0)) / Math.sqrt(1 - rho * rho));
    const reached = zeros(next.length);
    for (let i = 0; i < points.length; i++) {
      const weight = (weights[i] * before[i]) / scale;
      for (let k = 0; k < next.length; k++) {
        const residual = next[k] - rho * points[i];
        kernels[at] = Math.exp(decay * residual * residual);
        reached[k] += weight * kernels[at++];
      }
    }
    forward.push(reached);
  }

  // backward is the probability of the box of all later variables, up to a factor.
  let backward = endMasses(box, size - 1, links[size - 2], stages[last]);
  let total = integral(stages[last], forward[last], backward);
  log += Math.log(total);
  if (!Number.isFinite(log)) return slopes;
  const closing = forward[last].map((value) => value / total);
  addEnd(box, size - 1, links[size - 2], stages[last], closing, slopes);
  for (let s = last; ; s--) {
    const end = stages[s].points.length - 1;
    const face = (i: number): number => (forward[s][i] * backward[i]) / total;
    if (Number.isFinite(box.lower[s + 1])) slopes.lower[s + 1] = -face(end - 1);
    if (Number.isFinite(box.upper[s + 1])) slopes.upper[s + 1] = face(end);
    if (s === 0) break;
    const { points } = stages[s - 1];
    const next = stages[s].points;
    const weighted = stages[s].weights.map((weight, k) => (weight * backward[k]) / total);
    const rho = links[s];
    const [values, byRho] = [zeros(points.length), zeros(points.length)];
    at -= points.length * next.length;
    for (let i = 0, entry = at; i < points.length; i++) {
      for (let k = 0; k < next.length; k++) {
        const term = weighted[k] * kernels[entry++];
        values[i] += term;
        byRho[i] += term * (next[k] - rho * points[i]) * (points[i] - rho * next[k]);
      }
    }
    backward = values;
    total = integral(stages[s - 1], forward[s - 1], backward);
    const variance = 1 - rho * rho;
    slopes.dependence[s] =
      (rho + integral(stages[s - 1], forward[s - 1], byRho) / (total * variance)) / variance;
  }
  const rest = stages[0].points.map((x, i) => (density(x) * backward[i]) / total);
  addEnd(box, 0, links[0], stages[0], rest, slopes);
  return { ...slopes, log };
}
