// Triangular solves of one vector against an m × n panel [L11; L21] with leading dimension m. Four
// columns go together, so that the vector is read once for every four columns of the panel.
import { addTo, at } from "./memory";
import { addScaled, dot, lessScaled, sumOfLanes } from "./vector";

/** Forward substitution in the columns from `first` to `last`, on the rows above `end`. */
function forwardColumns(first: i32, last: i32, end: i32, m: i32, l: usize, x: usize): void {
  for (let j = first; j < last; j++) {
    const diagonal = at(l, j + j * m);
    // The reciprocal does not wait for earlier columns, as a division would.
    const value = load<f64>(at(x, j)) * (1 / load<f64>(diagonal));
    store<f64>(at(x, j), value);
    for (let i = j + 1; i < end; i++) addTo(at(x, i), -value * load<f64>(at(diagonal, i - j)));
  }
}

/** x1 ← L11⁻¹ x1, then x2 ← x2 − L21 x1. */
export function forwardPanel(m: i32, n: i32, l: usize, x: usize): void {
  let j = 0;
  for (; j + 4 <= n; j += 4) {
    const top = j + 4 + (m & 1);
    forwardColumns(j, j + 4, top, m, l, x);
    const solved = at(x, j);
    for (let i = top; i < m; i += 2) {
      const row = at(l, i + j * m);
      let rest = lessScaled(v128.load(at(x, i)), v128.load(row), solved);
      rest = lessScaled(rest, v128.load(at(row, m)), solved + 8);
      rest = lessScaled(rest, v128.load(at(row, 2 * m)), solved + 16);
      v128.store(at(x, i), lessScaled(rest, v128.load(at(row, 3 * m)), solved + 24));
    }
  }
  for (; j < n; j++) {
    forwardColumns(j, j + 1, j + 1, m, l, x);
    addScaled(m - j - 1, -load<f64>(at(x, j)), at(l, j + 1 + j * m), at(x, j + 1));
  }
}

/** x1 ← L11⁻ᵀ (x1 − L21ᵀ x2). */
export function backwardPanel(m: i32, n: i32, l: usize, x: usize): void {
  const whole = n & ~3;
  for (let j = n - 1; j >= whole; j--) {
    const diagonal = at(l, j + j * m);
    const rest = load<f64>(at(x, j)) - dot(m - j - 1, diagonal + 8, at(x, j + 1));
    store<f64>(at(x, j), rest / load<f64>(diagonal));
  }
  for (let j = whole - 4; j >= 0; j -= 4) {
    const top = j + 4 + (m & 1);
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    // Upwards, so that the entries solved last are needed last.
    for (let i = m - 2; i >= top; i -= 2) {
      const row = at(l, i + j * m);
      const known = v128.load(at(x, i));
      a = f64x2.add(a, f64x2.mul(known, v128.load(row)));
      b = f64x2.add(b, f64x2.mul(known, v128.load(at(row, m))));
      c = f64x2.add(c, f64x2.mul(known, v128.load(at(row, 2 * m))));
      d = f64x2.add(d, f64x2.mul(known, v128.load(at(row, 3 * m))));
    }
    addTo(at(x, j), -sumOfLanes(a));
    addTo(at(x, j + 1), -sumOfLanes(b));
    addTo(at(x, j + 2), -sumOfLanes(c));
    addTo(at(x, j + 3), -sumOfLanes(d));
    for (let k = j + 3; k >= j; k--) {
      const column = at(l, k * m);
      let rest = load<f64>(at(x, k));
      for (let i = top - 1; i > k; i--) rest -= load<f64>(at(column, i)) * load<f64>(at(x, i));
      store<f64>(at(x, k), rest * (1 / load<f64>(at(column, k))));
    }
  }
}
