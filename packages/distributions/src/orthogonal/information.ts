// The Fisher information of a family with two parameters (Stadlmann 2021, section 4.3).
import { Dual, normalLogCdf, stirlingError, sum } from "@partialpool/numerics";
import { rowArrays } from "../derivatives.js";
import type { Distribution } from "../distribution.js";
import type { Family, Response } from "../family.js";
import type { Link, SmoothLink } from "../links.js";

export type Pair = readonly [number, number];

/** I₁₁, I₁₂ and I₂₂. */
type Entries = readonly [number, number, number];

/** ψ′(x) − 1 / x, without the cancellation that the difference has for large x. */
const trigammaExcess = (x: number): number => 0.5 / (x * x) + stirlingError(x, 2);

/** In the parameters. With small shapes, much of these laws lies nearer an end than doubles can tell. */
const CLOSED_FORMS: Readonly<Record<string, (parameters: Pair) => Entries>> = {
  "inverse-gamma"([mu, sigma]) {
    const shape = sigma ** -2;
    const bracket = trigammaExcess(shape) + 1 / (shape * (shape + 1) ** 2);
    return [shape / mu ** 2, 2 / (mu * sigma * (1 + sigma ** 2)), 4 * shape ** 3 * bracket];
  },
  beta([mu, sigma]) {
    const [size, sizeSlope] = [sigma ** -2 - 1, -2 / sigma ** 3];
    const [a, b, whole] = [mu, 1 - mu, 1].map((share) => trigammaExcess(share * size));
    return [
      size ** 2 * (a + b) + size / (mu * (1 - mu)),
      size * (mu * a - (1 - mu) * b) * sizeSlope,
      (mu ** 2 * a + (1 - mu) ** 2 * b - whole) * sizeSlope ** 2,
    ];
  },
};

/** The trapezoid rule over normal scores, whose error falls exponentially as the step shrinks. */
const [SCORE_STEP, SCORE_REACH] = [0.4, 8];
const NEGLIGIBLE = 1e-15;
/** The most probability that may lie where the outcome or its score cannot be computed. */
const MOST_LOST = 1e-10;
const MOST_TERMS = 100_000;

/** Outcomes and weights that stand for the law. They move smoothly with its parameters. */
function ruleOf(law: Distribution): { y: number; weight: number }[] {
  if (law.support.discrete) {
    const [first, last] = [law.quantile(NEGLIGIBLE), law.quantile(NEGLIGIBLE, "upper")];
    const length = last - first < MOST_TERMS ? last - first + 1 : 0;
    return Array.from({ length }, (_, k) => ({ y: first + k, weight: law.density(first + k) }));
  }
  const logRest = law.support.massAtZero ? law.logSurvival(0) : 0;
  const rule = Array.from({ length: 1 + (2 * SCORE_REACH) / SCORE_STEP }, (_, k) => {
    const z = k * SCORE_STEP - SCORE_REACH;
    return {
      y: law.quantileOfLog(logRest + normalLogCdf(-z), "upper"),
      weight: (SCORE_STEP * Math.exp(logRest - (z * z) / 2)) / Math.sqrt(2 * Math.PI),
    };
  });
  return law.support.massAtZero ? [{ y: 0, weight: law.cdf(0) }, ...rule] : rule;
}

/** dθ/dη */
function linkSlope(link: Link | SmoothLink, eta: number): number {
  if ("dualInverse" in link) return link.dualInverse(Dual.variables([eta], 1)[0]).gradient(0);
  const step = 1e-5 * Math.max(1, Math.abs(eta));
  return (link.inverse(eta + step) - link.inverse(eta - step)) / (2 * step);
}

export interface PredictorInformation {
  /** Whether it is a formula, and so quick. */
  readonly closed: boolean;
  /** In the two predictors. NaN where it cannot be computed. */
  at(eta: Pair): Entries;
}

export function predictorInformation(family: Family, trials = 1): PredictorInformation {
  const links = family.parameters.map(({ link }) => link);
  const parametersAt = (eta: Pair): Pair => [links[0].inverse(eta[0]), links[1].inverse(eta[1])];
  const responseOf = (y: readonly number[]): Response => {
    const yes = Float64Array.from(y);
    return { columns: family.trials ? [yes, yes.map((count) => trials - count)] : [yes] };
  };
  const repeated = (eta: Pair, rows: number): Float64Array[] =>
    eta.map((value) => new Float64Array(rows).fill(value));
  const formula = Object.hasOwn(CLOSED_FORMS, family.id) ? CLOSED_FORMS[family.id] : undefined;
  const { expectedSecond } = family.likelihood(responseOf([1]));

  const compute = (eta: Pair): Entries => {
    const law = family.distribution(parametersAt(eta), trials);
    if (formula) {
      const [a, b] = links.map((link, k) => linkSlope(link, eta[k]));
      const [first, cross, second] = formula(parametersAt(eta));
      return [first * a * a, cross * a * b, second * b * b];
    }
    if (expectedSecond) {
      const second = rowArrays(3, 1);
      expectedSecond(repeated(eta, 1), second);
      return [-second[0][0], -second[1][0], -second[2][0]];
    }
    const rule = ruleOf(law);
    const scores = rowArrays(2, rule.length);
    family
      .likelihood(responseOf(rule.map(({ y }) => y)))
      .derivatives(repeated(eta, rule.length), scores);
    const usable = [...rule.keys()].filter((i) => Number.isFinite(scores[0][i] + scores[1][i]));
    const kept = sum(usable.map((i) => rule[i].weight)) > 1 - MOST_LOST ? 1 : Number.NaN;
    const product = (k: number, l: number): number =>
      kept * sum(usable.map((i) => rule[i].weight * scores[k][i] * scores[l][i]));
    return [product(0, 0), product(0, 1), product(1, 1)];
  };
  return {
    closed: Boolean(formula ?? expectedSecond),
    at(eta) {
      try {
        return compute(eta);
      } catch (error) {
        if (error instanceof RangeError) return [Number.NaN, Number.NaN, Number.NaN];
        throw error;
      }
    },
  };
}

export function requireTwoParameters({ id, parameters: { length } }: Family): void {
  if (length !== 2)
    throw new RangeError(`This needs a family with two parameters, and ${id} has ${length}.`);
}

export interface FisherInformation {
  /** For one observation, in the parameters on their own scale. */
  readonly matrix: readonly [Pair, Pair];
  /** Of the two maximum-likelihood estimates, in large samples. */
  readonly correlation: number;
}

/** From a formula where there is one, else by summing or integrating products of scores. */
export function fisherInformation(family: Family, parameters: Pair, trials = 1): FisherInformation {
  requireTwoParameters(family);
  // It names a parameter that is out of range.
  family.distribution(parameters, trials);
  const [a, b] = family.parameters.map(({ link }, k) => {
    const eta = link.apply(parameters[k]);
    return { eta, slope: linkSlope(link, eta) };
  });
  const [first, cross, second] = predictorInformation(family, trials).at([a.eta, b.eta]);
  if (Number.isNaN(first + cross + second))
    throw new RangeError(
      `The ${family.id} law at ${parameters.join(" and ")} is too extreme for its information to be computed.`,
    );
  const mixed = cross / (a.slope * b.slope);
  const [own, other] = [first / a.slope ** 2, second / b.slope ** 2];
  return {
    matrix: [
      [own, mixed],
      [mixed, other],
    ],
    correlation: -mixed / Math.sqrt(own * other) + 0,
  };
}
