// The series of the Tweedie density (Dunn and Smyth 2005), in a form that does not cancel. With the
// gamma shape a = (2 − ν) / (ν − 1) and the peak κ = y^(2 − ν) / (σ (2 − ν)),
//   log f(y) = −log y − deviance / (2σ) + log Σ exp(sₖ),
//   sₖ = −(1 + a) (k log(k / κ) + κ − k) + ½ log a − log 2π − δ(k) − δ(ka),
// where δ is the error of Stirling's formula. The sum does not depend on the mean.
import { LOG_SQRT_2PI, log1pMinus, stirlingError } from "@partialpool/numerics";

/** A term this far below the largest, on the log scale, ends the series. */
export const NEGLIGIBLE = 37;

/**
 * The step between the terms that are summed. Terms that form a wide bell add up to its integral, and
 * so do those at every h-th k, times h, with the relative error exp(−m (1 − cos(2π / (h (1 + a))))),
 * where m = (1 + a) κ. This is the largest h that keeps it below e⁻⁴⁰.
 */
export function strideAt(peak: number, shape: number): number {
  const m = (1 + shape) * peak;
  if (m < 60) return 1;
  return Math.max(1, Math.floor(Math.PI / ((1 + shape) * Math.asin(Math.sqrt(20 / m)))));
}

const TABLED = 512;

/** The parts of the terms that depend on the shape alone, kept while it stays the same. */
class TermTable {
  readonly logK = new Float64Array(TABLED);
  private readonly stirlingK = new Float64Array(TABLED);
  private readonly valueShape = new Float64Array(TABLED);
  private readonly slopeShape = new Float64Array(TABLED);
  private readonly values = new Float64Array(TABLED);
  readonly slopes = new Float64Array(TABLED);
  readonly curvatures = new Float64Array(TABLED);

  constructor() {
    for (let k = 1; k < TABLED; k++) {
      this.logK[k] = Math.log(k);
      this.stirlingK[k] = stirlingError(k);
    }
  }

  /** δ(k) + δ(ka) */
  value(k: number, shape: number): number {
    if (this.valueShape[k] !== shape) {
      this.valueShape[k] = shape;
      this.values[k] = this.stirlingK[k] + stirlingError(k * shape);
    }
    return this.values[k];
  }

  /** Fills in δ′(ka) and δ″(ka). */
  differentiate(k: number, shape: number): void {
    if (this.slopeShape[k] === shape) return;
    this.slopeShape[k] = shape;
    this.slopes[k] = stirlingError(k * shape, 1);
    this.curvatures[k] = stirlingError(k * shape, 2);
  }
}

let sharedTable: TermTable | undefined;

/**
 * log Σ exp(sₖ). If `derivatives` is given, it receives the gradient and then the lower triangle of
 * the Hessian in (log κ, a).
 */
export function densitySeries(logPeak: number, shape: number, derivatives?: Float64Array): number {
  sharedTable ??= new TermTable();
  const table = sharedTable;
  const peak = Math.exp(logPeak);
  if (!(peak < Infinity && shape > 0)) return Number.NaN;
  const stride = strideAt(peak, shape);
  const origin = Math.max(1, Math.round(peak));
  let first = Number.NaN;
  // Weighted sums of the terms' slopes in log κ (u) and in a (v).
  let total = 0;
  let u = 0;
  let v = 0;
  let uu = 0;
  let uv = 0;
  let vv = 0;
  let curvature = 0;
  for (let side = 1; side >= -1; side -= 2) {
    for (let j = side > 0 ? 0 : -1; origin + j * stride >= 1; j += side) {
      const k = origin + j * stride;
      const offset = origin - peak + j * stride;
      const tabled = k < TABLED;
      const cancels = k * (1 + shape) > 4000 && Math.abs(offset) < k / 4;
      const distance = cancels
        ? -k * log1pMinus(-offset / k)
        : k * ((tabled ? table.logK[k] : Math.log(k)) - logPeak) - offset;
      const stirling = tabled ? table.value(k, shape) : stirlingError(k) + stirlingError(k * shape);
      const term = -(1 + shape) * distance - stirling;
      if (j === 0) first = term;
      else if (!(term > first - NEGLIGIBLE)) break;
      const weight = Math.exp(term - first);
      total += weight;
      if (!derivatives) continue;
      if (tabled) table.differentiate(k, shape);
      const inShape = -distance - k * (tabled ? table.slopes[k] : stirlingError(k * shape, 1));
      curvature -= weight * k * k * (tabled ? table.curvatures[k] : stirlingError(k * shape, 2));
      u += weight * offset;
      v += weight * inShape;
      uu += weight * offset * offset;
      uv += weight * offset * inShape;
      vv += weight * inShape * inShape;
    }
  }
  if (derivatives) {
    u /= total;
    v /= total;
    derivatives[0] = (1 + shape) * u;
    derivatives[1] = v + 0.5 / shape;
    derivatives[2] = (1 + shape) * ((1 + shape) * (uu / total - u * u) - peak);
    derivatives[3] = u + (1 + shape) * (uv / total - u * v);
    derivatives[4] = (curvature + vv) / total - v * v - 0.5 / (shape * shape);
  }
  return first + Math.log(stride * total * Math.sqrt(shape)) - 2 * LOG_SQRT_2PI;
}
