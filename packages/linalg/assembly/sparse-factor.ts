// The numeric phase of supernodal Cholesky.
import { factorPanel } from "./cholesky";
import { addTo, at, clear, readInt, writeInt } from "./memory";
import { addProduct, subtractSquare } from "./product";
import { firstColumnOf, heightOf, ownerOf, panelOf, rowsOf, widthOf } from "./supernodes";

/** Most columns of small descendants that wait for one shared product. */
export const BATCH_COLUMNS: i32 = 128;

/** One scattered update takes about as long as this many multiply-adds in the product kernel. */
const SCATTER_COST: f64 = 8;

/** Subtracts source × sourceᵀ (its first `inside` columns) from the rows and columns it maps to. */
function scatterUpdate(
  source: usize,
  lds: i32,
  width: i32,
  rows: usize,
  count: i32,
  inside: i32,
  position: usize,
  target: usize,
  ldt: i32,
  work: usize,
): void {
  if (width > 1) {
    clear(work, count * inside);
    addProduct(count, inside, width, 1, source, 1, lds, source, 1, lds, work, count, true);
  }
  for (let j = 0; j < inside; j++) {
    const column = at(target, readInt(position, readInt(rows, j)) * ldt);
    const from = width > 1 ? at(work, j * count) : source;
    const factor = width > 1 ? -1.0 : -load<f64>(at(source, j));
    for (let i = j; i < count; i++) {
      addTo(at(column, readInt(position, readInt(rows, i))), factor * load<f64>(at(from, i)));
    }
  }
}

/** Subtracts the square of the first `count` columns of `batch`, which are zero above row `top`. */
function subtractBatch(
  height: i32,
  width: i32,
  top: i32,
  count: i32,
  batch: usize,
  panel: usize,
): void {
  const corner = at(panel, top + top * height);
  subtractSquare(height - top, width - top, count, at(batch, top), height, corner, height);
}

/** Queues `node` at the supernode that owns its row number `from`, the next one it updates. */
function enqueue(node: i32, from: i32, head: usize, next: usize, cursor: usize): void {
  if (from >= heightOf(node)) return;
  const target = ownerOf(readInt(rowsOf(node, from), 0));
  writeInt(cursor, node, from);
  writeInt(next, node, readInt(head, target));
  writeInt(head, target, node);
}

/**
 * Left-looking factorisation in place (Ng and Peyton 1993). Crossed group effects give many
 * one-column descendants that each touch most of a dense supernode: those are spread into the
 * columns of `batch` and applied together. Returns -1, or the column whose pivot failed.
 */
export function factorSupernodes(nodes: i32, integers: usize, batch: usize, work: usize): i32 {
  const head = integers;
  const next = head + ((nodes as usize) << 2);
  const cursor = next + ((nodes as usize) << 2);
  const position = cursor + ((nodes as usize) << 2);
  memory.fill(head, 0xff, (nodes as usize) << 2);

  for (let node = 0; node < nodes; node++) {
    const width = widthOf(node);
    const height = heightOf(node);
    const end = firstColumnOf(node + 1);
    const panel = panelOf(node);
    const ownRows = rowsOf(node, 0);
    for (let i = 0; i < height; i++) writeInt(position, readInt(ownRows, i), i);
    const area = (width as f64) * ((height as f64) - 0.5 * (width as f64));

    let batched = 0;
    let top = width;
    for (let child = readInt(head, node); child >= 0; ) {
      const following = readInt(next, child);
      const from = readInt(cursor, child);
      const rows = rowsOf(child, from);
      const childHeight = heightOf(child);
      const childWidth = widthOf(child);
      const count = childHeight - from;
      const source = at(panelOf(child), from);
      let inside = 0;
      while (inside < count && readInt(rows, inside) < end) inside++;
      const touched = (inside as f64) * ((count as f64) - 0.5 * (inside as f64));
      const columns = childWidth as f64;

      if (width >= 4 && area * columns < touched * (columns + SCATTER_COST)) {
        top = min(top, readInt(position, readInt(rows, 0)));
        for (let p = 0; p < childWidth; p++) {
          const column = at(batch, batched * height);
          clear(column, height);
          for (let i = 0; i < count; i++) {
            const value = load<f64>(at(source, i + p * childHeight));
            store<f64>(at(column, readInt(position, readInt(rows, i))), value);
          }
          if (++batched === BATCH_COLUMNS) {
            subtractBatch(height, width, top, batched, batch, panel);
            batched = 0;
          }
        }
      } else {
        scatterUpdate(
          source,
          childHeight,
          childWidth,
          rows,
          count,
          inside,
          position,
          panel,
          height,
          work,
        );
      }
      enqueue(child, from + inside, head, next, cursor);
      child = following;
    }
    subtractBatch(height, width, top, batched, batch, panel);

    const failed = factorPanel(height, width, panel, height);
    if (failed >= 0) return end - width + failed;
    enqueue(node, width, head, next, cursor);
  }
  return -1;
}
