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

/** The density of the link, given its cdf at the same point, which for the logit is all it takes. */
export function densityAt(link: ProbabilityLink, cut: number, cdf: number): number {
  return link === logitLink && cut < 10 ? cdf * (1 - cdf) : Math.exp(link.logDensity(cut));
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

/** Adds the derivatives of a function of αₖ − x′β, whose own is `slope`. */
export function addCutSlope(
  { columns, cuts }: OrdinalMargin,
  row: number,
  k: number,
  slope: number,
  out: Float64Array,
): void {
  out[k] += slope;
  for (let j = 0; j < columns.length; j++) out[cuts + j] -= slope * columns[j][row];
}

/**
 * Writes the `means` of a row's first `count` categories. Their derivatives in the coefficients are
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
  means: Float64Array,
): void {
  const { link, cuts, columns } = margin;
  const eta = predictorAt(margin, theta, row);
  let below = 0;
  for (let k = 0; k < cuts; k++) {
    const cdf = link.inverse(theta[k] - eta);
    const density = densityAt(link, theta[k] - eta, cdf);
    means[k] = cdf - below;
    below = cdf;
    for (let m = k; m < count && m <= k + 1; m++) {
      const first = at + m * stride;
      const slope = m === k ? density : -density;
      slopes[first + k] += slope;
      for (let j = 0; j < columns.length; j++) slopes[first + cuts + j] -= slope * columns[j][row];
    }
  }
  if (count > cuts) means[cuts] = Math.exp(link.logSurvival(theta[cuts - 1] - eta));
}

/** The margin on centred and scaled columns, and the map from its `size` parameters to the original ones. */
export function standardised(margin: OrdinalMargin): {
  scaled: OrdinalMargin;
  back(size: number): Matrix;
} {
  const { cuts } = margin;
  const centres = margin.columns.map((column) => mean(column));
  const spreads = margin.columns.map((column) => Math.sqrt(variance(column)));
  const columns = margin.columns.map((column, j) =>
    column.map((value) => (value - centres[j]) / spreads[j]),
  );
  return {
    scaled: { ...margin, columns },
    back(size) {
      const map = identity(size);
      spreads.forEach((spread, j) => {
        const first = (cuts + j) * size;
        map.data.fill(centres[j] / spread, first, first + cuts);
        map.data[first + cuts + j] = 1 / spread;
      });
      return map;
    },
  };
}
