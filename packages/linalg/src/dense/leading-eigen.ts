// Block Lanczos with full reorthogonalisation (Golub and Underwood 1977). A block of vectors puts
// the work on the product kernel, and finds repeated eigenvalues, which a single vector cannot.
import type { Pointer } from "../kernels/exports.js";
import { freshScratch, type Scratch } from "../kernels/runtime.js";
import { addScaled, dot } from "../vector.js";
import { diagonalise, type Eigen, largestEntry, topPairs, withFixedSigns } from "./eigen.js";
import { checkSquare, columnOf, type Matrix, matrix, mirrorLower } from "./matrix.js";

const BLOCK = 8;
/** The residual that ends the search, relative to the largest eigenvalue. */
const TOLERANCE = 1e-14;

/** An orthonormal basis V of a growing Krylov space, with A V and Vᵀ A V, in the kernels' memory. */
class KrylovSpace {
  size = 0;
  private readonly basis: Pointer;
  private readonly images: Pointer;
  private readonly projection: Pointer;
  private readonly weights: Pointer;
  private noiseState = 1;

  constructor(
    private readonly scratch: Scratch,
    private readonly a: Pointer,
    private readonly n: number,
    readonly capacity: number,
  ) {
    this.basis = scratch.reserve(n * capacity);
    this.images = scratch.reserve(n * capacity);
    this.projection = scratch.reserve(capacity * capacity);
    this.weights = scratch.reserve(capacity);
  }

  /** Adds the images of the last block, made orthonormal. */
  extend(): void {
    const { scratch, n, size, capacity } = this;
    for (let j = size; j < size + BLOCK; j++) {
      const vector = this.column(this.basis, j);
      if (size > 0) vector.set(this.column(this.images, j - BLOCK));
      else this.fillWithNoise(vector);
      while (!this.orthonormalise(vector, j)) this.fillWithNoise(vector);
    }
    this.size += BLOCK;
    const images = this.images + 8 * n * size;
    const rows = this.projection + 8 * size;
    scratch.view(images, n * BLOCK).fill(0);
    for (let j = 0; j < this.size; j++) scratch.view(rows + 8 * capacity * j, BLOCK).fill(0);
    const { addProduct } = scratch.kernels;
    addProduct(n, BLOCK, n, 1, this.a, 1, n, this.basis + 8 * n * size, n, 1, images, n, false);
    addProduct(BLOCK, this.size, n, 1, images, n, 1, this.basis, n, 1, rows, capacity, false);
  }

  /** The `count` Ritz pairs of largest magnitude, if all have converged. */
  convergedPairs(count: number): Eigen | undefined {
    const { scratch, size } = this;
    const small = matrix(size, size);
    for (let j = 0; j < size; j++) {
      columnOf(small, j).set(scratch.view(this.projection + 8 * this.capacity * j, size));
    }
    const ritz = topPairs(diagonalise(scratch, small, true), count, Math.abs);
    const vectors = this.combine(this.basis, ritz.vectors);
    const images = this.combine(this.images, ritz.vectors);
    const converged = ritz.values.every((value, j) => {
      const residual = addScaled(columnOf(images, j), -value, columnOf(vectors, j));
      return Math.sqrt(dot(residual, residual)) <= TOLERANCE * Math.abs(ritz.values[0]);
    });
    return converged ? { values: ritz.values, vectors } : undefined;
  }

  private combine(columns: Pointer, { rows, columns: count, data }: Matrix): Matrix {
    const { scratch, n } = this;
    const weights = scratch.put(data);
    const result = scratch.zeros(n * count);
    scratch.kernels.addProduct(
      n,
      count,
      rows,
      1,
      columns,
      1,
      n,
      weights,
      rows,
      1,
      result,
      n,
      false,
    );
    scratch.reset(weights);
    return matrix(n, count, scratch.view(result, n * count).slice());
  }

  /** Against the `j` columns before it. False if nothing but rounding error is left of it. */
  private orthonormalise(vector: Float64Array, j: number): boolean {
    const { scratch, n, basis, weights } = this;
    const own = basis + 8 * n * j;
    let length = Math.sqrt(dot(vector, vector));
    for (let pass = 0; pass < 3 && length > 0; pass++) {
      scratch.view(weights, j).fill(0);
      scratch.kernels.addProduct(j, 1, n, 1, basis, n, 1, own, n, 1, weights, j, false);
      scratch.kernels.addProduct(n, 1, j, -1, basis, 1, n, weights, j, 1, own, n, false);
      const before = length;
      length = Math.sqrt(dot(vector, vector));
      if (length > before / 2) {
        for (let i = 0; i < n; i++) vector[i] /= length;
        return true;
      }
    }
    return false;
  }

  /** A fixed sequence (Park and Miller 1988), so that results repeat. */
  private fillWithNoise(vector: Float64Array): void {
    for (let i = 0; i < vector.length; i++) {
      this.noiseState = (this.noiseState * 48271) % 2147483647;
      vector[i] = this.noiseState / 2147483647 - 0.5;
    }
  }

  private column(start: Pointer, j: number): Float64Array {
    return this.scratch.view(start + 8 * this.n * j, this.n);
  }
}

function byLanczos(a: Matrix, count: number): Eigen | undefined {
  const n = a.rows;
  // Beyond this size the full decomposition is the cheaper way.
  const capacity = Math.min(Math.floor(n / 2), 10 * count + 40 * BLOCK);
  if (capacity < 2 * (count + BLOCK)) return undefined;
  const unit = largestEntry(a) || 1;
  const scratch = freshScratch();
  const start = scratch.put(a.data);
  const { data } = mirrorLower(matrix(n, n, scratch.view(start, n * n)));
  for (let k = 0; k < data.length; k++) data[k] /= unit;
  const space = new KrylovSpace(scratch, start, n, capacity);
  for (let due = count + 2 * BLOCK; space.size + BLOCK <= capacity; ) {
    space.extend();
    if (space.size < due) continue;
    due = 1.15 * space.size;
    const pairs = space.convergedPairs(count);
    if (!pairs) continue;
    // A block finds at most BLOCK copies of a value, so with that many there may be more.
    const { values, vectors } = pairs;
    const tie = 1e-10 * Math.abs(values[0]);
    const copies = (value: number): number =>
      values.filter((other) => Math.abs(other - value) <= Math.min(tie, 1e-3 * Math.abs(value)))
        .length;
    if (values.some((value) => copies(value) >= BLOCK)) return undefined;
    return { values: values.map((value) => value * unit), vectors };
  }
  return undefined;
}

/**
 * The `count` eigenpairs of largest magnitude of a symmetric matrix, in descending order of
 * magnitude. Reads only the lower triangle. Far quicker than `symmetricEigen` for a few pairs of a
 * large matrix whose spectrum decays; otherwise it falls back on the full decomposition.
 */
export function leadingEigen(a: Matrix, count: number): Eigen {
  checkSquare(a, "An eigendecomposition");
  if (!(Number.isInteger(count) && count >= 0 && count <= a.rows)) {
    throw new RangeError(`count must be a whole number from 0 to ${a.rows}, got ${count}.`);
  }
  return withFixedSigns(
    byLanczos(a, count) ?? topPairs(diagonalise(freshScratch(), a, true), count, Math.abs),
  );
}
