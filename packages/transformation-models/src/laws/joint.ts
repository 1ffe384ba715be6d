// At one row, a multivariate transformation model is a Gaussian copula of its margins.
import {
  bivariateNormalCdf,
  type Distribution,
  normalRectangleProbability,
  probitLink,
  type Random,
} from "@partialpool/distributions";
import type { ContinuousLaw, Latent } from "@partialpool/distributions/internal";
import {
  addScaled,
  cholesky,
  type DenseCholesky,
  dot,
  type Matrix,
  multiply,
  multiplyVector,
  tabulate,
} from "@partialpool/linalg";
import { normalLogCdf, normalLogDensity, normalQuantile } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { normalScore } from "../likelihood/joint-row.js";
import type { Triangle } from "../likelihood/triangle.js";

/** Values of some responses, by name. */
export type ResponseValues = Readonly<Record<string, number>>;

export const MEASURES = [
  "lambda",
  "covariance",
  "precision",
  "correlation",
  "spearman",
  "kendall",
] as const;

/** The law of all the responses at one row of covariates. Each method takes any of them as `given`. */
export interface JointLaw {
  readonly responses: readonly string[];
  /** Λ, or a matrix that follows from it, row by row in the order of `responses`. */
  matrix(measure: (typeof MEASURES)[number]): number[][];
  /** The chance that one response is in a tail of its own, given that the other is: below, or above, the `probability` quantile. */
  quantileDependence(a: string, b: string, probability: number, tail: "lower" | "upper"): number;
  margin(response: string, given?: ResponseValues): Distribution;
  /** Of the responses that `values` names. */
  logDensity(values: ResponseValues, given?: ResponseValues): number;
  /** The probability that none of the responses that `values` names exceeds its value. */
  cdf(values: ResponseValues, given?: ResponseValues): number;
  draw(random: Random, given?: ResponseValues): Record<string, number>;
}

export function responseIndex(responses: readonly string[], name: string): number {
  if (responses.includes(name)) return responses.indexOf(name);
  throw new InputError(`There is no response "${name}". Choose from ${listLabels(responses, 20)}.`);
}

function latentOfScore(latent: Latent, score: number): number {
  if (latent === probitLink) return score;
  return latent.quantileOfLog(normalLogCdf(-Math.abs(score)), score < 0 ? "lower" : "upper");
}

/** The law of h when its normal score has this mean and standard deviation. */
function shifted(latent: Latent, mean: number, sd: number): Latent {
  const standardised = (h: number): number => (normalScore(latent, h) - mean) / sd;
  return {
    logCdf: (h) => normalLogCdf(standardised(h)),
    logSurvival: (h) => normalLogCdf(-standardised(h)),
    logDensity(h) {
      const score = normalScore(latent, h);
      if (!Number.isFinite(score)) return -Infinity;
      return (
        normalLogDensity((score - mean) / sd) -
        Math.log(sd) +
        latent.logDensity(h) -
        normalLogDensity(score)
      );
    },
    quantileOfLog: (logP, tail) =>
      latentOfScore(latent, mean + sd * probitLink.quantileOfLog(logP, tail)),
  };
}

function factorOf(covariance: Matrix): DenseCholesky {
  const factor = cholesky(covariance);
  if (factor) return factor;
  throw new InputError(
    "The responses are perfectly correlated at these covariates. Stay nearer to the fitted rows.",
  );
}

export class CopulaLaw implements JointLaw {
  constructor(
    readonly responses: readonly string[],
    readonly margins: readonly ContinuousLaw[],
    private readonly triangle: Triangle,
  ) {}

  private correlation(j: number, k: number): number {
    const { triangle } = this;
    return j === k
      ? 1
      : triangle.covariance[j * triangle.size + k] / (triangle.sd(j) * triangle.sd(k));
  }

  entry(measure: (typeof MEASURES)[number], j: number, k: number): number {
    if (measure === "correlation") return this.correlation(j, k);
    if (measure === "spearman")
      return j === k ? 1 : (6 / Math.PI) * Math.asin(this.correlation(j, k) / 2);
    if (measure === "kendall") return (2 / Math.PI) * Math.asin(this.correlation(j, k));
    if (!MEASURES.includes(measure))
      throw new InputError(`There is no measure "${measure}". Choose from ${MEASURES.join(", ")}.`);
    return this.triangle[measure][j * this.triangle.size + k];
  }

  matrix(measure: (typeof MEASURES)[number]): number[][] {
    return this.responses.map((_, j) => this.responses.map((_, k) => this.entry(measure, j, k)));
  }

  quantileDependence(a: string, b: string, probability: number, tail: "lower" | "upper"): number {
    if (!(probability > 0 && probability < 1))
      throw new InputError(`probability must lie between 0 and 1, got ${probability}.`);
    const [j, k] = this.indices([a, b]);
    // The copula is radially symmetric, so the upper tail needs no difference that would cancel.
    const p = tail === "lower" ? probability : 1 - probability;
    return bivariateNormalCdf(normalQuantile(p), normalQuantile(p), this.correlation(j, k)) / p;
  }

  private indices(names: readonly string[]): number[] {
    return names.map((name) => responseIndex(this.responses, name));
  }

  private scores(values: ResponseValues): Float64Array {
    return Float64Array.from(Object.entries(values), ([name, y]) => {
      const margin = this.margins[responseIndex(this.responses, name)];
      return normalScore(margin.latent, margin.transform(y));
    });
  }

  /** The normal law of the scores of `names`. */
  private conditional(
    names: readonly string[],
    given: ResponseValues,
  ): { mean: Float64Array; covariance: Matrix } {
    const both = names.find((name) => Object.hasOwn(given, name));
    if (both) throw new InputError(`${both} is both asked for and given. Leave it out of one.`);
    const [own, known] = [this.indices(names), this.indices(Object.keys(given))];
    const block = (rows: number[], columns: number[]): Matrix =>
      tabulate(rows.length, columns.length, (a, b) => this.correlation(rows[a], columns[b]));
    const covariance = block(own, own);
    if (known.length === 0) return { mean: new Float64Array(own.length), covariance };
    const [factor, across] = [factorOf(block(known, known)), block(own, known)];
    addScaled(covariance.data, -1, multiply(across, factor.solveMatrix(block(known, own))).data);
    return { mean: multiplyVector(across, factor.solve(this.scores(given))), covariance };
  }

  margin(response: string, given: ResponseValues = {}): ContinuousLaw {
    const law = this.margins[responseIndex(this.responses, response)];
    if (Object.keys(given).length === 0) return law;
    const { mean, covariance } = this.conditional([response], given);
    return law.withLatent(shifted(law.latent, mean[0], Math.sqrt(covariance.data[0])));
  }

  logDensity(values: ResponseValues, given: ResponseValues = {}): number {
    const { mean, covariance } = this.conditional(Object.keys(values), given);
    const [factor, scores] = [factorOf(covariance), this.scores(values)];
    if (scores.some((score) => Math.abs(score) === Infinity)) return -Infinity;
    const whitened = factor.solveForward(addScaled(scores.slice(), -1, mean));
    const copula = (dot(scores, scores) - dot(whitened, whitened) - factor.logDeterminant()) / 2;
    return Object.entries(values).reduce(
      (sum, [name, y]) => sum + this.margin(name).logDensity(y),
      copula,
    );
  }

  cdf(values: ResponseValues, given: ResponseValues = {}): number {
    const law = this.conditional(Object.keys(values), given);
    return normalRectangleProbability({ ...law, upper: this.scores(values) }).probability;
  }

  draw(random: Random, given: ResponseValues = {}): Record<string, number> {
    const names = this.responses.filter((name) => !Object.hasOwn(given, name));
    if (names.length === 0) return { ...given };
    const { mean, covariance } = this.conditional(names, given);
    const scores = addScaled(
      multiplyVector(factorOf(covariance).lower, random.normals(new Float64Array(names.length))),
      1,
      mean,
    );
    const drawn = names.map((name, a) => {
      const margin = this.margin(name);
      return [name, margin.untransform(latentOfScore(margin.latent, scores[a]))];
    });
    return { ...given, ...Object.fromEntries(drawn) };
  }
}
