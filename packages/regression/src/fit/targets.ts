// What is predicted, as a function of the linear predictors.
import type { Distribution, Family, RowArrays } from "@partialpool/distributions";
import { InputError } from "@partialpool/tables";
import { listLabels, pick } from "@partialpool/tables/internal";
import type { Fitted } from "./fitted.js";
import type { PredictOptions } from "./prediction.js";
import { type LawSettings, lawOf, supportOf } from "./row-laws.js";

export interface RowSettings extends LawSettings {
  /** Where a density or cdf is taken. */
  readonly at?: Float64Array;
  /** For an event of a joint fit: the tries of each response that has them, by its index. */
  readonly [key: `trials${number}`]: Float64Array | undefined;
}

export function takeSettings(settings: RowSettings, rows: Int32Array): RowSettings {
  return Object.fromEntries(
    Object.entries(settings).map(([key, values]) => [key, values && pick(values, rows)]),
  );
}

export type RowFunction = (eta: RowArrays, settings: RowSettings, out: Float64Array) => void;

export interface Target {
  readonly value: RowFunction;
  /** For a target that moves in steps: a smooth function that rises where it does, near these estimates. */
  readonly guide?: (estimates: Float64Array) => RowFunction;
  /** Set if it can rise and then fall within an interval of the predictors. */
  readonly peaked?: boolean;
  /** Set if it is a predictor itself, whatever the link. */
  readonly linear?: boolean;
}

/** NaN where the predictors are outside the family's range, as the end of an interval may be. */
export function nanIfNoLaw(
  figure: (eta: RowArrays, i: number, settings: RowSettings) => number,
): RowFunction {
  return (eta, settings, out) => {
    for (let i = 0; i < out.length; i++) {
      try {
        out[i] = figure(eta, i, settings);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        out[i] = Number.NaN;
      }
    }
  };
}

function ofLaw(
  family: Family,
  figure: (law: Distribution, i: number, settings: RowSettings) => number,
): RowFunction {
  return nanIfNoLaw((eta, i, settings) => figure(lawOf(family, eta, settings, i), i, settings));
}

export function linkTarget(predictor: number): Target {
  return { value: (eta, _, out) => out.set(eta[predictor]), linear: true };
}

export function massTarget(family: Family, code: number): Target {
  return { value: ofLaw(family, (law) => law.density(code)), peaked: true };
}

function meanTarget(family: Family): Target {
  if (family.id === "categorical" && family.parameters.length > 1) {
    throw new InputError(
      "Unordered categories have no mean. Predict the probability of each, with probabilities().",
    );
  }
  const slowly = ofLaw(family, (law, i, { trials }) => law.mean / (trials?.[i] ?? 1));
  return {
    value(eta, settings, out) {
      if (settings.lower || settings.upper) return slowly(eta, settings, out);
      try {
        family.mean(eta, out);
      } catch {
        slowly(eta, settings, out);
      }
    },
  };
}

function quantileTarget(family: Family, p = Number.NaN): Target {
  if (!(p > 0 && p < 1))
    throw new InputError("A quantile needs a probability between 0 and 1, as in 0.9.");
  const value = ofLaw(family, (law) => law.quantile(p));
  const support = supportOf(family);
  if (!support.discrete && !support.massAtZero) return { value };
  return {
    value,
    guide: (estimates) =>
      ofLaw(family, (law, i) => law.survival(estimates[i]) + law.survival(estimates[i] - 1)),
  };
}

/**
 * A parameter, its predictor or an association, with the predictors that it reads. In a joint
 * family a name is looked for among the copula's, and among those of `response` first if that was asked for.
 */
export function parameterTarget(
  { id, parameters, joint, associations = [] }: Family,
  response: number,
  { type, parameter, response: asked }: PredictOptions,
): { target: Target; reads: readonly number[] } {
  const margin = joint?.margins[response];
  const names = parameters.map(({ name }) => name);
  const wanted = parameter ?? names[margin?.first ?? 0];
  const association =
    type === "link" ? undefined : associations.find(({ name }) => name === wanted);
  const ofMargin = names.indexOf(`${margin?.name}.${wanted}`);
  const plain = names.includes(wanted) || association;
  const k = ofMargin >= 0 && (asked !== undefined || !plain) ? ofMargin : names.indexOf(wanted);
  const valueAt = (eta: RowArrays, l: number, i: number): number =>
    parameters[l].link.inverse(eta[l][i]);
  if (k >= 0) {
    const value: RowFunction = (eta, _, out) => out.set(out.map((_, i) => valueAt(eta, k, i)));
    return { target: type === "link" ? linkTarget(k) : { value }, reads: [k] };
  }
  if (association) {
    const { reads, of } = association;
    return {
      target: { value: nanIfNoLaw((eta, i) => of(reads.map((l) => valueAt(eta, l, i)))) },
      reads,
    };
  }
  const known = type === "link" ? names : [...names, ...associations.map(({ name }) => name)];
  throw new InputError(
    `The ${id} family has no parameter "${wanted}". It has ${listLabels(known, 30)}.`,
  );
}

/** A figure of one response's law. */
export function lawTarget({ family }: Fitted, options: PredictOptions): Target {
  const { type = "mean" } = options;
  const pointOf = ({ at }: RowSettings, i: number): number => at?.[i] ?? Number.NaN;
  switch (type) {
    case "mean":
      return meanTarget(family);
    case "quantile":
      return quantileTarget(family, options.probability);
    case "density":
      return { value: ofLaw(family, (law, i, row) => law.density(pointOf(row, i))), peaked: true };
    case "cdf":
      return { value: ofLaw(family, (law, i, row) => law.cdf(pointOf(row, i))) };
    default:
      throw new InputError(
        `There is no prediction of type "${type}". Choose from mean, parameter, link, quantile, density, cdf, term and probability.`,
      );
  }
}
