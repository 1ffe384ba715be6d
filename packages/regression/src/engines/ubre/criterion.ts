// The smoothing criterion of Klein et al. (2018, eq. 7), as a function of ρ = log λ.
//
// With information F, score g and b = F x + g at the current fit, a penalty K leads to the
// coefficients β = V b, where V = (F + K)⁻¹. Up to a constant, ‖z − Az‖² + 2 tr A is then
// βᵀFβ − 2 bᵀβ + 2 tr(V F), which needs no root of F.
import {
  addScaled,
  cholesky,
  columnOf,
  crossProduct,
  dot,
  type Matrix,
  matrix,
  multiply,
  multiplyVector,
  symmetricEigen,
  transpose,
} from "@partialpool/linalg";
import { type DensePenalty, penalised, pullsOf } from "./dense-problem.js";
import { type Trial, withRidge } from "./trust-region.js";

/** The least eigenvalue of F, whose diagonal is about 1. */
const FLOOR = 1e-10;

/** Where the observed information is indefinite, its eigenvalues lose their signs. */
function definite(information: Matrix): Matrix {
  const floored = withRidge(information, FLOOR);
  if (cholesky(floored)) return floored;
  const { values, vectors } = symmetricEigen(information);
  return crossProduct(
    transpose(vectors),
    values.map((value) => Math.max(Math.abs(value), FLOOR)),
  );
}

/** The rows of e^ρ S M that are not zero, by their index, for a symmetric M. */
function rowsOfProduct(
  entries: DensePenalty,
  rho: number,
  square: Matrix,
): Map<number, Float64Array> {
  const rows = new Map<number, Float64Array>();
  for (const [i, j, value] of entries) {
    const row = rows.get(i) ?? new Float64Array(square.rows);
    rows.set(i, addScaled(row, Math.exp(rho) * value, columnOf(square, j)));
  }
  return rows;
}

function traceOfProduct(left: Map<number, Float64Array>, right: Map<number, Float64Array>): number {
  let trace = 0;
  for (const [i, row] of left) for (const [j, other] of right) trace += row[j] * other[i];
  return trace;
}

export function unbiasedRisk(
  penalties: readonly DensePenalty[],
  x: Float64Array,
  { score, information }: { score: Float64Array; information: Matrix },
): (rho: Float64Array) => Trial {
  const F = definite(information);
  const b = addScaled(multiplyVector(F, x), 1, score);
  return (rho) => {
    const V = cholesky(penalised(F, penalties, rho))?.inverse();
    const beta = V ? multiplyVector(V, b) : x;
    // Measured from x, so that large coefficients cost no digits.
    const move = addScaled(beta.slice(), -1, x);
    const misfit = dot(move, multiplyVector(F, move)) - 2 * dot(score, move);
    return {
      value: V ? misfit + 2 * dot(V.data, F.data) : Infinity,
      derivatives: () => derivatives(penalties, rho, F, V as Matrix, beta),
    };
  };
}

/** With Sⱼ standing for e^ρⱼ Sⱼ and W = V F V: ∂β/∂ρⱼ = −V Sⱼ β and ∂ tr(V F)/∂ρⱼ = −tr(Sⱼ W). */
function derivatives(
  penalties: readonly DensePenalty[],
  rho: Float64Array,
  F: Matrix,
  V: Matrix,
  beta: Float64Array,
): ReturnType<Trial["derivatives"]> {
  const W = multiply(V, multiply(F, V));
  const pulls = pullsOf(penalties, rho, beta);
  const moves = pulls.map((pull) => multiplyVector(V, pull));
  const allMoves = moves.reduce(
    (total, move) => addScaled(total, 1, move),
    new Float64Array(beta.length),
  );
  const crossPulls = pullsOf(penalties, rho, allMoves);
  const [SV, SW] = [V, W].map((M) =>
    penalties.map((entries, j) => rowsOfProduct(entries, rho[j], M)),
  );
  const gradient = rho.map((_, j) => {
    const trace = [...SW[j]].reduce((total, [i, row]) => total + row[i], 0);
    return 2 * (dot(allMoves, pulls[j]) - trace);
  });
  const hessian = matrix(rho.length, rho.length);
  moves.forEach((move, j) => {
    const weighted = multiplyVector(F, move);
    for (let k = 0; k <= j; k++) {
      const misfit =
        dot(weighted, moves[k]) - dot(crossPulls[k], move) - dot(crossPulls[j], moves[k]);
      const entry = 2 * misfit + 4 * traceOfProduct(SV[j], SW[k]) + (j === k ? gradient[j] : 0);
      hessian.data[j + k * rho.length] = entry;
      hessian.data[k + j * rho.length] = entry;
    }
  });
  return { gradient, hessian };
}
