// Any family with two parameters, reparametrised so that their estimates are uncorrelated (Stadlmann 2021, chapter 4).
import { Dual, mean, minimise, sum } from "@partialpool/numerics";
import { rowArrays } from "../derivatives.js";
import type { Family, Margin, PredictorStart, Response } from "../family.js";
import { type Curves, orthogonalCurves } from "./curves.js";
import { type Pair, requireTwoParameters } from "./information.js";
import { originalPredictors, orthogonalLikelihood } from "./likelihood.js";

export interface OrthogonalOptions {
  /** The first parameter's value at which the second keeps its meaning. Default: its estimate without covariates. */
  readonly anchor?: number;
  /** For a family with trials: the number at which the parameters are orthogonal. Default: the rows' mean. */
  readonly trials?: number;
}

export interface OrthogonalFamily extends Family {
  /** From (ω₁, ω₂) to the base family's (θ₁, θ₂), and back. NaN if there is no such pair. */
  toOriginal(parameters: Pair): Pair;
  toOrthogonal(parameters: Pair): Pair;
}

/** The maximum-likelihood predictors without covariates. */
function constantFit(base: Family, response: Response): PredictorStart[] {
  const starts = base.start(response);
  const likelihood = base.likelihood(response);
  const { rows } = likelihood;
  const [eta, scores] = [rowArrays(2, rows), rowArrays(2, rows)];
  const moved = (x: Float64Array): PredictorStart[] =>
    starts.map(({ centre, spread }, k) => ({ centre: centre + spread * x[k], spread }));
  const objective = (x: Float64Array, gradient: Float64Array): number => {
    for (const [k, { centre }] of moved(x).entries()) eta[k].fill(centre);
    likelihood.derivatives(eta, scores);
    gradient.set(starts.map(({ spread }, k) => (-spread * sum(scores[k])) / rows));
    return -likelihood.total(eta) / rows;
  };
  return moved(minimise(objective, new Float64Array(2), { tolerance: 1e-14, maxStep: 2 }).x);
}

function marginAlong(margin: Margin, curves: () => Curves): Margin {
  const along =
    (part: "logDensity" | "logCdf" | "logSurvival"): Margin["logDensity"] =>
    (y, omega, trials) => {
      const { value, gradient, hessian } = curves().second(omega[0].value, omega[1].value);
      if (Number.isNaN(value)) return Dual.constant(part === "logDensity" ? -Infinity : value);
      return margin[part](y, [omega[0], Dual.compose(omega, value, gradient, hessian)], trials);
    };
  return {
    support: margin.support,
    logDensity: along("logDensity"),
    logCdf: along("logCdf"),
    logSurvival: along("logSurvival"),
  };
}

/**
 * The family `base` with its first parameter kept, and the second replaced by the value that it takes
 * at the anchor when it is carried there along a curve of orthogonality. Names and links stay.
 */
export function orthogonal(base: Family, options: OrthogonalOptions = {}): OrthogonalFamily {
  const { anchor, trials } = options;
  const id = `orthogonal-${base.id}`;
  if (!base.forResponse) requireTwoParameters(base);
  const links = base.parameters.map(({ link }) => link);
  if (anchor !== undefined && !(Number.isFinite(anchor) && Number.isFinite(links[0].apply(anchor))))
    throw new RangeError(`anchor must be a value of ${base.parameters[0].name}, got ${anchor}.`);
  if (trials !== undefined && !(base.trials && Number.isInteger(trials) && trials > 1))
    throw new RangeError(
      `trials is for a family that has them, and must be 2 or more; got ${trials}.`,
    );
  const settled =
    anchor !== undefined && !base.forResponse && (!base.trials || trials !== undefined);
  let made: Curves | undefined;
  const curves = (): Curves => {
    if (!settled)
      throw new RangeError(`The ${id} family needs its anchor. Give it, or call forResponse.`);
    made ??= orthogonalCurves(base, links[0].apply(anchor), trials);
    return made;
  };
  const moved = ([first, second]: Pair, move: (first: number, second: number) => number): Pair => [
    first,
    links[1].inverse(move(links[0].apply(first), links[1].apply(second))),
  ];
  const toOriginal = (omega: Pair): Pair => moved(omega, (a, w) => curves().second(a, w).value);

  const forResponse = (response: Response): Family => {
    const { forResponse: _, ...sized } = base.forResponse?.(response) ?? base;
    const { length } = sized.parameters;
    const message = `gives the ${base.id} family ${length} parameters, and only two can be made orthogonal`;
    if (length !== 2) return { ...sized, check: () => ({ message }) };
    const problem = sized.check(response);
    const tries = !problem && sized.trials?.(response);
    const [location] =
      problem || anchor !== undefined ? [{ centre: 0.5 }] : constantFit(sized, response);
    return orthogonal(sized, {
      anchor: anchor ?? links[0].inverse(location.centre),
      trials: trials ?? (tries ? Math.max(2, Math.round(mean(tries))) : undefined),
    });
  };
  return {
    id,
    options: {
      ...base.options,
      ...(anchor !== undefined && { anchor }),
      ...(trials && { trials }),
    },
    parameters: base.parameters,
    ...(base.margin && { margin: marginAlong(base.margin, curves) }),
    ...(base.trials && { trials: base.trials }),
    ...(!settled && { forResponse }),
    check(response) {
      const problem = base.check(response);
      if (problem || !settled) return problem;
      const [first, second] = base.start(response).map(({ centre }) => centre);
      if (Number.isFinite(curves().through(first, second))) return undefined;
      return {
        message: `is too far from the anchor ${anchor}, which no curve of orthogonality reaches from it. Leave the anchor out`,
      };
    },
    start(response) {
      const [first, second] = constantFit(base, response);
      return [first, { ...second, centre: curves().through(first.centre, second.centre) }];
    },
    likelihood: (response) => orthogonalLikelihood(base.likelihood(response), curves()),
    mean(omega, out) {
      const { eta, outside } = originalPredictors(curves(), omega);
      base.mean(eta, out);
      for (const i of outside) out[i] = Number.NaN;
    },
    distribution(omega, tries) {
      const theta = toOriginal([omega[0], omega[1]]);
      if (Number.isNaN(theta[1]))
        throw new RangeError(`At ${omega[0]} and ${omega[1]} the ${id} family has no law.`);
      return base.distribution(theta, tries);
    },
    toOriginal,
    toOrthogonal: (theta) => moved(theta, curves().through),
  };
}
