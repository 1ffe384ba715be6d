// Matrix product in the layout of Goto and van de Geijn (2008): cache-sized blocks of both
// operands are packed into strips, and a 4 × 4 tile of the result is held in registers.
import { addTo, at } from "./memory";

const DEPTH = 256;
const ROW_BLOCK = 128;
const COLUMN_BLOCK = 512;
/** Operands this small stay in the nearest caches as they are, and packing them is a loss. */
export const UNPACKED_ENTRIES = 12288;

let packedA: usize = 0;
let packedB: usize = 0;
const edgeTile = memory.data(16 * 8, 16);

/** Bytes of packing space; it is reserved at run time to keep zeros out of the binary. */
export const PACKING_BYTES: usize = (ROW_BLOCK + COLUMN_BLOCK) * DEPTH * 8;

export function usePackingSpace(base: usize): void {
  packedA = base;
  packedB = at(base, ROW_BLOCK * DEPTH);
}

/** Copies `count` rows by `depth` columns into strips of four rows, padded with zeros. */
function pack(from: usize, step: i32, depthStep: i32, count: i32, depth: i32, to: usize): void {
  let target = to;
  const stride = (depthStep as usize) << 3;
  for (let first = 0; first < count; first += 4) {
    const rows = min(4, count - first);
    let source = at(from, first * step);
    if (rows === 4 && step === 1) {
      for (let p = 0; p < depth; p++, source += stride, target += 32) {
        v128.store(target, v128.load(source));
        v128.store(target, v128.load(source, 16), 16);
      }
    } else {
      for (let p = 0; p < depth; p++, source += stride, target += 32) {
        store<f64>(target, load<f64>(source));
        store<f64>(target, rows > 1 ? load<f64>(at(source, step)) : 0, 8);
        store<f64>(target, rows > 2 ? load<f64>(at(source, 2 * step)) : 0, 16);
        store<f64>(target, rows > 3 ? load<f64>(at(source, 3 * step)) : 0, 24);
      }
    }
  }
}

function addColumn(column: usize, alpha: v128, upper: v128, lower: v128): void {
  v128.store(column, f64x2.add(v128.load(column), f64x2.mul(alpha, upper)));
  v128.store(column, f64x2.add(v128.load(column, 16), f64x2.mul(alpha, lower)), 16);
}

/** One 4 × 4 tile, from two strips of four rows whose columns lie `lda` and `ldb` doubles apart. */
function addTile(
  depth: i32,
  alpha: f64,
  stripA: usize,
  lda: i32,
  stripB: usize,
  ldb: i32,
  c: usize,
  ldc: i32,
): void {
  let c00 = f64x2.splat(0);
  let c01 = c00;
  let c02 = c00;
  let c03 = c00;
  let c10 = c00;
  let c11 = c00;
  let c12 = c00;
  let c13 = c00;
  const end = at(stripA, lda * depth);
  for (let a = stripA, b = stripB; a < end; a = at(a, lda), b = at(b, ldb)) {
    const a0 = v128.load(a);
    const a1 = v128.load(a, 16);
    let factor = v128.load64_splat(b);
    c00 = f64x2.add(c00, f64x2.mul(a0, factor));
    c10 = f64x2.add(c10, f64x2.mul(a1, factor));
    factor = v128.load64_splat(b, 8);
    c01 = f64x2.add(c01, f64x2.mul(a0, factor));
    c11 = f64x2.add(c11, f64x2.mul(a1, factor));
    factor = v128.load64_splat(b, 16);
    c02 = f64x2.add(c02, f64x2.mul(a0, factor));
    c12 = f64x2.add(c12, f64x2.mul(a1, factor));
    factor = v128.load64_splat(b, 24);
    c03 = f64x2.add(c03, f64x2.mul(a0, factor));
    c13 = f64x2.add(c13, f64x2.mul(a1, factor));
  }
  const scale = f64x2.splat(alpha);
  addColumn(c, scale, c00, c10);
  addColumn(at(c, ldc), scale, c01, c11);
  addColumn(at(c, 2 * ldc), scale, c02, c12);
  addColumn(at(c, 3 * ldc), scale, c03, c13);
}

/**
 * Multiplies two blocks, packed or as they lie in their matrices. Tiles wholly above row
 * `j + diagonal` are skipped. Unpacked, a tile at the edge reads up to three doubles past the last
 * row; what it computes from them is discarded.
 */
function addBlock(
  m: i32,
  n: i32,
  depth: i32,
  alpha: f64,
  a: usize,
  lda: i32,
  b: usize,
  ldb: i32,
  packed: bool,
  c: usize,
  ldc: i32,
  diagonal: i32,
): void {
  const rowStep = packed ? depth : 1;
  for (let j = 0; j < n; j += 4) {
    const stripB = at(b, j * rowStep);
    for (let i = max(0, j + diagonal); i < m; i += 4) {
      const stripA = at(a, i * rowStep);
      const corner = at(c, i + j * ldc);
      if (i + 4 <= m && j + 4 <= n) {
        addTile(depth, alpha, stripA, lda, stripB, ldb, corner, ldc);
        continue;
      }
      for (let k = 0; k < 16; k += 2) v128.store(at(edgeTile, k), f64x2.splat(0));
      addTile(depth, alpha, stripA, lda, stripB, ldb, edgeTile, 4);
      for (let q = 0; q < min(4, n - j); q++) {
        for (let p = 0; p < min(4, m - i); p++) {
          addTo(at(corner, p + q * ldc), load<f64>(at(edgeTile, p + 4 * q)));
        }
      }
    }
  }
}

/**
 * C[i, j] += alpha Σ_p A[i, p] B[j, p] for an m × n matrix C, where A[i, p] is double number
 * `i * aStep + p * aDepthStep`, and likewise B. With `lower`, only entries on or below the
 * diagonal are meaningful afterwards.
 */
export function addProduct(
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: usize,
  aStep: i32,
  aDepthStep: i32,
  b: usize,
  bStep: i32,
  bDepthStep: i32,
  c: usize,
  ldc: i32,
  lower: bool,
): void {
  if (k === 0) return;
  if (aStep === 1 && bStep === 1 && k <= DEPTH && max(m, n) <= UNPACKED_ENTRIES / k) {
    addBlock(m, n, k, alpha, a, aDepthStep, b, bDepthStep, false, c, ldc, lower ? 0 : -n);
    return;
  }
  for (let j = 0; j < n; j += COLUMN_BLOCK) {
    const columns = min(COLUMN_BLOCK, n - j);
    for (let p = 0; p < k; p += DEPTH) {
      const depth = min(DEPTH, k - p);
      pack(at(b, j * bStep + p * bDepthStep), bStep, bDepthStep, columns, depth, packedB);
      for (let i = lower ? j : 0; i < m; i += ROW_BLOCK) {
        const rows = min(ROW_BLOCK, m - i);
        pack(at(a, i * aStep + p * aDepthStep), aStep, aDepthStep, rows, depth, packedA);
        const corner = at(c, i + j * ldc);
        const diagonal = lower ? j - i : -columns;
        addBlock(rows, columns, depth, alpha, packedA, 4, packedB, 4, true, corner, ldc, diagonal);
      }
    }
  }
}

/** C −= A Aᵀ on and below the diagonal of the m × n matrix C, for an m × k matrix A. */
export function subtractSquare(
  m: i32,
  n: i32,
  k: i32,
  a: usize,
  lda: i32,
  c: usize,
  ldc: i32,
): void {
  addProduct(m, n, k, -1, a, 1, lda, a, 1, lda, c, ldc, true);
}
