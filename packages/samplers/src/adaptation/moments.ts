import { type Matrix, matrix } from "@partialpool/linalg";

/** The running variances of a stream of vectors, and their covariances if asked (Welford 1962). */
export class Moments {
  count = 0;
  private readonly mean: Float64Array;
  private readonly deviation: Float64Array;
  private readonly squares: Float64Array;
  /** The lower triangle of the sums of products; empty unless covariances are kept. */
  private readonly products: Float64Array;

  constructor(size: number, covariances: boolean) {
    this.mean = new Float64Array(size);
    this.deviation = new Float64Array(size);
    this.squares = new Float64Array(size);
    this.products = new Float64Array(covariances ? size * size : 0);
  }

  add(x: Float64Array): void {
    const { mean, deviation, squares, products } = this;
    const size = mean.length;
    const weight = this.count / ++this.count;
    for (let i = 0; i < size; i++) {
      deviation[i] = x[i] - mean[i];
      mean[i] += deviation[i] / this.count;
      squares[i] += weight * deviation[i] * deviation[i];
    }
    if (products.length === 0) return;
    for (let j = 0; j < size; j++) {
      const factor = weight * deviation[j];
      for (let i = j; i < size; i++) products[i + j * size] += factor * deviation[i];
    }
  }

  variance(i: number): number {
    return this.squares[i] / (this.count - 1);
  }

  /** The covariance matrix of the vectors times `scales`, plus `ridge` on its diagonal. */
  covariance(scales: Float64Array, ridge: number): Matrix {
    const size = scales.length;
    const result = matrix(size, size);
    for (let j = 0; j < size; j++) {
      for (let i = j; i < size; i++) {
        const value = (this.products[i + j * size] * scales[i] * scales[j]) / (this.count - 1);
        result.data[i + j * size] = i === j ? value + ridge : value;
        result.data[j + i * size] = result.data[i + j * size];
      }
    }
    return result;
  }
}
