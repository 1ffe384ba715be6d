import {
  addScaled,
  cholesky,
  columnOf,
  identity,
  type Matrix,
  matrix,
  multiply,
  multiplyVector,
  solveTriangular,
  symmetricEigen,
  transpose,
} from "@partialpool/linalg";
import { Moments } from "./moments.js";
import { type Opening, windowEdges } from "./windows.js";

/** Whether warm-up learns only each coordinate's scale, or also the correlations. */
export type MetricKind = "diagonal" | "dense";

export interface MetricPlan extends Opening {
  readonly warmup: number;
  /** A dense estimate gives the present metric the weight of this many steps. */
  readonly priorSteps: number;
}

function scaleColumns(a: Matrix, factors: Float64Array): Matrix {
  return matrix(
    a.rows,
    a.columns,
    a.data.map((value, k) => value * factors[Math.floor(k / a.rows)]),
  );
}

/** A root of the matrix M with M B M = A: the geometric mean of A and B⁻¹. */
function geometricMeanRoot(a: Matrix, b: Matrix): Matrix | undefined {
  const lower = cholesky(b)?.lower;
  const inner = lower && multiply(lower, multiply(a, lower), { transposeA: true });
  if (!lower || !inner?.data.every(Number.isFinite)) return undefined;
  const { values, vectors } = symmetricEigen(inner);
  if (!values.every((value) => value > 0)) return undefined;
  return solveTriangular(
    lower,
    scaleColumns(
      vectors,
      values.map((value) => value ** 0.25),
    ),
    { transpose: true },
  );
}

/**
 * A linear map L, learned in the windows of warm-up, such that the target looks like a standard
 * normal in z, where position = origin + L z. Each window is measured in the present z and corrects
 * L, so shrinkage pulls towards what is already known and nothing depends on the target's units.
 *
 * Where gradients are given, L Lᵀ is the geometric mean of the draws' covariance and the inverse of
 * the gradients' covariance. That minimises the Fisher divergence from a standard normal, as in
 * nuts-rs, and is right for a normal target long before the chain has explored it.
 */
export class Metric {
  private readonly edges: readonly number[];
  private iteration = 0;
  /** L, or its diagonal. */
  private root: Matrix | Float64Array;
  /** Lᵀ, once a dense L has needed it. */
  private transposed: Matrix | undefined;
  /** The sum of the moves in z. */
  private readonly path: Float64Array;
  private draws: Moments;
  private gradients: Moments;

  constructor(
    private readonly kind: MetricKind,
    private readonly size: number,
    private readonly plan: MetricPlan,
  ) {
    if (kind !== "diagonal" && kind !== "dense") {
      throw new RangeError(`metric must be "diagonal" or "dense", got "${kind}".`);
    }
    this.edges = windowEdges(plan.warmup, plan);
    this.root = kind === "dense" ? identity(size) : new Float64Array(size).fill(1);
    this.path = new Float64Array(size);
    this.draws = this.emptyMoments();
    this.gradients = this.emptyMoments();
  }

  /** origin + L z */
  displace(origin: Float64Array, z: Float64Array): Float64Array {
    const { root } = this;
    if ("data" in root) return addScaled(multiplyVector(root, z), 1, origin);
    const position = origin.slice();
    for (let i = 0; i < position.length; i++) position[i] += root[i] * z[i];
    return position;
  }

  /** `displace` for z = `distance` along one axis. */
  displaceAlong(origin: Float64Array, axis: number, distance: number): Float64Array {
    const { root } = this;
    if ("data" in root) return addScaled(origin.slice(), distance, columnOf(root, axis));
    return origin.with(axis, origin[axis] + distance * root[axis]);
  }

  /** Writes Lᵀ g: the gradient in z. */
  pullBack(gradient: Float64Array, out: Float64Array): void {
    const { root } = this;
    if ("data" in root) {
      this.transposed ??= transpose(root);
      out.set(multiplyVector(this.transposed, gradient));
    } else for (let j = 0; j < out.length; j++) out[j] = root[j] * gradient[j];
  }

  /** Stretches each axis of z by a factor. */
  stretch(factors: Float64Array): void {
    const { root } = this;
    this.root =
      "data" in root ? scaleColumns(root, factors) : root.map((value, i) => value * factors[i]);
    this.transposed = undefined;
  }

  /** Takes each iteration's move and its final gradient, both in z. True if L has now changed. */
  observe(move: Float64Array, gradient?: Float64Array): boolean {
    const { edges } = this;
    const iteration = ++this.iteration;
    if (!(iteration > edges[0] && iteration <= edges[edges.length - 1])) return false;
    this.draws.add(addScaled(this.path, 1, move));
    if (gradient) this.gradients.add(gradient);
    if (!edges.includes(iteration)) return false;
    this.correct();
    this.path.fill(0);
    this.draws = this.emptyMoments();
    this.gradients = this.emptyMoments();
    return true;
  }

  private correct(): void {
    const { draws, gradients, size } = this;
    // A coordinate whose gradient is constant has only its draws to go by; one that is stuck, nothing.
    const scales = this.path.map((_, i) => {
      const candidates = [
        Math.sqrt(draws.variance(i) / gradients.variance(i)),
        draws.variance(i),
        1,
      ];
      return Math.sqrt(candidates.find((value) => value > 0 && value < Infinity) ?? 1);
    });
    this.stretch(scales);
    if (!("data" in this.root)) return;
    const inverses = scales.map((scale) => 1 / scale);
    const ridge = this.plan.priorSteps / draws.count;
    const covariance = draws.covariance(inverses, ridge);
    const rotation =
      gradients.count > 0
        ? geometricMeanRoot(covariance, gradients.covariance(scales, ridge))
        : cholesky(
            matrix(
              size,
              size,
              covariance.data.map((value) => value / (1 + ridge)),
            ),
          )?.lower;
    if (rotation) this.root = multiply(this.root, rotation);
  }

  private emptyMoments(): Moments {
    return new Moments(this.size, this.kind === "dense");
  }
}
