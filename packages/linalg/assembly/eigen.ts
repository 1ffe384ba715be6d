// The symmetric eigenproblem: Householder reduction to tridiagonal form, then implicit QR steps
// with Wilkinson's shift (Golub and Van Loan 2013, section 8.3).
import { addTo, at, clear } from "./memory";
import { addScaled, dot, scale, sumOfLanes } from "./vector";

const MAX_STEPS_PER_VALUE = 60;
/** With entries scaled to at most 1, anything smaller is noise, and its square would underflow. */
const NEGLIGIBLE: f64 = 1e-150;

function get(base: usize, index: i32): f64 {
  return load<f64>(at(base, index));
}

function set(base: usize, index: i32, value: f64): void {
  store<f64>(at(base, index), value);
}

/** Adds `alpha × column` to y, and returns column · x: both uses of a symmetric matrix's column. */
function useColumn(count: i32, column: usize, alpha: f64, x: usize, y: usize): f64 {
  const factor = f64x2.splat(alpha);
  let sums = f64x2.splat(0);
  let i = 0;
  for (; i + 2 <= count; i += 2) {
    const entries = v128.load(at(column, i));
    sums = f64x2.add(sums, f64x2.mul(entries, v128.load(at(x, i))));
    v128.store(at(y, i), f64x2.add(v128.load(at(y, i)), f64x2.mul(factor, entries)));
  }
  if (i === count) return sumOfLanes(sums);
  addTo(at(y, i), alpha * get(column, i));
  return sumOfLanes(sums) + get(column, i) * get(x, i);
}

/** A ← H A H in the lower triangle of an m × m block, for H = I − v vᵀ. */
function reflectBothSides(m: i32, a: usize, lda: i32, v: usize, w: usize): void {
  clear(w, m);
  for (let j = 0; j < m; j++) {
    const diagonal = at(a, j + j * lda);
    const below = useColumn(m - j - 1, diagonal + 8, get(v, j), at(v, j + 1), at(w, j + 1));
    addTo(at(w, j), below + load<f64>(diagonal) * get(v, j));
  }
  addScaled(m, -0.5 * dot(m, v, w), v, w);
  for (let j = 0; j < m; j++) {
    addScaled(m - j, -get(w, j), at(v, j), at(a, j + j * lda));
    addScaled(m - j, -get(v, j), at(w, j), at(a, j + j * lda));
  }
}

/** Leaves each reflector, of length √2 or 0, below the diagonal of the column that it reduced. */
function tridiagonalise(n: i32, a: usize, diagonal: usize, off: usize, work: usize): void {
  for (let k = 0; k < n; k++) {
    set(diagonal, k, get(a, k + k * n));
    const m = n - k - 1;
    if (m === 0) break;
    const v = at(a, k + 1 + k * n);
    const head = load<f64>(v);
    const tail = dot(m - 1, v + 8, v + 8);
    if (tail < NEGLIGIBLE * NEGLIGIBLE) {
      set(off, k, head);
      clear(v, m);
      continue;
    }
    const image = -copysign(Math.sqrt(head * head + tail), head);
    set(off, k, image);
    store<f64>(v, head - image);
    scale(m, 1 / Math.sqrt(image * (image - head)), v);
    reflectBothSides(m, at(v, n), n, v, work);
  }
}

/** Overwrites the reflectors with their product, built from the last one back. */
function accumulate(n: i32, a: usize): void {
  for (let k = n - 1; k >= 0; k--) {
    clear(at(a, k * n), n);
    set(a, k + k * n, 1);
    if (k === 0) break;
    const v = at(a, k + (k - 1) * n);
    for (let j = k; j < n; j++) {
      const column = at(a, k + j * n);
      addScaled(n - k, -dot(n - k, v, column), v, column);
    }
  }
}

/** (x, y) ← (c x + s y, c y − s x) */
function rotate(count: i32, c: f64, s: f64, x: usize, y: usize): void {
  const cosine = f64x2.splat(c);
  const sine = f64x2.splat(s);
  let i = 0;
  for (; i + 2 <= count; i += 2) {
    const first = v128.load(at(x, i));
    const second = v128.load(at(y, i));
    v128.store(at(x, i), f64x2.add(f64x2.mul(cosine, first), f64x2.mul(sine, second)));
    v128.store(at(y, i), f64x2.sub(f64x2.mul(cosine, second), f64x2.mul(sine, first)));
  }
  if (i === count) return;
  const first = get(x, i);
  set(x, i, c * first + s * get(y, i));
  set(y, i, c * get(y, i) - s * first);
}

/** One shifted step on the rows `low` to `high`. It chases a bulge down the tridiagonal matrix. */
function qrStep(low: i32, high: i32, diagonal: usize, off: usize, q: usize, rows: i32): void {
  const last = get(off, high - 1);
  const gap = 0.5 * (get(diagonal, high - 1) - get(diagonal, high));
  const shift = get(diagonal, high) - last * (last / (gap + copysign(Math.hypot(gap, last), gap)));
  let x = get(diagonal, low) - shift;
  let bulge = get(off, low);
  for (let k = low; k < high; k++) {
    let radius = Math.sqrt(x * x + bulge * bulge);
    if (radius < NEGLIGIBLE) radius = Math.hypot(x, bulge);
    const c = radius === 0 ? 1 : x / radius;
    const s = radius === 0 ? 0 : bulge / radius;
    if (k > low) set(off, k - 1, radius);
    const mixed = s * (get(diagonal, k + 1) - get(diagonal, k)) + 2 * c * get(off, k);
    addTo(at(diagonal, k), s * mixed);
    addTo(at(diagonal, k + 1), -s * mixed);
    x = c * mixed - get(off, k);
    set(off, k, x);
    if (k + 1 < high) {
      bulge = s * get(off, k + 1);
      set(off, k + 1, c * get(off, k + 1));
    }
    rotate(rows, c, s, at(q, k * rows), at(q, (k + 1) * rows));
  }
}

/** Whether the link between rows k and k + 1 is lost in the rounding of theirs or the largest entry. */
function splits(diagonal: usize, off: usize, k: i32): bool {
  const neighbours = abs(get(diagonal, k)) + abs(get(diagonal, k + 1));
  return abs(get(off, k)) <= f64.EPSILON * max(neighbours, 1.0 / 16);
}

/**
 * Writes the eigenvalues, in no order, of the n × n matrix whose lower triangle is in `a` and whose
 * largest entry is near 1. With `vectors`, overwrites `a` with the eigenvectors. `work` holds 2n
 * doubles. Returns whether the iteration converged.
 */
export function diagonalise(n: i32, a: usize, values: usize, work: usize, vectors: bool): bool {
  const off = work;
  tridiagonalise(n, a, values, off, at(work, n));
  if (vectors) accumulate(n, a);
  let steps = 0;
  for (let high = n - 1; high > 0; ) {
    let low = high;
    while (low > 0 && !splits(values, off, low - 1)) low--;
    if (low > 0) set(off, low - 1, 0);
    if (low === high) high--;
    else if (steps++ < MAX_STEPS_PER_VALUE * n) qrStep(low, high, values, off, a, vectors ? n : 0);
    else return false;
  }
  return true;
}
