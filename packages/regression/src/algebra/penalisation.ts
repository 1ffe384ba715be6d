// The prior of the coefficients at given scales, in the form β = Λ u with u ~ N(0, P⁻¹).
//
// Group effects have their covariance factor in Λ and the identity in P, so a variance of zero or a
// correlation of one is an ordinary point (Bates et al. 2015). Precision penalties are in P.
import { addScaled, dot, entryIndex, type SparseCholesky } from "@partialpool/linalg";
import { factorIndex, type Scale } from "../model/scales.js";
import type { Entries } from "../posterior/normal.js";
import type { Problem } from "./problem.js";

/** A normal prior on a combination of the uncorrelated coefficients of one term. */
export interface Anchor {
  readonly coefficients: readonly number[];
  readonly weights: readonly number[];
  readonly mean: number;
  readonly sd: number;
}

export function combine(
  { coefficients, weights }: Pick<Anchor, "coefficients" | "weights">,
  beta: Float64Array,
): number {
  let sum = 0;
  for (let k = 0; k < coefficients.length; k++) sum += weights[k] * beta[coefficients[k]];
  return sum;
}

export function addAlong(
  out: Float64Array,
  amount: number,
  { coefficients, weights }: Pick<Anchor, "coefficients" | "weights">,
): void {
  for (let k = 0; k < coefficients.length; k++) out[coefficients[k]] += amount * weights[k];
}

/** The lower triangle of `weight` D A D. Alone, this hot loop is compiled early and well. */
function scaleLower(
  { size, lowerPosition, lower: { columnStart, rowIndex } }: Problem["pattern"],
  information: Float64Array,
  diagonal: Float64Array,
  weight: number,
  values: Float64Array,
): void {
  for (let j = 0, q = 0; j < size; j++) {
    const scaled = weight * diagonal[j];
    for (const end = columnStart[j + 1]; q < end; q++)
      values[q] = scaled * diagonal[rowIndex[q]] * information[lowerPosition[q]];
  }
}

export interface Constraints {
  /** Marks coefficients that are not integrated over. They have Λ = 0, and take their value from outside. */
  readonly held: Uint8Array;
  readonly anchors?: readonly Anchor[];
}

export class Penalisation {
  /** The diagonal of Λ. */
  private readonly diagonal: Float64Array;
  /** The scales that put entries below the diagonal. */
  private readonly correlated: readonly Scale[];

  /** Those of the constraints, as functions of u. */
  readonly anchors: readonly Anchor[];

  constructor(
    private readonly problem: Problem,
    readonly theta: Float64Array,
    readonly constraints: Constraints,
  ) {
    const { held } = constraints;
    this.diagonal = new Float64Array(held.length);
    this.diagonal.fill(1);
    for (const scale of problem.scales) {
      const { coefficients, size } = scale;
      for (let k = 0; k < coefficients.length; k++)
        this.diagonal[coefficients[k]] = theta[factorIndex(scale, k % size, k % size)];
    }
    for (let j = 0; j < held.length; j++) if (held[j]) this.diagonal[j] = 0;
    this.anchors = (constraints.anchors ?? []).map((anchor) =>
      anchor.coefficients.every((j) => this.diagonal[j] === 1)
        ? anchor
        : {
            ...anchor,
            weights: anchor.weights.map(
              (weight, k) => weight * this.diagonal[anchor.coefficients[k]],
            ),
          },
    );
    this.correlated = problem.scales.filter(
      ({ size, coefficients }) => size > 1 && !held[coefficients[0]],
    );
  }

  /** Λ u, with the held coefficients taken from `outside` if it is given. */
  coefficients(u: Float64Array, outside?: Float64Array): Float64Array {
    const { diagonal, constraints } = this;
    const beta = new Float64Array(u.length);
    for (let j = 0; j < u.length; j++)
      beta[j] = outside && constraints.held[j] ? outside[j] : diagonal[j] * u[j];
    this.forEachBelow((i, j, value) => {
      beta[i] += value * u[j];
    });
    return beta;
  }

  /** Λᵀ g: carries a gradient in β over to u. */
  pullBack(gradient: Float64Array): Float64Array {
    const result = new Float64Array(gradient.length);
    for (let j = 0; j < result.length; j++) result[j] = this.diagonal[j] * gradient[j];
    this.forEachBelow((i, j, value) => {
      result[j] += value * gradient[i];
    });
    return result;
  }

  /** M Λ for a matrix on the pattern, or M Λᵀ. */
  rightProduct(values: Float64Array, transposed = false): Float64Array {
    const { pattern } = this.problem;
    const { columnStart } = pattern;
    const result = new Float64Array(values.length);
    for (let j = 0; j < pattern.size; j++) {
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++)
        result[p] = values[p] * this.diagonal[j];
    }
    this.forEachBelow((i, j, value) => {
      const from = columnStart[transposed ? j : i];
      const to = columnStart[transposed ? i : j];
      for (let p = columnStart[j + 1] - columnStart[j] - 1; p >= 0; p--)
        result[to + p] += value * values[from + p];
    });
    return result;
  }

  /** Λᵀ M Λ for a symmetric matrix on the pattern, or Λ M Λᵀ. */
  sandwich(values: Float64Array, transposed = false): Float64Array {
    return this.rightProduct(
      this.problem.pattern.transpose(this.rightProduct(values, transposed)),
      transposed,
    );
  }

  /** −½ uᵀ P u over the penalised coefficients. Adds its gradient to `gradient`. */
  logKernel(u: Float64Array, gradient?: Float64Array): number {
    let squares = 0;
    for (const { coefficients } of this.problem.scales) {
      for (let k = 0; k < coefficients.length; k++) {
        const j = coefficients[k];
        squares += u[j] * u[j];
        if (gradient) gradient[j] -= u[j];
      }
    }
    for (const term of this.problem.precisionTerms) {
      for (const pull of term.pulls(u, this.theta)) {
        squares += dot(pull, term.part(u));
        if (gradient) addScaled(term.part(gradient), -1, pull);
      }
    }
    return -0.5 * squares;
  }

  /** The same for the anchors. */
  anchorKernel(u: Float64Array, gradient?: Float64Array): number {
    let sum = 0;
    for (const anchor of this.anchors) {
      const z = (combine(anchor, u) - anchor.mean) / anchor.sd;
      sum -= 0.5 * z * z;
      if (gradient) addAlong(gradient, -z / anchor.sd, anchor);
    }
    return sum;
  }

  /** log det P over the penalised directions. */
  logDeterminant(): number {
    return this.problem.precisionTerms.reduce(
      (sum, term) => sum + term.logDeterminant(this.theta),
      0,
    );
  }

  /** Λ */
  entries(): Entries {
    const list = Array.from(this.diagonal, (value, j) => [j, j, value]);
    this.forEachBelow((i, j, value) => list.push([i, j, value]));
    return {
      rows: Int32Array.from(list, ([i]) => i),
      columns: Int32Array.from(list, ([, j]) => j),
      values: Float64Array.from(list, ([, , value]) => value),
    };
  }

  /** Factors H. False if it is not positive definite. */
  factor(information: Float64Array, into: SparseCholesky, weight = 1): boolean {
    return into.factor(this.precision(information, weight, this.problem.lowerBuffer));
  }

  /** The lower triangle of H = `weight` Λᵀ A Λ + P, with 1 on the diagonal for held coefficients. */
  precision(
    information: Float64Array,
    weight = 1,
    values: Float64Array = new Float64Array(this.problem.lowerBuffer.length),
  ): Float64Array {
    const { pattern, scales, precisionTerms } = this.problem;
    const { lowerPosition, lower } = pattern;
    const { columnStart } = lower;
    const { diagonal } = this;
    if (this.correlated.length > 0) {
      const whole = this.sandwich(information);
      for (let q = 0; q < values.length; q++) values[q] = weight * whole[lowerPosition[q]];
    } else {
      scaleLower(pattern, information, diagonal, weight, values);
    }
    const { held } = this.constraints;
    for (let j = 0; j < held.length; j++) if (held[j]) values[columnStart[j]] = 1;
    for (const { coefficients } of scales)
      for (let k = 0; k < coefficients.length; k++) values[columnStart[coefficients[k]]] += 1;
    for (const term of precisionTerms) term.addTo(values, this.theta);
    for (const { coefficients, weights, sd } of this.anchors) {
      for (let a = 0; a < weights.length; a++) {
        for (let b = 0; b <= a; b++)
          values[entryIndex(lower, coefficients[a], coefficients[b])] +=
            (weights[a] * weights[b]) / (sd * sd);
      }
    }
    return values;
  }

  /** Visits the entries Λ[i, j] below the diagonal. */
  private forEachBelow(visit: (i: number, j: number, value: number) => void): void {
    for (const scale of this.correlated) {
      const { coefficients, size } = scale;
      for (let a = 1; a < size; a++) {
        for (let b = 0; b < a; b++) {
          const value = this.theta[factorIndex(scale, a, b)];
          for (let k = 0; k < coefficients.length; k += size)
            visit(coefficients[k + a], coefficients[k + b], value);
        }
      }
    }
  }
}
