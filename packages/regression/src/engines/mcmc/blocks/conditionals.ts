// The normal law of one term's coefficients given all else: exact on a quadratic level, and an
// IWLS proposal on any other (Lang et al. 2014). Three forms of it suit three kinds of term.
import type { Random } from "@partialpool/distributions";
import { isSmoothTerm } from "@partialpool/formula";
import {
  addScaled,
  type CholeskyFactor,
  cholesky,
  dot,
  identity,
  type Matrix,
  matrix,
  multiply,
  multiplyVector,
  qr,
  SparseCholesky,
  solveTriangular,
  symmetricEigen,
  transpose,
} from "@partialpool/linalg";
import { multiplySymmetric } from "@partialpool/linalg/internal";
import { sum } from "@partialpool/numerics";
import { connectedComponents, penalties } from "@partialpool/splines-and-penalties";
import type { Working } from "./level.js";
import type { TermDesign } from "./term-design.js";
import type { UnitPrior } from "./unit-prior.js";

export interface NormalLaw {
  draw(random: Random): Float64Array;
  /** Up to a constant that is the same for all laws of the term. */
  logDensity(coefficients: Float64Array): number;
}

/** `coefficients` are those at which `working` holds. Nothing if the precision is not positive definite. */
export type Conditional = (working: Working, coefficients: Float64Array) => NormalLaw | undefined;

/** N(P⁻¹ m, P⁻¹), from the factor of P. */
function normalLaw(factor: CholeskyFactor, m: Float64Array): NormalLaw {
  const shift = factor.solveForward(m);
  const constant = 0.5 * factor.logDeterminant();
  return {
    draw: (random) => factor.solveBackward(addScaled(random.normals(shift.slice()), 1, shift)),
    logDensity(x) {
      const z = addScaled(factor.whiten(x), -1, shift);
      return constant - 0.5 * dot(z, z);
    },
  };
}

export function denseConditional(design: TermDesign, prior: UnitPrior): Conditional {
  let usual: Matrix | undefined;
  return ({ slopes, curvatures, frozen }, coefficients) => {
    if (frozen) usual ??= design.information(curvatures);
    const precision =
      frozen && usual ? { ...usual, data: usual.data.slice() } : design.information(curvatures);
    const m = addScaled(multiplyVector(precision, coefficients), 1, design.transposed(slopes));
    prior.addTo(precision, m);
    const factor = cholesky(precision);
    return factor && normalLaw(factor, m);
  };
}

/**
 * The diagonal sampler, for constant weights and one penalty K. With G = ZᵀWZ and G + K = R Rᵀ, the
 * eigenvectors of R⁻¹ K R⁻ᵀ make both diagonal, even if G is singular, so no update needs a factor.
 */
export function diagonalConditional(
  design: TermDesign,
  prior: UnitPrior,
  first: Working,
): Conditional | undefined {
  const [base, tauSquared] = [sum(first.curvatures), prior.ridge() ** 2];
  const penalty = prior.penalty();
  const total = design.information(first.curvatures);
  addScaled(total.data, 1, penalty.data);
  const root = cholesky(total)?.lower;
  if (!root) return undefined;
  const inverse = solveTriangular(root, identity(root.rows));
  const { values: shares, vectors } = symmetricEigen(
    multiply(multiply(inverse, penalty), transpose(inverse)),
  );
  const toDiagonal = multiply(vectors, transpose(root), { transposeA: true });
  const pullBack = multiply(vectors, inverse, { transposeA: true });
  const fromDiagonal = transpose(pullBack);
  return ({ slopes, curvatures }, coefficients) => {
    const [ofData, ofPrior] = [sum(curvatures) / base, tauSquared / prior.ridge() ** 2];
    const informations = shares.map((share) => ofData * Math.max(0, 1 - share));
    const precisions = shares.map((share, k) => informations[k] + ofPrior * Math.max(0, share));
    const [here, pull] = [
      multiplyVector(toDiagonal, coefficients),
      multiplyVector(pullBack, design.transposed(slopes)),
    ];
    const means = here.map((value, k) => (informations[k] * value + pull[k]) / precisions[k]);
    return {
      draw: (random) =>
        multiplyVector(
          fromDiagonal,
          means.map((mean, k) => mean + random.normal() / Math.sqrt(precisions[k])),
        ),
      logDensity: (x) =>
        multiplyVector(toDiagonal, x).reduce(
          (all, value, k) =>
            all + 0.5 * (Math.log(precisions[k]) - precisions[k] * (value - means[k]) ** 2),
          0,
        ),
    };
  };
}

/** Keeps the precision of a region without rows positive. The acceptance ratio makes up for it. */
const JITTER = 1e-9;

/**
 * For a Markov field, whose precision is sparse in the regions' own values γ: a free draw is moved
 * onto the constraints A γ = 0 (Rue and Held 2005). Nothing for a term of any other form.
 */
export function fieldConditional(design: TermDesign, prior: UnitPrior): Conditional | undefined {
  const { term } = design;
  if (!isSmoothTerm(term) || term.basis.kind !== "markov-field" || !prior.isOneRidge(true))
    return undefined;
  const { map, basis } = term;
  const components = connectedComponents(basis.graph);
  if (map.columns + components.length !== map.rows) return undefined;
  const penalty = penalties(basis)[0].matrix;
  const solver = qr(map);
  const constraints = components.map((component) => {
    const members = new Set(component);
    const indicator = Float64Array.from(basis.graph.regions, (region) =>
      Number(members.has(region)),
    );
    return addScaled(indicator, -1, multiplyVector(map, solver.solve(indicator)));
  });
  const violations = (gamma: Float64Array): Float64Array =>
    Float64Array.from(constraints, (row) => dot(row, gamma));
  // The map whitens K, so mapᵀ K undoes it.
  const unmap: Matrix = transpose(map);
  // A proposal and its reverse are in use at once.
  const factors = [new SparseCholesky(penalty), new SparseCholesky(penalty)];
  return (working, coefficients) => {
    const [factor] = factors.reverse();
    const weight = prior.ridge() ** -2;
    const { weights, pulls: m } = design.local(working);
    const gamma = multiplyVector(map, coefficients);
    const values = penalty.values.map((value) => weight * value);
    for (let j = 0; j < map.rows; j++) {
      values[penalty.columnStart[j]] += weights[j] + JITTER * weight;
      m[j] += weights[j] * gamma[j];
    }
    if (!factor.factor(values)) return undefined;
    const free = normalLaw(factor, m);
    const v = constraints.map((row) => factor.solve(row));
    const spread = cholesky(
      matrix(v.length, v.length, Float64Array.from(v.flatMap((column) => [...violations(column)]))),
    );
    if (!spread) return undefined;
    const miss = spread.solveForward(violations(factor.solve(m)));
    const ofConstraint = -0.5 * (spread.logDeterminant() + dot(miss, miss));
    return {
      draw(random) {
        const drawn = free.draw(random);
        for (const [k, amount] of spread.solve(violations(drawn)).entries())
          addScaled(drawn, -amount, v[k]);
        return multiplyVector(unmap, multiplySymmetric(penalty, drawn));
      },
      logDensity: (x) => free.logDensity(multiplyVector(map, x)) - ofConstraint,
    };
  };
}
