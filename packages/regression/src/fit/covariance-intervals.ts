// Intervals from the covariance Σ of each row's predictors. The predictors are moved along Σ ∇g,
// the likeliest way for a target g to change, and g itself is taken at the ends. That is exact for
// a monotone function of one linear combination, and unlike g ± z se it stays in the range of g.
import type { RowArrays } from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import { normalQuantile } from "@partialpool/numerics";
import type { Fitted } from "./fitted.js";
import type { Prediction } from "./prediction.js";
import { predictorCovariance } from "./predictor-covariance.js";
import { type EvaluatedRows, rowPredictor } from "./row-predictor.js";
import type { RowSettings, Target } from "./targets.js";

/** The step of a difference, in standard errors. */
const STEP = 1e-3;
const PEAKED_PATH = [-1, -0.75, -0.5, -0.25, 0.25, 0.5, 0.75, 1];

function gradientOf(
  at: (eta: RowArrays) => Float64Array,
  eta: RowArrays,
  covariance: RowArrays,
): RowArrays {
  return eta.map((centre, k) => {
    const variance = covariance[pairIndex(k, k)];
    const [up, down] = [STEP, -STEP].map((step) =>
      centre.map((value, i) => value + step * Math.sqrt(Math.max(variance[i], 0))),
    );
    const [high, low] = [up, down].map((moved) => at(eta.with(k, moved)));
    return high.map((value, i) => (up[i] > down[i] ? (value - low[i]) / (up[i] - down[i]) : 0));
  });
}

/** The standard error of the target, and the move of the predictors that raises it by as much. */
function steepest(
  gradient: RowArrays,
  covariance: RowArrays,
): { sd: Float64Array; move: RowArrays } {
  const move = gradient.map((own, k) => {
    const total = new Float64Array(own.length);
    gradient.forEach((slope, l) => {
      const pair = covariance[pairIndex(k, l)];
      for (let i = 0; i < total.length; i++) total[i] += pair[i] * slope[i];
    });
    return total;
  });
  const sd = move[0].map((_, i) => {
    let variance = 0;
    for (let k = 0; k < move.length; k++) variance += move[k][i] * gradient[k][i];
    return Math.sqrt(Math.max(variance, 0));
  });
  // Where the target is flat, as a probability that has rounded to 1, the first predictor leads.
  const leading = (k: number, i: number): number =>
    covariance[0][i] > 0 ? covariance[pairIndex(k, 0)][i] / Math.sqrt(covariance[0][i]) : 0;
  return {
    sd,
    move: move.map((own, k) => own.map((value, i) => (sd[i] > 0 ? value / sd[i] : leading(k, i)))),
  };
}

export function covarianceIntervals(
  fitted: Fitted,
  evaluated: EvaluatedRows,
  settings: RowSettings,
  targets: readonly Target[],
  level: number,
): Prediction[][] {
  const eta = rowPredictor(fitted.model, fitted.posterior, evaluated).atEstimate();
  const covariance = predictorCovariance(fitted, evaluated);
  const z = normalQuantile((1 + level) / 2);
  const poles = fitted.family.parameters.map(({ link }) => link.name === "inverse");
  const bound =
    (value: Target["value"]) =>
    (at: RowArrays): Float64Array => {
      const out = new Float64Array(evaluated.rows.count);
      value(at, settings, out);
      return out;
    };
  return targets.map(({ value, guide, peaked, linear }) => {
    const estimates = bound(value)(eta);
    const gradient = gradientOf(bound(guide?.(estimates) ?? value), eta, covariance);
    const { sd, move } = steepest(gradient, covariance);
    const [lower, upper] = [estimates.slice(), estimates.slice()];
    for (const part of peaked ? PEAKED_PATH : [-1, 1]) {
      const moved = eta.map((centre, k) =>
        centre.map((from, i) => {
          const to = from + part * z * move[k][i];
          // Past the pole of an inverse link, the interval has no end.
          return poles[k] && !linear && from > 0 ? Math.max(to, 0) : to;
        }),
      );
      bound(value)(moved).forEach((end, i) => {
        lower[i] = Math.min(lower[i], end);
        upper[i] = Math.max(upper[i], end);
      });
    }
    return Array.from(estimates, (estimate, i) => ({
      estimate,
      sd: guide ? Number.NaN : sd[i],
      lower: lower[i],
      upper: upper[i],
    }));
  });
}
