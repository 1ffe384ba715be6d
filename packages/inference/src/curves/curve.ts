// Finding a smooth of one covariate in a fit, and what bands and tests share.

import {
  formatExpression,
  isLinearTerm,
  isSmoothTerm,
  type SmoothTerm,
} from "@partialpool/formula";
import type { Fit } from "@partialpool/regression";
import { squeezed } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";

export interface CurveOptions {
  /** Values of the covariate as the formula writes it: logarithms, for `s(log(x))`. */
  readonly at?: ArrayLike<number>;
  /** Default 0.95. */
  readonly level?: number;
  /** "t" allows for an estimated error variance. Default "normal". */
  readonly law?: "normal" | "t";
}

export interface Curve {
  readonly name: string;
  /** Goes before the names of its parameters, as in `sigma_`. */
  readonly prefix: string;
  readonly term: SmoothTerm;
  readonly covariate: string;
  readonly range: readonly [number, number];
  /** The index of its first coefficient in the model. */
  readonly first: number;
}

const TUBE_POINTS = 1000;
const TUBE_POINTS_PER_COEFFICIENT = 20;

function curvesOf({ model }: Fit): Curve[] {
  return model.blocks.flatMap(({ term, first, prefix }) => {
    if (!isSmoothTerm(term) || term.covariates.length > 1) return [];
    const [only] = term.covariates;
    if (!("range" in only)) return [];
    const covariate = formatExpression(only.expression);
    return { name: prefix + term.label, prefix, term, covariate, range: only.range, first };
  });
}

/** The smooths of one numeric covariate, named as in `s(x)`, `s(x):sexF` and `sigma_s(x)`. */
export function curveNames(fit: Fit): string[] {
  return curvesOf(fit).map(({ name }) => name);
}

export function findCurve(fit: Fit, name: string): Curve {
  const curves = curvesOf(fit);
  const curve =
    curves.find((candidate) => candidate.name === name) ??
    curves.find((candidate) => squeezed(candidate.name) === squeezed(name));
  if (curve) return curve;
  const choice = curves.length > 0 ? `It has ${listLabels(curveNames(fit), 20)}` : "It has none";
  throw new InputError(
    `The fit has no smooth of one numeric covariate called "${name}". ${choice}.`,
  );
}

function grid([lower, upper]: readonly [number, number], count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, k) =>
    k === count - 1 ? upper : lower + ((upper - lower) * k) / (count - 1),
  );
}

export function pointsOf(curve: Curve, at: ArrayLike<number> | number): Float64Array {
  if (typeof at === "number") {
    if (Number.isInteger(at) && at >= 2) return grid(curve.range, at);
    throw new InputError(`A curve needs a whole number of points, at least 2; got ${at}.`);
  }
  if (at.length === 0 || !Array.from(at).every(Number.isFinite))
    throw new InputError(`The points at which to evaluate ${curve.name} must be finite numbers.`);
  return Float64Array.from(at);
}

/** A fine grid over the fitted range, widened to hold the points asked for. */
export function tubeGrid(
  { range, term }: Curve,
  at: Float64Array = new Float64Array(),
): Float64Array {
  return grid(
    [
      at.reduce((least, x) => Math.min(least, x), range[0]),
      at.reduce((most, x) => Math.max(most, x), range[1]),
    ],
    Math.max(TUBE_POINTS, TUBE_POINTS_PER_COEFFICIENT * term.tileSize),
  );
}

export function checkLevel({ level = 0.95 }: Pick<CurveOptions, "level">): number {
  if (level > 0 && level < 1) return level;
  throw new InputError(`level must lie between 0 and 1, such as 0.95; got ${level}.`);
}

/** For the t form: the rows, less the linear coefficients and the degree of each curve. */
export function freedomOf(
  fit: Fit,
  { law = "normal" }: Pick<CurveOptions, "law">,
): number | undefined {
  if (law === "normal") return undefined;
  if (law !== "t") throw new InputError(`law must be "normal" or "t"; got "${law}".`);
  const used = fit.model.blocks
    .filter(({ predictor }) => predictor === 0)
    .reduce((total, { term }) => {
      if (isLinearTerm(term)) return total + term.tileSize;
      if (!isSmoothTerm(term)) return total;
      const degree = "degree" in term.basis ? term.basis.degree : 3;
      return total + Math.max(degree, term.unpooled);
    }, 0);
  if (fit.rowsUsed > used) return fit.rowsUsed - used;
  throw new InputError(`${fit.rowsUsed} rows leave no degrees of freedom for the t form.`);
}
