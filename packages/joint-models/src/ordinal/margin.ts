// The cumulative-link margin P(Y ≤ k) = F(αₖ − x′β). Its coefficients are the thresholds α, then the slopes β.
import {
  cloglogLink,
  logitLink,
  type ProbabilityLink,
  probitLink,
} from "@partialpool/distributions";
import { identity, type Matrix } from "@partialpool/linalg";
import { mean, variance } from "@partialpool/numerics";
import type { Covariates } from "../repeated/design.js";
import { checkChoice } from "../repeated/summary.js";

export type OrdinalLink = "logit" | "probit" | "cloglog";
const LINKS = { logit: logitLink, probit: probitLink, cloglog: cloglogLink };

export function linkNamed(name: OrdinalLink): ProbabilityLink {
  return LINKS[checkChoice("link", name, ["logit", "probit", "cloglog"])];
}

export interface OrdinalMargin extends Covariates {
  readonly link: ProbabilityLink;
  /** The number of thresholds, one less than that of the categories. */
  readonly cuts: number;
}

export function predictorAt(margin: OrdinalMargin, theta: Float64Array, row: number): number {
  const { columns, offset, cuts } = margin;
  let total = offset ? offset[row] : 0;
  for (let j = 0; j < columns.length; j++) total += columns[j][row] * theta[cuts + j];
  return total;
}

export function isOrdered(theta: ArrayLike<number>, cuts: number): boolean {
  for (let k = 1; k < cuts; k++) if (!(theta[k] > theta[k - 1])) return false;
  return true;
}

/** Adds the derivatives of a function of αₖ − x′β, whose own is `slope`, from `out[at]` on. */
export function addCutSlope(
  { columns, cuts }: OrdinalMargin,
  row: number,
  k: number,
  slope: number,
  out: Float64Array,
  at = 0,
): void {
  out[at + k] += slope;
  for (let j = 0; j < columns.length; j++) out[at + cuts + j] -= slope * columns[j][row];
}

/**
 * The probabilities of a row's first `count` categories. Their derivatives in the coefficients are
 * added to `slopes` from `at` on, `stride` apart.
 */
export function categoryMeans(
  margin: OrdinalMargin,
  theta: Float64Array,
  row: number,
  count: number,
  slopes: Float64Array,
  at: number,
  stride: number,
): number[] {
  const { link, cuts } = margin;
  const eta = predictorAt(margin, theta, row);
  const means: number[] = [];
  let below = 0;
  for (let k = 0; k < cuts; k++) {
    const cdf = link.inverse(theta[k] - eta);
    const density = Math.exp(link.logDensity(theta[k] - eta));
    means.push(cdf - below);
    below = cdf;
    addCutSlope(margin, row, k, density, slopes, at + k * stride);
    if (k + 1 < count) addCutSlope(margin, row, k, -density, slopes, at + (k + 1) * stride);
  }
  if (count > cuts) means.push(Math.exp(link.logSurvival(theta[cuts - 1] - eta)));
  return means;
}

/** The margin on centred and scaled columns, and the map from its `size` parameters to the original ones. */
export function standardised(
  margin: OrdinalMargin,
  size: number,
): { scaled: OrdinalMargin; back: Matrix } {
  const { cuts } = margin;
  const back = identity(size);
  const columns = margin.columns.map((column, j) => {
    const [centre, spread] = [mean(column), Math.sqrt(variance(column))];
    const first = (cuts + j) * size;
    back.data.fill(centre / spread, first, first + cuts);
    back.data[first + cuts + j] = 1 / spread;
    return column.map((value) => (value - centre) / spread);
  });
  return { scaled: { ...margin, columns }, back };
}
