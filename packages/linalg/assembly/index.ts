// The SIMD kernels. All matrices are column-major doubles addressed by byte pointers; the caller
// (src/kernels/runtime.ts) owns all memory from `firstFreeByte()` up.
export { factorPanel } from "./cholesky";
export { exponentiate, logistic, weightedSoftplusSum } from "./elementwise";
export { addProduct, PACKING_BYTES, usePackingSpace } from "./product";
export { BATCH_COLUMNS, factorSupernodes, invertSupernodes, useSupernodes } from "./supernodal";

export function firstFreeByte(): usize {
  return __heap_base;
}
