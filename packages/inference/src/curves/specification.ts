// Tests that ask whether a band holds zero throughout (Wiesenfarth 2012, section 2.5).
import { multiplyVector } from "@partialpool/linalg";
import type { Fit } from "@partialpool/regression";
import {
  type CurveOptions,
  checkLevel,
  findCurve,
  freedomOf,
  pointsOf,
  tubeGrid,
} from "./curve.js";
import { partOf } from "./part.js";
import { criticalValue, exceedance, standardErrors, tubeLength } from "./tube.js";

export interface CurveTest {
  /** The largest distance from zero, in standard errors. */
  readonly statistic: number;
  readonly tubeLength: number;
  /** The statistic above which the test rejects at `level`. */
  readonly criticalValue: number;
  readonly pValue: number;
}

export interface CurveTests {
  readonly term: string;
  /** That the curve is zero. */
  readonly noEffect: CurveTest;
  /** That it is one of the polynomials which its penalty leaves free, if there are any. */
  readonly polynomial?: CurveTest & { readonly degree: number };
}

/** The maximum is taken over `at`: by default, a fine grid over the fitted range. */
export function curveTests(fit: Fit, term: string, options: CurveOptions = {}): CurveTests {
  const curve = findCurve(fit, term);
  const [level, freedom] = [checkLevel(options), freedomOf(fit, options)];
  const at = options.at && pointsOf(curve, options.at);
  const path = tubeGrid(curve, at);
  const testFrom = (first: number): CurveTest => {
    const part = partOf(fit, curve, first);
    const design = part.design(at ?? path);
    const errors = standardErrors(design, part.samplingCovariance);
    const statistic = multiplyVector(design, part.coefficients).reduce(
      (most, value, i) => (errors[i] > 0 ? Math.max(most, Math.abs(value) / errors[i]) : most),
      0,
    );
    const length = tubeLength(at ? part.design(path) : design, part.covariance);
    return {
      statistic,
      tubeLength: length,
      criticalValue: criticalValue(level, length, freedom),
      pValue: Math.min(1, exceedance(statistic, length, freedom)),
    };
  };
  const { basis, unpooled, penalties } = curve.term;
  const hasPolynomial = penalties.length > 0 && basis.unpenalised > 0;
  return {
    term: curve.name,
    noEffect: testFrom(0),
    ...(hasPolynomial && { polynomial: { degree: basis.unpenalised - 1, ...testFrom(unpooled) } }),
  };
}
