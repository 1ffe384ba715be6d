import type { Random } from "@partialpool/distributions";
import {
  addScaled,
  cholesky,
  columnOf,
  type DenseCholesky,
  dot,
  type Matrix,
  matrix,
  multiplyVector,
} from "@partialpool/linalg";

/** A multivariate t law to propose from, whose heavy tails keep an independence sampler from sticking. */
export class StudentProposal {
  private constructor(
    readonly centre: Float64Array,
    private readonly factor: DenseCholesky,
    private readonly freedom: number,
    private readonly white = new Float64Array(centre.length),
  ) {}

  /** Gives `undefined` if the scale matrix is not positive definite. */
  static create(centre: Float64Array, scale: Matrix, freedom: number): StudentProposal | undefined {
    const factor = cholesky(scale);
    return factor && new StudentProposal(centre, factor, freedom);
  }

  /**
   * Centred on the mean of `points`, with their covariance as its scale. The fewer the points, the
   * more their correlations are shrunk. Gives `undefined` if some coordinate never varies.
   */
  static fit(points: readonly Float64Array[], freedom: number): StudentProposal | undefined {
    const size = points[0].length;
    const centre = new Float64Array(size);
    for (const point of points) addScaled(centre, 1 / points.length, point);
    const scale = matrix(size, size);
    for (const point of points) {
      const deviation = addScaled(point.slice(), -1, centre);
      for (let j = 0; j < size; j++)
        addScaled(columnOf(scale, j), deviation[j] / points.length, deviation);
    }
    const kept = points.length / (points.length + 10 * (size - 1));
    const shrunk = scale.data.map((value, k) => (k % (size + 1) === 0 ? value : kept * value));
    return StudentProposal.create(centre, matrix(size, size, shrunk), freedom);
  }

  draw(random: Random): Float64Array {
    const direction = multiplyVector(
      this.factor.lower,
      random.normals(new Float64Array(this.centre.length)),
    );
    return addScaled(
      this.centre.slice(),
      Math.sqrt(this.freedom / (2 * random.gamma(this.freedom / 2))),
      direction,
    );
  }

  /** Up to a constant. */
  logDensity(x: Float64Array): number {
    const { white } = this;
    for (let k = 0; k < white.length; k++) white[k] = x[k] - this.centre[k];
    this.factor.solveForward(white, white);
    return -0.5 * (this.freedom + x.length) * Math.log1p(dot(white, white) / this.freedom);
  }
}
