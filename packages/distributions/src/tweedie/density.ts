import { densitySeries } from "./density-series.js";

const series = /* @__PURE__ */ new Float64Array(5);

/**
 * The Tweedie log density at y ≥ 0. If `out` is given, it receives the gradient and then the lower
 * triangle of the Hessian in (log μ, log σ, ν). They are written out because this is the inner loop
 * of every fit.
 */
export function tweedieLogDensity(
  y: number,
  logMu: number,
  logSigma: number,
  nu: number,
  out?: Float64Array,
): number {
  const p = nu - 1;
  const q = 2 - nu;
  // The log density is −ω − x + (1 + a) κ + series − log y, and each of ω, x = y / γ and (1 + a) κ
  // is the exponential of something nearly linear in the parameters.
  const logRate = q * logMu - logSigma - Math.log(q);
  const rate = Math.exp(logRate);
  if (out) {
    for (let i = 0; i < out.length; i++) out[i] = 0;
    addExponential(out, -rate, q, 1 / q - logMu, -1, 1 / (q * q));
  }
  if (y === 0) return -rate;
  const shape = q / p;
  const logY = Math.log(y);
  const r = logY - logMu;
  const logPeak = logRate + q * r;
  const x = Math.exp(logRate + r) * shape;
  if (x === Infinity || logPeak > 700) return -Infinity;
  const gain = Math.exp(logPeak) / p;
  const halfDeviance =
    Math.abs(r) < 1 ? rate * (shape * Math.expm1(r) - Math.expm1(q * r) / p) : rate + x - gain;
  const value = densitySeries(logPeak, shape, out && series) - halfDeviance - logY;
  if (!out) return value;
  const peakSlope = 1 / q - logY;
  addExponential(out, -x, -p, -1 / p - logMu, -1, 1 / (p * p));
  addExponential(out, gain, 0, peakSlope - 1 / p, 0, 1 / (q * q) + 1 / (p * p));
  const inPeak = series[0];
  const inShape = series[1];
  const peakPeak = series[2];
  const peakShape = series[3];
  const shapeShape = series[4];
  const shapeSlope = -1 / (p * p);
  const mixed = peakPeak * peakSlope + peakShape * shapeSlope;
  out[1] -= inPeak;
  out[2] += inPeak * peakSlope + inShape * shapeSlope;
  out[5] += peakPeak;
  out[7] -= mixed;
  out[8] +=
    mixed * peakSlope +
    (peakShape * peakSlope + shapeShape * shapeSlope) * shapeSlope +
    inPeak / (q * q) +
    (2 * inShape) / (p * p * p);
  return value;
}

/**
 * Adds the derivatives of `size` = ±exp(g), from those of g: `mu` in log μ, −1 in log σ, `nu` in ν,
 * and the two second derivatives that are not zero.
 */
function addExponential(
  out: Float64Array,
  size: number,
  mu: number,
  nu: number,
  muNu: number,
  nuNu: number,
): void {
  out[0] += size * mu;
  out[1] -= size;
  out[2] += size * nu;
  out[3] += size * mu * mu;
  out[4] -= size * mu;
  out[5] += size;
  out[6] += size * (mu * nu + muNu);
  out[7] -= size * nu;
  out[8] += size * (nu * nu + nuNu);
}
