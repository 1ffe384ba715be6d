// What the families share that are built on the margin of another.
import { dualLikelihood } from "../dual-likelihood.js";
import type { Family, Margin, Response, RowLikelihood } from "../family.js";

export function requireMargin({ id, margin, forResponse }: Family, wrapper: string): Margin {
  if (forResponse) throw new RangeError(`${wrapper} needs the ${id} family with its size given.`);
  if (margin) return margin;
  throw new RangeError(`${wrapper} needs a family with a differentiable cdf, which ${id} lacks.`);
}

export function marginLikelihood(
  margin: Margin,
  { columns: [y] }: Response,
  trials?: Float64Array,
): RowLikelihood {
  return dualLikelihood(y.length, (i, eta) => margin.logDensity(y[i], eta, trials?.[i]));
}
