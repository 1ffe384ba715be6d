export { cholesky, type DenseCholesky } from "./dense/cholesky.js";
export {
  columnOf,
  fromRows,
  identity,
  type Matrix,
  matrix,
  toRows,
  transpose,
} from "./dense/matrix.js";
export { multiply, multiplyVector, type ProductOptions } from "./dense/product.js";
export { type QR, qr } from "./dense/qr.js";
export type { CholeskyFactor } from "./factor.js";
export { SparseCholesky } from "./sparse/cholesky.js";
export {
  entryIndex,
  multiplySymmetric,
  type SparseSymmetric,
  type SymmetricPattern,
  sparseSymmetric,
  type Triplets,
} from "./sparse/symmetric.js";
export { addScaled, dot, expEach, logisticEach, weightedSoftplusSum } from "./vector.js";
