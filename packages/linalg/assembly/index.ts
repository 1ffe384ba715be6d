// The SIMD kernels. All matrices are column-major doubles addressed by byte pointers; the caller
// (src/kernels/runtime.ts) owns all memory from `firstFreeByte()` up.
export { factorPanel, solveRightLower } from "./cholesky";
export { diagonalise } from "./eigen";
export { exponentiate, logarithm, logistic, weightedSoftplusSum } from "./elementwise";
export { addProduct, PACKING_BYTES, usePackingSpace } from "./product";
export { BATCH_COLUMNS, factorSupernodes } from "./sparse-factor";
export { invertSupernodes } from "./sparse-inverse";
export { backwardSupernodes, forwardSupernodes, whitenSupernodes } from "./sparse-solve";
export { loadEntries, useSupernodes } from "./supernodes";
export { fillTables, TABLE_BYTES } from "./tables";

export function firstFreeByte(): usize {
  return __heap_base;
}
