// Dense factorisation and triangular solve. Both halve their columns recursively, which moves
// nearly all the arithmetic into the product kernel.
import { at } from "./memory";
import { addProduct, subtractSquare, UNPACKED_ENTRIES } from "./product";
import { addScaled, lessScaled, scale } from "./vector";

const LEAF_COLUMNS = 8;

/** A split point that keeps the left part a whole number of register tiles. */
function half(n: i32): i32 {
  return ((n >> 1) + 3) & ~3;
}

/** `factorPanel`, a column at a time. */
function factorColumns(m: i32, n: i32, a: usize, lda: i32): i32 {
  for (let j = 0; j < n; j++) {
    const column = at(a, j + j * lda);
    for (let p = 0; p < j; p++) {
      const earlier = at(a, j + p * lda);
      addScaled(m - j, -load<f64>(earlier), earlier, column);
    }
    const pivot = load<f64>(column);
    if (!(pivot > 0 && pivot < f64.POSITIVE_INFINITY)) return j;
    const root = Math.sqrt(pivot);
    store<f64>(column, root);
    scale(m - j - 1, 1 / root, at(column, 1));
  }
  return -1;
}

/** `factorPanel` for four columns, in one pass over the rows below the diagonal block. */
function factorFour(m: i32, a: usize, lda: i32): i32 {
  const top = 4 + (m & 1);
  const failed = factorColumns(top, 4, a, lda);
  if (failed >= 0) return failed;
  const b = at(a, lda);
  const c = at(b, lda);
  const d = at(c, lda);
  const overA = f64x2.splat(1 / load<f64>(a));
  const overB = f64x2.splat(1 / load<f64>(b, 8));
  const overC = f64x2.splat(1 / load<f64>(c, 16));
  const overD = f64x2.splat(1 / load<f64>(d, 24));
  for (let i = top; i < m; i += 2) {
    const x = f64x2.mul(v128.load(at(a, i)), overA);
    const y = f64x2.mul(lessScaled(v128.load(at(b, i)), x, a + 8), overB);
    const z = f64x2.mul(lessScaled(lessScaled(v128.load(at(c, i)), x, a + 16), y, b + 16), overC);
    const partial = lessScaled(lessScaled(v128.load(at(d, i)), x, a + 24), y, b + 24);
    const w = f64x2.mul(lessScaled(partial, z, c + 24), overD);
    v128.store(at(a, i), x);
    v128.store(at(b, i), y);
    v128.store(at(c, i), z);
    v128.store(at(d, i), w);
  }
  return -1;
}

/**
 * Overwrites an m × n panel [A11; A21] with [L11; A21 L11⁻ᵀ], where A11 = L11 L11ᵀ. Entries above
 * the diagonal are left undefined. Returns -1, or the first column whose pivot is not positive.
 */
export function factorPanel(m: i32, n: i32, a: usize, lda: i32): i32 {
  if (n <= LEAF_COLUMNS || m <= UNPACKED_ENTRIES / n) {
    // Left-looking, so that each tile is written once.
    for (let j = 0; j < n; j += 4) {
      const width = min(4, n - j);
      const corner = at(a, j + j * lda);
      subtractSquare(m - j, width, j, at(a, j), lda, corner, lda);
      const failed =
        width === 4 ? factorFour(m - j, corner, lda) : factorColumns(m - j, width, corner, lda);
      if (failed >= 0) return j + failed;
    }
    return -1;
  }
  const left = half(n);
  let failed = factorPanel(m, left, a, lda);
  if (failed >= 0) return failed;
  const right = at(a, left + left * lda);
  subtractSquare(m - left, n - left, left, at(a, left), lda, right, lda);
  failed = factorPanel(m - left, n - left, right, lda);
  return failed < 0 ? -1 : left + failed;
}

/** Overwrites the m × n matrix B with B L⁻¹, for lower-triangular L. */
export function solveRightLower(m: i32, n: i32, l: usize, ldl: i32, b: usize, ldb: i32): void {
  if (n <= LEAF_COLUMNS) {
    for (let j = n - 1; j >= 0; j--) {
      const column = at(b, j * ldb);
      for (let p = j + 1; p < n; p++) {
        addScaled(m, -load<f64>(at(l, p + j * ldl)), at(b, p * ldb), column);
      }
      scale(m, 1 / load<f64>(at(l, j + j * ldl)), column);
    }
    return;
  }
  const left = half(n);
  const right = at(b, left * ldb);
  solveRightLower(m, n - left, at(l, left + left * ldl), ldl, right, ldb);
  addProduct(m, left, n - left, -1, right, 1, ldb, at(l, left), ldl, 1, b, ldb, false);
  solveRightLower(m, left, l, ldl, b, ldb);
}
