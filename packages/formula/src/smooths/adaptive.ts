// Locally adaptive smoothing (Wiesenfarth 2012, section 2.4.3): the log variance of a spline's
// penalised coefficients u is itself a penalised spline E ω in their position.
import {
  addScaled,
  cholesky,
  dot,
  identity,
  type Matrix,
  multiply,
  multiplyVector,
  tabulate,
  transpose,
} from "@partialpool/linalg";
import { evaluate, mixedModelForm, oSullivan } from "@partialpool/splines-and-penalties";
import type { FittedTerm, PrecisionPenalty } from "../term.js";
import { precisionPenalty } from "./penalties.js";
import type { LocalVariance, SmoothTerm } from "./term.js";

/** The constant and the slope of the log variance have no penalty. */
const FREE = 2;
/**
 * Where a curve is straight the likelihood would drive its log variance to −∞. A normal prior with
 * this variance on the level and the slope, far wider than any effect that matters, keeps them finite.
 */
const FREE_VARIANCE = 1e3;
/** Bounds on the variance of the other coefficients, for positions from 0 to 1. */
const VARIANCE_BOUNDS = [1e-2, 1e6];
const STARTING_VARIANCE = 1e3;
const MAX_STEPS = 200;
/** A round that moves the fit by less than this many standard errors has changed nothing. */
const SETTLED = 1e-3;

function varianceDesign(count: number, knots: number): Matrix {
  const positions = Float64Array.from({ length: count }, (_, s) => s / (count - 1));
  const basis = oSullivan(positions, { size: knots + 4, knots: "equal" });
  return evaluate(mixedModelForm(basis), positions);
}

function withVariance(term: SmoothTerm, local: LocalVariance): SmoothTerm {
  const { logRatios } = local;
  const count = logRatios.length;
  const precision = tabulate(count, count, (i, j) => (i === j ? Math.exp(-logRatios[i]) : 0));
  const penalty = precisionPenalty(term.penalties[0] as PrecisionPenalty, term.unpooled, precision);
  return { ...term, adaptive: true, local, penalties: [penalty] };
}

export function startAdapting(term: SmoothTerm, knots: number): SmoothTerm {
  const count = term.tileSize - term.unpooled;
  if (term.basis.kind !== "b-spline" || !term.basis.penalty?.order)
    throw new RangeError(
      'Adaptive smoothing needs bs = "os", "ps" or "bs", and a penalty of order 1 or more.',
    );
  if (count < knots + 4) {
    throw new RangeError(
      `Adaptive smoothing with ${knots} knots needs k of at least ${knots + 4 + term.basis.unpenalised}. Raise k, or give fewer knots, as in adaptive = 2.`,
    );
  }
  return withVariance(term, {
    knots,
    coefficients: new Array(knots + 4).fill(0),
    variance: STARTING_VARIANCE,
    logRatios: new Array(count).fill(0),
  });
}

/** The law of u given the data, in units of each coefficient's prior standard deviation. */
interface Conditional {
  readonly mean: Float64Array;
  readonly covariance: Matrix;
  /** The marginal log-likelihood, up to a constant. */
  readonly logLik: number;
  /** The prior standard deviations, over those of the fit. */
  readonly stretch: Float64Array;
}

/**
 * The fit's covariance less its prior is what the data say of u, all else integrated out. So the
 * variances can be changed, by factors exp(`shift`), without going back to the rows.
 */
function conditionalsOf(
  mean: Float64Array,
  precision: Matrix,
): (shift: Float64Array) => Conditional | undefined {
  const n = mean.length;
  const pull = multiplyVector(precision, mean);
  return (shift) => {
    const stretch = shift.map((value) => Math.exp(value / 2));
    const entry = (i: number, j: number): number =>
      (precision.data[i + j * n] - Number(i === j)) * stretch[i] * stretch[j] + Number(i === j);
    const factor = cholesky(tabulate(n, n, entry));
    if (!factor) return undefined;
    const right = pull.map((value, s) => value * stretch[s]);
    const solved = factor.solve(right);
    const logLik = (dot(right, solved) - factor.logDeterminant()) / 2;
    return { mean: solved, covariance: factor.inverse(), logLik, stretch };
  };
}

/** The score and expected information of ω. */
function scoring(design: Matrix, { mean, covariance }: Conditional): [Float64Array, Matrix] {
  const n = mean.length;
  const m = (i: number, j: number): number => Number(i === j) - covariance.data[i + j * n];
  const score = mean.map((u, s) => (u * u - m(s, s)) / 2);
  // The thesis keeps the row sums of this matrix, on a diagonal.
  const weights = mean.map((_, i) => mean.reduce((sum, _, j) => sum + m(i, j) ** 2, 0) / 2);
  const weighted = tabulate(n, design.columns, (i, j) => weights[i] * design.data[i + j * n]);
  return [
    multiplyVector(transpose(design), score),
    multiply(design, weighted, { transposeA: true }),
  ];
}

/** σᵥ² ← vᵀv / tr{J (J + I/σᵥ²)⁻¹}, with J the information on the penalised part v of ω. */
function nextVariance(omega: Float64Array, information: Matrix, variance: number): number {
  const v = omega.subarray(FREE);
  const j = (a: number, b: number): number =>
    information.data[FREE + a + (FREE + b) * omega.length];
  const inverse = cholesky(
    tabulate(v.length, v.length, (a, b) => j(a, b) + Number(a === b) / variance),
  )?.inverse();
  const freedom = inverse ? dot(inverse.data, tabulate(v.length, v.length, j).data) : 0;
  if (!(freedom > 0)) return variance;
  return Math.min(Math.max(dot(v, v) / freedom, VARIANCE_BOUNDS[0]), VARIANCE_BOUNDS[1]);
}

export function refineLocally(term: SmoothTerm, fitted: FittedTerm): SmoothTerm | undefined {
  const { local, unpooled, tileSize } = term;
  const [tau] = fitted.scales;
  if (!local || !(tau > 0)) return undefined;
  const n = local.logRatios.length;
  const sds = Float64Array.from(local.logRatios, (ratio) => tau * Math.exp(ratio / 2));
  const covariance = tabulate(
    n,
    n,
    (i, j) => fitted.covariance.data[unpooled + i + (unpooled + j) * tileSize] / (sds[i] * sds[j]),
  );
  const precision = cholesky(covariance)?.inverse();
  // Without a factor the penalised part is held at zero, and has no shape to learn.
  if (!precision) return undefined;
  const mean = sds.map((sd, s) => fitted.coefficients[unpooled + s] / sd);
  const conditionalAt = conditionalsOf(mean, precision);
  const design = varianceDesign(n, local.knots);
  const start = Float64Array.from(local.coefficients);
  const at = (omega: Float64Array): Conditional | undefined =>
    conditionalAt(multiplyVector(design, addScaled(omega.slice(), -1, start)));

  let { variance } = local;
  let omega: Float64Array = start;
  let current = at(omega);
  for (let step = 0; current && step < MAX_STEPS; step++) {
    const prior = omega.map((_, k) => 1 / (k < FREE ? FREE_VARIANCE : variance));
    // τ carries the level, so the level's prior only damps this round's change.
    const offCentre = (w: Float64Array): Float64Array => w.with(0, w[0] - start[0]);
    const objective = (w: Float64Array, { logLik }: Conditional): number =>
      logLik - offCentre(w).reduce((sum, value, k) => sum + prior[k] * value * value, 0) / 2;
    const [score, information] = scoring(design, current);
    const system = identity(omega.length);
    for (let k = 0; k < omega.length; k++) system.data[k * (omega.length + 1)] = prior[k];
    addScaled(system.data, 1, information.data);
    const gradient = offCentre(omega).map((value, k) => score[k] - prior[k] * value);
    const direction = cholesky(system)?.solve(gradient);
    if (!direction) break;
    const before = objective(omega, current);
    for (let length = 1; length > 1e-3; length /= 2) {
      const trial = addScaled(omega.slice(), length, direction);
      const next = at(trial);
      if (!next || !(objective(trial, next) >= before)) continue;
      [omega, current] = [trial, next];
      break;
    }
    const previous = variance;
    variance = nextVariance(omega, information, variance);
    if (dot(gradient, direction) < 1e-10 && Math.abs(Math.log(variance / previous)) < 1e-5) break;
  }
  if (!current) return undefined;

  // The ratios are given a mean of 1, so that τ² is the mean variance.
  const logVariances = multiplyVector(design, omega);
  const top = Math.max(...logVariances);
  const level = top + Math.log(logVariances.reduce((sum, g) => sum + Math.exp(g - top), 0) / n);
  const logRatios = logVariances.map((g) => g - level);
  // Only the shape is judged: τ is the engine's, whose criterion may put it elsewhere.
  const reshaped =
    conditionalAt(logRatios.map((ratio, s) => ratio - local.logRatios[s])) ?? current;
  const change = reshaped.mean.map((u, s) => u * reshaped.stretch[s] - mean[s]);
  if (dot(change, multiplyVector(precision, change)) < SETTLED ** 2) return undefined;
  return withVariance(term, {
    knots: local.knots,
    coefficients: Array.from(omega),
    variance,
    logRatios: Array.from(logRatios),
  });
}
