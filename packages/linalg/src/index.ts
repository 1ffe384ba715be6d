export { type BandedCholesky, bandedCholesky } from "./banded.js";
export { cholesky, type DenseCholesky } from "./dense/cholesky.js";
export { type Eigen, symmetricEigen, symmetricEigenvalues } from "./dense/eigen.js";
export { leadingEigen } from "./dense/leading-eigen.js";
export {
  columnOf,
  fromRows,
  identity,
  type Matrix,
  matrix,
  tabulate,
  toRows,
  transpose,
} from "./dense/matrix.js";
export { multiply, multiplyVector, type ProductOptions } from "./dense/product.js";
export { type QR, qr } from "./dense/qr.js";
export { crossProduct, rankUpdate } from "./dense/rank-update.js";
export { solveTriangular, type TriangularOptions } from "./dense/triangular.js";
export type { CholeskyFactor } from "./factor.js";
export { SparseCholesky } from "./sparse/cholesky.js";
export { toDense, toSparse } from "./sparse/convert.js";
export {
  entryIndex,
  type SparseSymmetric,
  type SymmetricPattern,
  sparseSymmetric,
  type Triplets,
} from "./sparse/symmetric.js";
export { addScaled, dot, expEach, logEach, logisticEach } from "./vector.js";
