// The density and tails of PG(b, c). Their alternating series cancels for a large b or x, so the
// moment generating function M(s) = (cosh(c / 2) / cosh √(c² / 4 − s / 2))ᵇ is inverted instead. The
// contour s = pole − (v + it)² is a parabola through the saddle point and around the poles of M,
// along which the integrand falls like exp(−t²x) and hardly oscillates.
import { findRoot, integrate, logistic, softplus } from "@partialpool/numerics";
import type { Tail } from "../distribution.js";

/** The real and imaginary parts of log(2 cosh w), where w² = q / 2 − π² / 4 and Im q ≥ 0. */
function logCosh(qReal: number, qImaginary: number): [number, number] {
  const [x, y] = [qReal / 2 - Math.PI ** 2 / 4, qImaginary / 2];
  const larger = Math.sqrt((Math.hypot(x, y) + Math.abs(x)) / 2);
  const smaller = larger === 0 ? 0 : y / (2 * larger);
  const [real, imaginary] = x >= 0 ? [larger, smaller] : [smaller, larger];
  const decay = Math.exp(-2 * real);
  const [re, im] = [1 + decay * Math.cos(2 * imaginary), -decay * Math.sin(2 * imaginary)];
  return [real + Math.log(Math.hypot(re, im)), imaginary + Math.atan2(im, re)];
}

/** The derivative of log M(s) / b at a real s = pole − q. */
function tiltedMean(q: number): number {
  const square = q / 2 - Math.PI ** 2 / 4;
  const w = Math.sqrt(Math.abs(square));
  return w === 0 ? 0.25 : (square > 0 ? Math.tanh(w) : Math.tan(w)) / (4 * w);
}

/** The log of the density, or of a tail, at a positive and finite x. */
export function invertTransform(b: number, c: number, x: number, what: Tail | "density"): number {
  const pole = (c * c + Math.PI ** 2) / 2;
  // So far out the exponent is all that a double holds of the result.
  if (x > 1e13 * b) return -pole * x;
  if (!(x > 1e-18 * b * b)) return (-b * b) / (8 * x);
  // A tail divides M by s. Its saddle lies between 0 and the pole, or below 0 for the lower tail.
  const locate = (u: number): [q: number, s: number] => {
    if (what === "upper") return [pole * logistic(u), pole * logistic(-u)];
    return what === "lower"
      ? [pole + Math.exp(u), -Math.exp(u)]
      : [Math.exp(u), pole - Math.exp(u)];
  };
  const gradient = (u: number): number => {
    const [q, s] = locate(u);
    const [fromTail, mean] = [what === "density" ? 0 : 1 / s, b * tiltedMean(q)];
    return Math.log(fromTail < 0 ? (mean - fromTail) / x : mean / (x + fromTail));
  };
  const [q, s] = locate(findRoot(gradient, -1, 1, { extend: true, tolerance: 1e-12 }));
  const v = Math.sqrt(q);
  const [atSaddle] = logCosh(q, 0);
  const atZero = Math.abs(c) / 2 + softplus(-Math.abs(c));
  const height = b * (atZero - atSaddle) - s * x;
  if (height < -1e14) return height;
  const integrand = (scaled: number): number => {
    const t = scaled / Math.sqrt(x);
    const [re, im] = logCosh(q - t * t, 2 * v * t);
    let size = Math.exp(b * (atSaddle - re) - scaled * scaled) * Math.hypot(v, t);
    let phase = 2 * v * t * x - b * im + Math.atan2(t, v);
    if (what !== "density") {
      const [ratioRe, ratioIm] = [1 + (t * t) / s, (-2 * v * t) / s];
      size /= Math.hypot(ratioRe, ratioIm);
      phase -= Math.atan2(ratioIm, ratioRe);
    }
    return size * Math.cos(phase);
  };
  const relativeTolerance = 1e-13 * (100 + Math.abs(height) + b * atZero);
  const { value } = integrate(integrand, 0, 8, { relativeTolerance, breaks: [1, 3] });
  const factor = (2 * value) / (Math.PI * Math.sqrt(x) * (what === "density" ? 1 : Math.abs(s)));
  return height + Math.log(factor);
}
