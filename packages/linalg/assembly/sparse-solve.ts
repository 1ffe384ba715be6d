// One vector against a supernodal factor R = Pᵀ L. Each function overwrites `x`; `work` holds the
// vector and the tallest supernode.
import { addTo, at, readInt } from "./memory";
import { backwardPanel, forwardPanel } from "./panel-solve";
import { columnOrder, firstColumnOf, heightOf, panelOf, rowsOf, widthOf } from "./supernodes";
import { dot } from "./vector";

function gather(count: i32, from: usize, indices: usize, to: usize): void {
  for (let i = 0; i < count; i++) store<f64>(at(to, i), load<f64>(at(from, readInt(indices, i))));
}

function scatter(count: i32, from: usize, indices: usize, to: usize): void {
  for (let i = 0; i < count; i++) store<f64>(at(to, readInt(indices, i)), load<f64>(at(from, i)));
}

/** Σ values[i] x[indices[i]], in two sums so that one addition need not wait for the last. */
function sparseDot(count: i32, values: usize, indices: usize, x: usize): f64 {
  let even = 0.0;
  let odd = 0.0;
  let i = 0;
  for (; i + 2 <= count; i += 2) {
    even += load<f64>(at(values, i)) * load<f64>(at(x, readInt(indices, i)));
    odd += load<f64>(at(values, i + 1)) * load<f64>(at(x, readInt(indices, i + 1)));
  }
  if (i < count) even += load<f64>(at(values, i)) * load<f64>(at(x, readInt(indices, i)));
  return even + odd;
}

/** x ← R⁻¹ x */
export function forwardSupernodes(nodes: i32, x: usize, work: usize): void {
  const size = firstColumnOf(nodes);
  memory.copy(work, x, at(0, size));
  gather(size, work, columnOrder(), x);
  for (let node = 0; node < nodes; node++) {
    const height = heightOf(node);
    const rows = rowsOf(node, 0);
    const panel = panelOf(node);
    if (widthOf(node) > 1) {
      gather(height, x, rows, work);
      forwardPanel(height, widthOf(node), panel, work);
      scatter(height, work, rows, x);
      continue;
    }
    const own = at(x, readInt(rows, 0));
    const value = load<f64>(own) / load<f64>(panel);
    store<f64>(own, value);
    for (let i = 1; i < height; i++) {
      addTo(at(x, readInt(rows, i)), -value * load<f64>(at(panel, i)));
    }
  }
}

/** x ← R⁻ᵀ x */
export function backwardSupernodes(nodes: i32, x: usize, work: usize): void {
  for (let node = nodes - 1; node >= 0; node--) {
    const height = heightOf(node);
    const rows = rowsOf(node, 0);
    const panel = panelOf(node);
    if (widthOf(node) > 1) {
      gather(height, x, rows, work);
      backwardPanel(height, widthOf(node), panel, work);
      scatter(widthOf(node), work, rows, x);
      continue;
    }
    const own = at(x, readInt(rows, 0));
    const rest = load<f64>(own) - sparseDot(height - 1, panel + 8, rows + 4, x);
    store<f64>(own, rest / load<f64>(panel));
  }
  const size = firstColumnOf(nodes);
  memory.copy(work, x, at(0, size));
  scatter(size, work, columnOrder(), x);
}

/** x ← Rᵀ x */
export function whitenSupernodes(nodes: i32, x: usize, work: usize): void {
  const size = firstColumnOf(nodes);
  const local = at(work, size);
  gather(size, x, columnOrder(), work);
  for (let node = 0; node < nodes; node++) {
    const height = heightOf(node);
    gather(height, work, rowsOf(node, 0), local);
    for (let j = 0; j < widthOf(node); j++) {
      const product = dot(height - j, at(panelOf(node), j + j * height), at(local, j));
      store<f64>(at(x, firstColumnOf(node) + j), product);
    }
  }
}
