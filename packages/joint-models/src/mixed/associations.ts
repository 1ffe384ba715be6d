import type { Distribution } from "@partialpool/distributions";
import { gaussHermite, normalLogCdf } from "@partialpool/numerics";

export interface Associations {
  readonly first: string;
  readonly second: string;
  /** Of the normal scores: the polychoric or polyserial correlation, where variables are ordered. */
  readonly correlation: number;
  readonly kendall: number;
  readonly spearman: number;
  /** Of the variables themselves. NaN if one has no variance, or has point masses and no latent variable. */
  readonly pearson: number;
}

const NODES = 64;

function atScore(law: Distribution, z: number): number {
  return law.quantileOfLog(normalLogCdf(-Math.abs(z)), z < 0 ? "lower" : "upper") - law.mean;
}

/** By a Gauss-Hermite rule in each of the two normal scores. */
function pearsonOf(a: Distribution, b: Distribution, r: number): number {
  const suits = ({ support, variance }: Distribution): boolean =>
    Number.isFinite(variance) && !support.discrete && !support.massAtZero;
  if (!suits(a) || !suits(b)) return Number.NaN;
  const { nodes, weights } = gaussHermite(NODES);
  const average = (of: (z: number) => number): number =>
    nodes.reduce((total, z, k) => total + weights[k] * of(z), 0);
  const spread = Math.sqrt((1 - r) * (1 + r));
  const covariance = average((z) => atScore(a, z) * average((w) => atScore(b, r * z + spread * w)));
  return covariance / Math.sqrt(a.variance * b.variance);
}

export function associationsOf(
  a: Distribution,
  b: Distribution,
  correlation: number,
): Omit<Associations, "first" | "second"> {
  return {
    correlation,
    kendall: (2 / Math.PI) * Math.asin(correlation),
    spearman: (6 / Math.PI) * Math.asin(correlation / 2),
    pearson: pearsonOf(a, b, correlation),
  };
}
