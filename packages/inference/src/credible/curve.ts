import { multiplyVector } from "@partialpool/linalg";
import type { Fit } from "@partialpool/regression";
import type { BandOptions } from "../curves/band.js";
import { checkLevel, findCurve, pointsOf } from "../curves/curve.js";
import { columnsAt } from "../curves/part.js";
import { statesOf } from "../effects/states.js";
import { bandOf, type CredibleBand } from "./band.js";

export interface CredibleCurve extends CredibleBand {
  readonly term: string;
  readonly covariate: string;
  readonly derivative: number;
  readonly points: readonly (CredibleBand["points"][number] & { readonly x: number })[];
}

/**
 * A smooth of one covariate, or a derivative, with its pointwise intervals and simultaneous band from
 * the draws. `s(x).linear` and `s(x).nonlinear` are its two parts.
 */
export function credibleCurve(
  fit: Fit,
  term: string,
  options: Omit<BandOptions, "law"> = {},
): CredibleCurve {
  const { derivative = 0, at = 100 } = options;
  const [, whole, part = ""] = /^(.*?)(\.linear|\.nonlinear)?$/s.exec(term) as RegExpExecArray;
  const curve = findCurve(fit, whole);
  const x = pointsOf(curve, at);
  const columns = columnsAt(curve, x, derivative);
  const split = curve.term.unpooled * x.length;
  if (part) columns.data.fill(0, ...(part === ".linear" ? [split] : [0, split]));
  const draws = statesOf(fit).map((state) =>
    multiplyVector(columns, state.subarray(curve.first, curve.first + columns.columns)),
  );
  const band = bandOf(draws, checkLevel(options));
  return {
    term: curve.name + part,
    covariate: curve.covariate,
    derivative,
    ...band,
    points: band.points.map((point, i) => ({ x: x[i], ...point })),
  };
}
