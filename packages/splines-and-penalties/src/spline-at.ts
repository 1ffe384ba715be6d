// One spline at one point, for callers that search or integrate and so cannot build a design first.
import { bSplineWriter } from "./bases/b-spline.js";
import type { BSplineBasis } from "./basis.js";

export type SplineAt = (coefficients: Float64Array, x: number, derivative?: 0 | 1) => number;

/** A Bernstein polynomial on [0, 1], or that of its differences, by Horner's rule from the nearer end. */
function bernsteinAt(coefficients: Float64Array, t: number, differences: number): number {
  const degree = coefficients.length - 1 - differences;
  const near = Math.min(t, 1 - t);
  const ratio = near / (1 - near);
  let [sum, power] = [0, 1];
  for (let m = degree; m >= 0; m--) {
    const k = t <= 0.5 ? m : degree - m;
    const own = differences ? coefficients[k + 1] - coefficients[k] : coefficients[k];
    sum = own + (sum * ratio * (degree - m)) / (m + 1);
    if (m > 0) power *= 1 - near;
  }
  return sum * power;
}

function withinRange({ knots, degree, size, range: [lower, upper] }: BSplineBasis): SplineAt {
  const width = upper - lower;
  if (size === degree + 1 && knots[0] === lower) {
    return (coefficients, x, derivative = 0) =>
      bernsteinAt(coefficients, (x - lower) / width, derivative) *
      (derivative ? degree / width : 1);
  }
  const [write, row] = [bSplineWriter(knots, degree), new Float64Array(degree + 1)];
  return (coefficients, x, derivative = 0) => {
    const first = write(x, derivative, row);
    let sum = 0;
    for (let k = 0; k <= degree; k++) sum += row[k] * coefficients[first + k];
    return sum;
  };
}

/** The value or slope of a spline in this basis. Beyond the range it follows its tangent, whatever the basis's `outside`. */
export function splineAt(basis: BSplineBasis): SplineAt {
  const [within, [lower, upper]] = [withinRange(basis), basis.range];
  return (coefficients, x, derivative = 0) => {
    const inside = Math.min(upper, Math.max(lower, x));
    const own = within(coefficients, inside, derivative);
    return x === inside || derivative ? own : own + (x - inside) * within(coefficients, inside, 1);
  };
}
