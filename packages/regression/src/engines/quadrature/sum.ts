// The nested Gauss-Hermite sum (Rodríguez 2008, equations 9.25 to 9.29). All units take each node
// together, so that the family's vectorised loops see whole columns.
import { type RowArrays, rowArrays } from "@partialpool/distributions";
import { expEach } from "@partialpool/linalg";
import { gaussHermite, sum } from "@partialpool/numerics";
import type { RowDensities } from "../../model/row-densities.js";
import type { Dimension } from "./dimensions.js";
import type { Nodes } from "./placement.js";

/** A posterior mean, and the same times each dimension's node z. */
export interface Moments {
  readonly mean: Float64Array;
  readonly timesNode: readonly Float64Array[];
}

/** Posterior means over the rows, or over the units of one dimension. */
interface Channel extends Moments {
  /** The unit that holds each entry, in each dimension as far as the entries' own. */
  readonly holders: readonly Int32Array[];
  readonly needsNodes: boolean;
}

/** One dimension's running sum over its nodes. */
interface Stage {
  /** The predictor at the current node. */
  readonly eta: Float64Array;
  readonly effect: Channel;
  /** The log of each unit's largest term so far; once summed, of its integral. */
  readonly largest: Float64Array;
  readonly total: Float64Array;
  readonly term: Float64Array;
  /** What the sums so far and the new term are multiplied by. */
  readonly keep: Float64Array;
  readonly add: Float64Array;
  readonly channels: readonly Channel[];
}

/** Below every finite log-likelihood, yet safe to subtract. */
const NOTHING = -1e300;

function weigh({ largest, total, term, keep, add }: Stage): void {
  for (let j = 0; j < term.length; j++) {
    if (!(term[j] > NOTHING)) term[j] = 2 * NOTHING;
    add[j] = Math.max(-Math.abs(term[j] - largest[j]), -800);
  }
  expEach(add, add);
  for (let j = 0; j < term.length; j++) {
    const ratio = add[j] > 1e-300 ? add[j] : 0;
    const leads = Number(term[j] > largest[j]);
    largest[j] = leads * term[j] + (1 - leads) * largest[j];
    keep[j] = leads * ratio + (1 - leads);
    add[j] = leads + (1 - leads) * ratio;
    total[j] = total[j] * keep[j] + add[j];
  }
}

/** A node without weight adds nothing, even where its slopes are not finite. */
function accumulate(
  { keep, add }: Stage,
  holder: Int32Array,
  sums: Float64Array,
  values: Float64Array,
): void {
  for (let i = 0; i < sums.length; i++) {
    const j = holder[i];
    if (add[j] > 0) sums[i] = sums[i] * keep[j] + add[j] * values[i];
  }
}

/** The same for a mean and, in the same pass, for its product with the node z. */
function accumulateBoth(
  { keep, add }: Stage,
  holder: Int32Array,
  { mean, timesNode: [products] }: Moments,
  z: number,
  values: Float64Array,
): void {
  for (let i = 0; i < mean.length; i++) {
    const j = holder[i];
    if (!(add[j] > 0)) continue;
    const share = add[j] * values[i];
    mean[i] = mean[i] * keep[j] + share;
    products[i] = products[i] * keep[j] + z * share;
  }
}

export class NestedSum {
  private readonly nodes: Float64Array;
  /** Of each weight over the normal density at its node. */
  private readonly logWeights: Float64Array;
  private readonly stages: Stage[] = [];
  private readonly rowChannels: Channel[];
  private readonly logDensities: Float64Array;
  private readonly z: Float64Array;

  /** With `movingNodes` it also keeps the moments of u, which a gradient then needs. */
  constructor(
    private readonly dimensions: readonly Dimension[],
    private readonly densities: RowDensities,
    predictors: number,
    points: number,
    private readonly movingNodes: boolean,
  ) {
    const { nodes, weights } = gaussHermite(points);
    const rows = dimensions[0].unitOfRow.length;
    this.nodes = nodes;
    this.logWeights = weights.map((weight, q) => Math.log(weight) + nodes[q] ** 2 / 2);
    this.logDensities = new Float64Array(rows);
    this.z = new Float64Array(dimensions.length);
    this.rowChannels = rowArrays(predictors, rows).map((mean, k) => ({
      mean,
      timesNode: [],
      holders: dimensions.map(({ unitOfRow }) => unitOfRow),
      needsNodes: k === 0,
    }));
    for (let k = dimensions.length - 1; k >= 0; k--) {
      const { units, ancestors } = dimensions[k];
      const [mean, largest, total, term, keep, add] = rowArrays(6, units);
      const effect = { mean, timesNode: [], holders: ancestors, needsNodes: true };
      const channels = this.inputsOf(k, effect).map((input) => ({
        ...input,
        mean: input.mean.slice(),
        timesNode: rowArrays(input.timesNode.length + Number(input.needsNodes), input.mean.length),
      }));
      const eta = new Float64Array(rows);
      this.stages[k] = { eta, effect, largest, total, term, keep, add, channels };
    }
  }

  /** After `logIntegral`: the moments of the rows' slopes in each predictor. */
  get slopes(): readonly Moments[] {
    return this.stages[0].channels.slice(-this.rowChannels.length);
  }

  /** After `logIntegral`, with moving nodes: the moments of each dimension's u. */
  get effects(): readonly Moments[] {
    return this.stages[0].channels.slice(0, -this.rowChannels.length);
  }

  /** `fixed` are the predictors without their group effects. */
  logIntegral(fixed: RowArrays, nodes: Nodes): number {
    const eta = [(this.stages.at(-1) as Stage).eta, ...fixed.slice(1)];
    const slopes = this.rowChannels.map(({ mean }) => mean);
    this.integrate(0, fixed[0], nodes, () => this.densities(eta, this.logDensities, slopes));
    return sum(this.stages[0].largest);
  }

  private inputsOf(k: number, effect: Channel): readonly Channel[] {
    const inner = this.stages[k + 1]?.channels ?? this.rowChannels;
    return this.movingNodes ? [effect, ...inner] : inner;
  }

  private integrate(k: number, outer: Float64Array, nodes: Nodes, readRows: () => void): void {
    const stage = this.stages[k];
    const { effect, largest, total, term, channels } = stage;
    const inner = this.stages[k + 1]?.largest ?? this.logDensities;
    const holder = this.dimensions[k + 1]?.ancestors[k] ?? this.dimensions[k].unitOfRow;
    const inputs = this.inputsOf(k, effect);
    largest.fill(NOTHING);
    total.fill(0);
    for (const { mean, timesNode } of channels)
      for (const sums of [mean, ...timesNode]) sums.fill(0);

    for (let q = 0; q < this.nodes.length; q++) {
      this.place(k, q, outer, nodes);
      if (k + 1 < this.stages.length) this.integrate(k + 1, stage.eta, nodes, readRows);
      else readRows();
      for (let i = 0; i < inner.length; i++) term[holder[i]] += inner[i];
      weigh(stage);
      inputs.forEach((input, c) => {
        const { mean, timesNode, holders, needsNodes } = channels[c];
        if (needsNodes) accumulateBoth(stage, holders[k], channels[c], this.z[k], input.mean);
        else accumulate(stage, holders[k], mean, input.mean);
        for (const [a, values] of input.timesNode.entries())
          accumulate(stage, holders[k], timesNode[a + 1], values);
      });
    }

    const scale = nodes.spread[k][k];
    for (let j = 0; j < total.length; j++) largest[j] += Math.log(total[j] * scale[j]);
    for (const { mean, timesNode, holders } of channels)
      for (const sums of [mean, ...timesNode])
        for (let i = 0; i < sums.length; i++) sums[i] /= total[holders[k][i]];
  }

  /** Puts every unit of dimension k at node q, and starts its term with the weight and the prior. */
  private place(k: number, q: number, outer: Float64Array, { centre, spread }: Nodes): void {
    const { eta, effect, term } = this.stages[k];
    const { unitOfRow, loading } = this.dimensions[k];
    const u = effect.mean;
    this.z[k] = this.nodes[q];
    u.set(centre[k]);
    for (let a = this.movingNodes ? 0 : k; a <= k; a++) {
      const along = spread[k][a];
      const z = this.z[a];
      for (let j = 0; j < u.length; j++) u[j] += along[j] * z;
    }
    const logWeight = this.logWeights[q];
    for (let j = 0; j < u.length; j++) term[j] = logWeight - 0.5 * u[j] * u[j];
    for (let i = 0; i < eta.length; i++) eta[i] = outer[i] + loading[i] * u[unitOfRow[i]];
  }
}
