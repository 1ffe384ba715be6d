import { multiplyVector } from "@partialpool/linalg";
import type { Fit } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import {
  type CurveOptions,
  checkLevel,
  findCurve,
  freedomOf,
  pointsOf,
  tubeGrid,
} from "./curve.js";
import { partOf } from "./part.js";
import { criticalValue, standardErrors, tubeLength } from "./tube.js";

export interface BandOptions extends Omit<CurveOptions, "at"> {
  /** The points, or how many to spread evenly over the fitted range. Default 100. */
  readonly at?: CurveOptions["at"] | number;
  /** Default 0: the curve itself. */
  readonly derivative?: number;
}

export interface CurveBand {
  readonly term: string;
  readonly covariate: string;
  readonly derivative: number;
  readonly level: number;
  /** κ in the tube formula. */
  readonly tubeLength: number;
  /** The band is the estimate ± this many standard errors. */
  readonly criticalValue: number;
  /** For the t form. */
  readonly degreesOfFreedom?: number;
  readonly points: readonly {
    readonly x: number;
    readonly estimate: number;
    /** The standard deviation of the estimate over repeated samples. */
    readonly se: number;
    readonly lower: number;
    readonly upper: number;
  }[];
}

/**
 * A curve or its derivative, with a band that holds the whole of it with probability `level`. The
 * critical value comes from the mixed model's covariance and the standard errors from the sampling
 * one: the first's excess makes up for the bias that the second ignores (Wiesenfarth 2012).
 */
export function curveBand(fit: Fit, term: string, options: BandOptions = {}): CurveBand {
  const { derivative = 0, at = 100 } = options;
  const curve = findCurve(fit, term);
  const [level, freedom] = [checkLevel(options), freedomOf(fit, options)];
  const part = partOf(fit, curve);
  const x = pointsOf(curve, at);
  const path = part.design(tubeGrid(curve, x), derivative);
  if (path.data.every((value) => value === 0)) {
    throw new InputError(
      `Derivative ${derivative} of ${curve.name} is zero by construction. Use a spline of higher degree, as in bs = "os", m = c(5, 3).`,
    );
  }
  const length = tubeLength(path, part.covariance);
  const critical = criticalValue(level, length, freedom);
  const design = part.design(x, derivative);
  const errors = standardErrors(design, part.samplingCovariance);
  return {
    term: curve.name,
    covariate: curve.covariate,
    derivative,
    level,
    tubeLength: length,
    criticalValue: critical,
    ...(freedom && { degreesOfFreedom: freedom }),
    points: Array.from(multiplyVector(design, part.coefficients), (estimate, i) => ({
      x: x[i],
      estimate,
      se: errors[i],
      lower: estimate - critical * errors[i],
      upper: estimate + critical * errors[i],
    })),
  };
}
