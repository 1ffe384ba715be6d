/** A byte offset into the kernels' memory. */
export type Pointer = number;

/** The exports of assembly/index.ts, which documents them. */
export interface Kernels {
  readonly PACKING_BYTES: { readonly value: number };
  readonly BATCH_COLUMNS: { readonly value: number };
  readonly TABLE_BYTES: { readonly value: number };
  firstFreeByte(): Pointer;
  fillTables(base: Pointer): void;
  usePackingSpace(base: Pointer): void;
  addProduct(
    m: number,
    n: number,
    k: number,
    alpha: number,
    a: Pointer,
    aStep: number,
    aDepthStep: number,
    b: Pointer,
    bStep: number,
    bDepthStep: number,
    c: Pointer,
    ldc: number,
    lower: boolean,
  ): void;
  factorPanel(m: number, n: number, a: Pointer, lda: number): number;
  solveRightLower(m: number, n: number, l: Pointer, ldl: number, b: Pointer, ldb: number): void;
  diagonalise(n: number, a: Pointer, values: Pointer, work: Pointer, vectors: boolean): boolean;
  useSupernodes(nodes: number, size: number, values: Pointer, indices: Pointer): void;
  loadEntries(nodes: number, count: number, entries: Pointer): void;
  factorSupernodes(nodes: number, integers: Pointer, batch: Pointer, work: Pointer): number;
  invertSupernodes(nodes: number, position: Pointer, work: Pointer): void;
  forwardSupernodes(nodes: number, x: Pointer, work: Pointer): void;
  backwardSupernodes(nodes: number, x: Pointer, work: Pointer): void;
  whitenSupernodes(nodes: number, x: Pointer, work: Pointer): void;
  exponentiate(count: number, x: Pointer): void;
  logarithm(count: number, x: Pointer): void;
  logistic(count: number, x: Pointer): void;
  weightedSoftplusSum(count: number, x: Pointer, up: Pointer, down: Pointer, work: Pointer): number;
}
