// Gaussian and t links. The outcome's latent correlations ρ = Rb / √(1 + b′Rb) are searched through
// the free slopes b, at a correlation R of the covariates that is estimated from them alone.
import { hybridDensity, maximise, pairAt, pairsOf } from "@partialpool/copulas/internal";
import { StudentT } from "@partialpool/distributions";
import {
  cholesky,
  type DenseCholesky,
  dot,
  type Matrix,
  multiplyVector,
  tabulate,
} from "@partialpool/linalg";
import { mean, normalCdf, normalQuantile } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { maximiseCriterion } from "../repeated/estimation.js";
import { isCorrelation, MOST_CORRELATION } from "../repeated/structures.js";
import type { Bernoulli, Candidate } from "./choice.js";
import { pooled, type Ranked } from "./ranks.js";

export interface EllipticalLink {
  readonly kind: "elliptical";
  /** Absent for the Gaussian. */
  readonly df?: number;
  /** R, in the order of `pairAt`. */
  readonly correlation: readonly number[];
  readonly slopes: readonly number[];
}

const scoresOf = (ranks: Float64Array): Float64Array => ranks.map((v) => normalQuantile(v));

function boxesOf(covariates: readonly Ranked[]): { lower: number[]; upper: number[] }[] {
  return Array.from(covariates[0].raw, (_, i) => ({
    lower: covariates.map(({ lower }) => normalQuantile(lower[i])),
    upper: covariates.map(({ upper }) => normalQuantile(upper[i])),
  }));
}

/** That of the normal scores, or with a discrete covariate the polyserial or polychoric one. */
function latentCorrelation(pair: readonly Ranked[]): number {
  if (!pair.some(({ discrete }) => discrete)) {
    const [a, b] = pair.map(({ upper }) => {
      const scores = scoresOf(upper);
      const centre = mean(scores);
      return scores.map((z) => z - centre);
    });
    return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
  }
  const { cells, total } = pooled(pair);
  const [boxes, sizes] = [boxesOf(cells), total()];
  const { x, stop } = maximiseCriterion(
    ([rho], score, { outer }) => {
      if (Math.abs(rho) > MOST_CORRELATION) return -Infinity;
      return boxes.reduce((sum, box, i) => {
        const { log, dependence } = hybridDensity(box, [rho]);
        score[0] += sizes[i] * dependence[0];
        if (outer) outer.data[0] += sizes[i] * dependence[0] ** 2;
        return sum + sizes[i] * log;
      }, 0);
    },
    new Float64Array(1),
    false,
  );
  return stop === "converged" ? x[0] : Number.NaN;
}

const squareOf = (pairs: readonly number[], size: number): Matrix =>
  tabulate(size, size, (j, k) => (j === k ? 1 : pairs[pairAt(j, k)]));

/** ρ, and the factor √(1 + b′Rb). */
export function outcomeCorrelations({ correlation, slopes }: Omit<EllipticalLink, "kind">): {
  rho: number[];
  scale: number;
} {
  const b = Float64Array.from(slopes);
  const turned = multiplyVector(squareOf(correlation, b.length), b);
  const scale = Math.sqrt(1 + dot(b, turned));
  return { rho: Array.from(turned, (value) => value / scale), scale };
}

type RiskOfSlopes = (slopes: readonly number[]) => Float64Array;

function mixedRisks(
  correlation: readonly number[],
  share: number,
  covariates: readonly Ranked[],
): RiskOfSlopes {
  const boxes = boxesOf(covariates);
  const margins = Float64Array.from(boxes, (box) => hybridDensity(box, correlation).log);
  const threshold = -normalQuantile(share);
  const joined = boxes.map(({ lower, upper }) => ({
    lower: [...lower, threshold],
    upper: [...upper, Infinity],
  }));
  return (slopes) => {
    const all = [...correlation, ...outcomeCorrelations({ correlation, slopes }).rho];
    return margins.map((log, i) => Math.min(Math.exp(hybridDensity(joined[i], all).log - log), 1));
  };
}

export function ellipticalRisks(
  { df, correlation }: Pick<EllipticalLink, "df" | "correlation">,
  share: number,
  covariates: readonly Ranked[],
): RiskOfSlopes {
  if (covariates.some(({ discrete }) => discrete))
    return mixedRisks(correlation, share, covariates);
  const size = covariates.length;
  const [margin, given] = df === undefined ? [] : [df, df + size].map((nu) => new StudentT({ nu }));
  const scores = covariates.map(({ upper }) =>
    margin ? upper.map((v) => margin.quantile(v)) : scoresOf(upper),
  );
  const threshold = margin ? margin.quantile(share) : normalQuantile(share);
  const factor = cholesky(squareOf(correlation, size)) as DenseCholesky;
  const spreads = scores[0].map((_, i) => {
    if (df === undefined) return 1;
    const white = factor.solveForward(Float64Array.from(scores, (column) => column[i]));
    return Math.sqrt((df + dot(white, white)) / (df + size));
  });
  return (slopes) => {
    const intercept = threshold * outcomeCorrelations({ correlation, slopes }).scale;
    return spreads.map((spread, i) => {
      let eta = intercept;
      for (let k = 0; k < size; k++) eta += slopes[k] * scores[k][i];
      return given ? given.cdf(eta / spread) : normalCdf(eta);
    });
  };
}

export function fitElliptical(
  df: number | undefined,
  { covariates, cells, share, y, logLik }: Bernoulli,
): Candidate<EllipticalLink> {
  const correlation = pairsOf(covariates).map(latentCorrelation);
  if (
    !correlation.every((rho) => Math.abs(rho) < 1 - 1e-9) ||
    !isCorrelation(correlation, covariates.length)
  ) {
    throw new InputError(
      "The ranks of one covariate follow from those of the others. A copula link sees only ranks, so leave out transforms of a covariate that is already there.",
    );
  }
  const risks = ellipticalRisks({ df, correlation }, share, cells);
  const free = covariates.map(() => ({ start: 0, value: (at: number) => at, edges: [] }));
  const found = maximise((slopes) => logLik(risks(slopes)), free, y.length);
  const model = { kind: "elliptical", df, correlation, slopes: found.values } as const;
  // Under separation the latent correlation runs to 1.
  const converged = found.converged && outcomeCorrelations(model).scale < 50;
  return {
    model,
    label: df === undefined ? "gaussian" : `t:${df}`,
    logLik: found.logLik,
    parameters: free.length,
    converged,
    warnings: [],
  };
}
