// The nested rule over log tan θ, log r and log σ. These coordinates have a unit Jacobian to the logs
// of the scales, and a direction that the model lacks has one node.
import { gaussLegendre, type QuadratureRule } from "@partialpool/numerics";
import { findSpan, logSumExp, type Node, nodesOf, type Peak, type Span } from "./rule.js";
import { type AngleSlice, RatioSlice, sliceAtAngle } from "./slices.js";
import type { Statistics } from "./statistics.js";

/** The log density of the log of a scale. */
export type LogScalePrior = (scale: number) => number;

export interface ScaleModel {
  readonly statistics: Statistics;
  /** For each of at most two groups: its prior, and a typical ratio of its scale to σ. */
  readonly groups: readonly { readonly prior: LogScalePrior; readonly unit: number }[];
  /** Without a prior, σ is held at `start`. */
  readonly noise: { readonly prior?: LogScalePrior; readonly start: number };
}

export interface Weighted extends Node {
  /** The log of the node's part in its parent's integral. */
  readonly logMass: number;
}

export interface RatioNode extends Weighted {
  readonly slice: RatioSlice;
  readonly sigmas: readonly Weighted[];
}

export interface AngleNode extends Weighted {
  readonly slice: AngleSlice;
  readonly ratios: readonly RatioNode[];
}

export const totalOf = (nodes: readonly Weighted[]): number =>
  logSumExp(nodes.map(({ logMass }) => logMass));

const single = (x: number): Node[] => [{ x, logWeight: 0, length: 0 }];

/** Enough nodes to tell where a density peaks and where it has died away. */
const SEARCH_NODES = 12;

export class Grid {
  private readonly coarse = gaussLegendre(SEARCH_NODES);
  /** Each search starts where the last one ended. */
  private sigmaPeak: Peak;
  private ratioPeak: Peak = { centre: 0, width: 0.5 };
  private angleSpan: Span | undefined;
  private onlyAngle: AngleSlice | undefined;

  constructor(private readonly model: ScaleModel) {
    this.sigmaPeak = {
      centre: Math.log(model.noise.start),
      width: (2 * model.statistics.observations) ** -0.5,
    };
  }

  /** Each group's entry of D at this log tan θ. */
  sharesAt(logTangent: number): number[] {
    const cosine = 1 / Math.hypot(1, Math.exp(logTangent));
    const { groups } = this.model;
    return groups.map(({ unit }, g) =>
      groups.length === 1 ? unit : unit * cosine * (g === 0 ? 1 : Math.exp(logTangent)),
    );
  }

  /** The rule with so many nodes in each direction. */
  build(count: number): AngleNode[] {
    const rule = gaussLegendre(count);
    const { statistics, groups } = this.model;
    const sliceAt = (x: number): AngleSlice => sliceAtAngle(statistics, this.sharesAt(x));
    const complete = (node: Node, slice: AngleSlice): AngleNode => {
      const ratios = this.ratios(slice, rule);
      return { ...node, slice, ratios, logMass: node.logWeight + totalOf(ratios) };
    };
    if (groups.length < 2) {
      this.onlyAngle ??= sliceAt(0);
      return [complete(single(0)[0], this.onlyAngle)];
    }
    this.angleSpan ??= findSpan((x) => totalOf(this.ratios(sliceAt(x), this.coarse)), {
      centre: 0,
      width: 0.5,
    });
    return nodesOf(this.angleSpan, rule).map((node) => complete(node, sliceAt(node.x)));
  }

  private ratios(angle: AngleSlice, rule: QuadratureRule): RatioNode[] {
    const at = (node: Node, inner: QuadratureRule): RatioNode => {
      const typical = Math.exp(this.sigmaPeak.centre);
      const slice = new RatioSlice(this.model.statistics, angle, Math.exp(node.x), typical);
      const sigmas = this.sigmas(angle, slice, inner);
      return { ...node, slice, sigmas, logMass: node.logWeight + totalOf(sigmas) };
    };
    if (this.model.groups.length === 0) return [at(single(0)[0], rule)];
    const span = findSpan((x) => at(single(x)[0], this.coarse).logMass, this.ratioPeak);
    this.ratioPeak = span;
    return nodesOf(span, rule).map((node) => at(node, rule));
  }

  private sigmas({ shares }: AngleSlice, slice: RatioSlice, rule: QuadratureRule): Weighted[] {
    const { groups, noise } = this.model;
    const logDensity = (x: number): number => {
      const sigma = Math.exp(x);
      let total = slice.logLikelihood(sigma) + (noise.prior?.(sigma) ?? 0);
      for (let g = 0; g < groups.length; g++)
        total += groups[g].prior(sigma * slice.ratio * shares[g]);
      return total;
    };
    let nodes = single(this.sigmaPeak.centre);
    if (noise.prior && Number.isFinite(logDensity(this.sigmaPeak.centre))) {
      const span = findSpan(logDensity, this.sigmaPeak);
      this.sigmaPeak = span;
      nodes = nodesOf(span, rule);
    }
    return nodes.map(({ x, logWeight, length }) => {
      const logMass = logWeight + logDensity(x);
      return { x, logWeight, length, logMass: Number.isNaN(logMass) ? -Infinity : logMass };
    });
  }
}
