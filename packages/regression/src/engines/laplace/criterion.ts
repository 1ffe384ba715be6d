// Minus the Laplace approximation to the marginal log-likelihood, and its exact gradient.
//
// With β = Λu + (held values), A = −ℓ″, H = ΛᵀAΛ + P and everything at the mode of u:
//   f = −ℓ + ½ uᵀPu − ½ log|P| + ½ log|H| − (flat directions) ½ log 2π
import { addScaled, dot, type SparseCholesky } from "@partialpool/linalg";
import { LOG_SQRT_2PI } from "@partialpool/numerics";
import type { Mode } from "../../algebra/mode.js";
import type { Problem } from "../../algebra/problem.js";
import { forEachFactorEntry } from "../../model/scales.js";
import { unpooledCoefficients } from "../../model/unpooled.js";

export function criterion(
  { model }: Problem,
  { value, penalisation }: Mode,
  factor: SparseCholesky,
): number {
  const flat = model.blocks
    .flatMap(unpooledCoefficients)
    .filter((j) => !penalisation.constraints.held[j]).length;
  return (
    -value + 0.5 * (factor.logDeterminant() - penalisation.logDeterminant()) - flat * LOG_SQRT_2PI
  );
}

/**
 * The mode moves with the parameters, and only ½ log|H| feels that, with gradient c in β. One
 * adjoint solve, v = H⁻¹Λᵀc,
 * accounts for it in every parameter at once. With the score g and S = H⁻¹:
 *   ∂f/∂(held) = r = c − g − AΛv
 *   ∂f/∂Λ = r uᵀ + g vᵀ + AΛS
 *   ∂f/∂P = ½ (uuᵀ + S − P⁻) − v uᵀ
 * `traceSlope` is c, if it is known.
 */
export function criterionGradient(
  problem: Problem,
  mode: Mode,
  factor: SparseCholesky,
  traceSlope?: Float64Array,
): { theta: Float64Array; beta: Float64Array } {
  const { pattern } = problem;
  const { penalisation, u, score, information } = mode;
  const theta = new Float64Array(penalisation.theta.length);
  if (!penalisation.constraints.held.includes(0))
    return { theta, beta: score.map((slope) => -slope) };
  const inverse = pattern.fromLower(factor.selectedInverse());
  const c =
    traceSlope ??
    problem.logLikelihood.traceGradient(mode.beta, penalisation.sandwich(inverse, true));
  const v = factor.solve(penalisation.pullBack(c));
  const r = addScaled(
    addScaled(c, -1, score),
    -1,
    pattern.multiply(information, penalisation.coefficients(v)),
  );

  // Column i of ΛᵀA is row i of AΛ.
  const rowsOfProduct = pattern.transpose(penalisation.rightProduct(information));
  for (const scale of problem.scales) {
    const { coefficients, size } = scale;
    forEachFactorEntry(scale, (a, b, index) => {
      for (let k = 0; k < coefficients.length; k += size) {
        const i = coefficients[k + a];
        const j = coefficients[k + b];
        theta[index] +=
          r[i] * u[j] +
          score[i] * v[j] +
          dot(pattern.column(rowsOfProduct, i), pattern.column(inverse, j));
      }
    });
  }
  for (const term of problem.precisionTerms) {
    for (const { scale, pull, squares, freedom } of term.balances(u, penalisation.theta, inverse)) {
      theta[scale.first] =
        (freedom - squares + 2 * dot(term.part(v), pull)) / penalisation.theta[scale.first];
    }
  }
  return { theta, beta: r };
}
