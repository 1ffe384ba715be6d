// The adapter from formulas on dual numbers to the Family contract.
import { Dual, mean, variance } from "@partialpool/numerics";

import { type Distribution, REAL_LINE, type Support, type Tail } from "./distribution.js";
import { dualLikelihood } from "./dual-likelihood.js";
import { checkSupport, checkTrials } from "./families/responses.js";
import type { Descriptor, Family, Response, RowArrays } from "./family.js";
import type { SmoothLink } from "./links.js";
import { marginOf, type RowLogDensity } from "./margin.js";

export interface RowContext {
  /** The predictors behind the parameters, for formulas that are more precise on that scale. */
  readonly eta: readonly Dual[];
  readonly trials: number;
}

export interface FamilyFormulas {
  readonly id: string;
  readonly options?: Descriptor["options"];
  readonly parameters: readonly { readonly name: string; readonly link: SmoothLink }[];
  /** Default: the real line. */
  readonly support?: Support;
  /** Set if the outcome is two columns of counts, successes and failures. */
  readonly hasTrials?: boolean;
  /** With all its constants. Asked only inside the support. */
  logDensity(y: number, parameters: readonly Dual[], row: RowContext): Dual;
  /** log P(Y ≤ y), or log P(Y > y) for the upper tail. With it the family has a `margin`. */
  logTail?(y: number, tail: Tail, parameters: readonly Dual[], row: RowContext): Dual;
  distribution(parameters: readonly number[], trials: number): Distribution;
  /** Default: the mean of `distribution`. */
  mean?(parameters: readonly number[]): number;
  /** Rough parameters for outcomes without covariates. */
  start(y: Float64Array, trials: Float64Array): readonly number[];
  /** The size of a large effect on the first predictor. Default: judged from its link. */
  spread?(y: Float64Array): number;
  /** The Fisher information in the parameters: its lower triangle by rows. */
  information?(parameters: readonly number[]): readonly number[];
  /** Default: the outcomes must lie in the support and, if continuous, vary. */
  check?: Family["check"];
}

export const standardDeviation = (y: Float64Array): number => Math.sqrt(variance(y));

export function defaultSpread(link: SmoothLink, y: Float64Array): number {
  if (link.name === "identity") return standardDeviation(y) || 1;
  return link.name === "inverse" ? 1 / mean(y) : 1;
}

export function buildFamily(definition: FamilyFormulas): Family {
  const {
    id,
    parameters,
    support = REAL_LINE,
    hasTrials = false,
    logTail,
    information,
  } = definition;
  const links = parameters.map(({ link }) => link);
  const inverses = (eta: readonly Dual[]): Dual[] =>
    links.map((link, k) => link.dualInverse(eta[k]));
  const logDensity: RowLogDensity = (y, eta, trials) =>
    definition.logDensity(y, inverses(eta), { eta, trials });
  const trialsOf = ({ columns: [yes, no] }: Response): Float64Array =>
    yes.map((value, i) => (hasTrials ? value + no[i] : 1));
  const parametersOf = (eta: RowArrays, row: number): number[] =>
    links.map((link, k) => link.inverse(eta[k][row]));

  const expectedSecond =
    information &&
    ((eta: RowArrays, second: RowArrays): void => {
      for (let i = 0; i < eta[0].length; i++) {
        const values = links.map((link, k) => link.dualInverse(Dual.variables([eta[k][i]], 1)[0]));
        const fisher = information(values.map(({ value }) => value));
        for (let k = 0, pair = 0; k < links.length; k++)
          for (let l = 0; l <= k; l++, pair++)
            second[pair][i] = -fisher[pair] * values[k].gradient(0) * values[l].gradient(0);
      }
    });

  return {
    id,
    options: definition.options ?? {},
    parameters,
    ...(logTail && {
      margin: marginOf(
        support,
        logDensity,
        (y, tail, eta, trials) => logTail(y, tail, inverses(eta), { eta, trials }),
        hasTrials,
      ),
    }),
    ...(hasTrials && { trials: trialsOf }),
    check:
      definition.check ??
      ((response) =>
        hasTrials ? checkTrials(response, id) : checkSupport(response, id, support, links.length)),
    start(response) {
      const [y] = response.columns;
      const centres = definition
        .start(y, trialsOf(response))
        .map((value, k) => links[k].apply(value));
      const spread = definition.spread?.(y) ?? defaultSpread(links[0], y);
      return centres.map((centre, k) => ({ centre, spread: k === 0 ? spread : 1 }));
    },
    likelihood(response) {
      const [y] = response.columns;
      const trials = trialsOf(response);
      return {
        ...dualLikelihood(y.length, (i, eta) => logDensity(y[i], eta, trials[i])),
        ...(expectedSecond && { expectedSecond }),
      };
    },
    mean(eta, out) {
      for (let i = 0; i < out.length; i++) {
        const values = parametersOf(eta, i);
        out[i] = definition.mean
          ? definition.mean(values)
          : definition.distribution(values, 1).mean;
      }
    },
    distribution: (values, trials = 1) => definition.distribution(Array.from(values), trials),
  };
}
