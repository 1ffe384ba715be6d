// Whether a copula could express the dependence that the fitted margins leave.
import {
  type JointMargin,
  type Response,
  type RowArrays,
  rowArrays,
} from "@partialpool/distributions";
import { dot } from "@partialpool/linalg";
import { mean, sum } from "@partialpool/numerics";
import { gaussianCopula } from "../families/symmetric.js";
import type { CopulaFamily } from "../family.js";
import { pairDependence } from "./dependence.js";
import { jointLikelihood } from "./likelihood.js";

/** Kendall's τ is at an end of its range within this distance. */
const AT_END = 2e-3;
const SAMPLED_ROWS = 500;

/** The score statistic for a Gaussian copula against independence: positive for positive dependence. */
function dependenceScore(
  margins: readonly JointMargin[],
  parts: readonly Response[],
  eta: RowArrays,
): number {
  const likelihood = jointLikelihood(margins, pairDependence(gaussianCopula()), parts);
  const first = rowArrays(eta.length, likelihood.rows);
  likelihood.derivatives(eta.with(-1, new Float64Array(likelihood.rows)), first);
  const scores = first[eta.length - 1];
  return sum(scores) / Math.sqrt(dot(scores, scores));
}

export function reviewDependence(
  { id, tauRange: { lower, upper }, kernel, parameter }: CopulaFamily,
  margins: readonly JointMargin[],
  parts: readonly Response[],
  eta: RowArrays,
): string[] {
  const own = eta[eta.length - 1];
  const stride = Math.ceil(own.length / SAMPLED_ROWS);
  const taus = own
    .filter((_, i) => i % stride === 0)
    .map((value) => kernel.tau(parameter.link.inverse(value)));
  const tau = mean(taus);
  const found = `Kendall's tau is ${tau.toFixed(3)}`;
  const pair = `${margins[0].name} and ${margins[1].name}`;
  const [least, most] = [Math.min(...taus), Math.max(...taus)];
  if (most > 1 - AT_END || least < AT_END - 1) {
    return [
      `In some rows the copula makes ${pair} all but functions of each other (${found} on average), so its standard errors are unreliable. Simplify the formula of ${parameter.name}; with discrete responses, look for a combination of outcomes that never occurs.`,
    ];
  }
  if (lower !== 0 && upper !== 0) {
    if (least > lower + AT_END && most < upper - AT_END) return [];
    return [
      `The ${id} copula reaches only from tau = ${lower.toFixed(3)} to ${upper.toFixed(3)}, and the fit is at that limit (${found}). Try the frank or gaussian copula.`,
    ];
  }
  const sign = lower === 0 ? 1 : -1;
  if (Math.abs(tau) > AT_END && !(sign * dependenceScore(margins, parts, eta) < -2)) return [];
  const name = id.replace(/\d+$/, "");
  const others = sign > 0 ? `${name}90 or ${name}270` : `${name} or ${name}180`;
  return [
    `The ${id} copula expresses only ${sign > 0 ? "positive" : "negative"} dependence, which ${pair} do not show (${found}). Try ${others}, or the gaussian copula, which has both signs.`,
  ];
}
