// Numeric work on a supernodal factor. src/sparse/analysis.ts describes the index arrays.
import { factorPanel, solveRightLower } from "./cholesky";
import { addTo, at, clear, readInt, writeInt } from "./memory";
import { addProduct } from "./product";
import { addScaled, dot } from "./vector";

/** Most columns of small descendants that wait for one shared product. */
export const BATCH_COLUMNS: i32 = 128;

/** One scattered update takes about as long as this many multiply-adds in the product kernel. */
const SCATTER_COST: f64 = 8;

let firstColumn: usize = 0;
let rowStart: usize = 0;
let rowIndex: usize = 0;
let valueStart: usize = 0;
let ownerOf: usize = 0;

/** Points the functions below at the structure of one factor. */
export function useSupernodes(
  first: usize,
  rowsFrom: usize,
  rows: usize,
  valuesFrom: usize,
  owner: usize,
): void {
  firstColumn = first;
  rowStart = rowsFrom;
  rowIndex = rows;
  valueStart = valuesFrom;
  ownerOf = owner;
}

function widthOf(node: i32): i32 {
  return readInt(firstColumn, node + 1) - readInt(firstColumn, node);
}

function heightOf(node: i32): i32 {
  return readInt(rowStart, node + 1) - readInt(rowStart, node);
}

function rowsOf(node: i32, from: i32): usize {
  return rowIndex + (((readInt(rowStart, node) + from) as usize) << 2);
}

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

/** Queues `node` at the supernode that owns its row number `from`, the next one it updates. */
function enqueue(node: i32, from: i32, head: usize, next: usize, cursor: usize): void {
  if (from >= heightOf(node)) return;
  const target = readInt(ownerOf, readInt(rowsOf(node, from), 0));
  writeInt(cursor, node, from);
  writeInt(next, node, readInt(head, target));
  writeInt(head, target, node);
}

/**
 * Left-looking factorisation in place (Ng and Peyton 1993). Crossed group effects give many
 * one-column descendants that each touch most of a dense supernode: those are spread into the
 * columns of `batch` and applied together. Returns -1, or the column whose pivot failed.
 */
export function factorSupernodes(
  nodes: i32,
  values: usize,
  integers: usize,
  batch: usize,
  work: usize,
): i32 {
  const head = integers;
  const next = head + ((nodes as usize) << 2);
  const cursor = next + ((nodes as usize) << 2);
  const position = cursor + ((nodes as usize) << 2);
  memory.fill(head, 0xff, (nodes as usize) << 2);

  for (let node = 0; node < nodes; node++) {
    const width = widthOf(node);
    const height = heightOf(node);
    const end = readInt(firstColumn, node + 1);
    const panel = at(values, readInt(valueStart, node));
    const ownRows = rowsOf(node, 0);
    for (let i = 0; i < height; i++) writeInt(position, readInt(ownRows, i), i);
    const area = (width as f64) * ((height as f64) - 0.5 * (width as f64));

    let batched = 0;
    for (let child = readInt(head, node); child >= 0; ) {
      const following = readInt(next, child);
      const from = readInt(cursor, child);
      const rows = rowsOf(child, from);
      const childHeight = heightOf(child);
      const childWidth = widthOf(child);
      const count = childHeight - from;
      const source = at(values, readInt(valueStart, child) + from);
      let inside = 0;
      while (inside < count && readInt(rows, inside) < end) inside++;
      const touched = (inside as f64) * ((count as f64) - 0.5 * (inside as f64));
      const columns = childWidth as f64;

      if (width >= 4 && area * columns < touched * (columns + SCATTER_COST)) {
        for (let p = 0; p < childWidth; p++) {
          const column = at(batch, batched * height);
          clear(column, height);
          for (let i = 0; i < count; i++) {
            const value = load<f64>(at(source, i + p * childHeight));
            store<f64>(at(column, readInt(position, readInt(rows, i))), value);
          }
          if (++batched === BATCH_COLUMNS) {
            addProduct(
              height,
              width,
              batched,
              -1,
              batch,
              1,
              height,
              batch,
              1,
              height,
              panel,
              height,
              true,
            );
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
    addProduct(height, width, batched, -1, batch, 1, height, batch, 1, height, panel, height, true);

    const failed = factorPanel(height, width, panel, height);
    if (failed >= 0) return end - width + failed;
    enqueue(node, width, head, next, cursor);
  }
  return -1;
}

/** Copies the finished inverse at `rows` × `rows` into a full symmetric matrix. */
function gatherInverse(values: usize, rows: usize, count: i32, position: usize, out: usize): void {
  let current = -1;
  for (let j = 0; j < count; j++) {
    const owner = readInt(ownerOf, readInt(rows, j));
    if (owner !== current) {
      current = owner;
      const ownerRows = rowsOf(owner, 0);
      let p = readInt(rows, j) - readInt(firstColumn, owner);
      for (let i = j; i < count; i++) {
        while (readInt(ownerRows, p) < readInt(rows, i)) p++;
        writeInt(position, i, p);
      }
    }
    const column = at(values, readInt(valueStart, owner) + readInt(position, j) * heightOf(owner));
    for (let i = j; i < count; i++) {
      const value = load<f64>(at(column, readInt(position, i)));
      store<f64>(at(out, i + j * count), value);
      store<f64>(at(out, j + i * count), value);
    }
  }
}

/**
 * Overwrites the factor with the entries of the inverse on the same pattern (Takahashi, Fagan and
 * Chin 1973). With Y = L21 L11⁻¹: S21 = −S22 Y and S11 = L11⁻ᵀ L11⁻¹ − Yᵀ S21. `work` holds the
 * square of the tallest supernode.
 */
export function invertSupernodes(nodes: i32, values: usize, position: usize, work: usize): void {
  for (let node = nodes - 1; node >= 0; node--) {
    const width = widthOf(node);
    const height = heightOf(node);
    const below = height - width;
    const panel = at(values, readInt(valueStart, node));
    const s21 = at(panel, width);
    // The stack [L11⁻¹; Y] comes from one solve against [I; L21].
    const stack = work;
    const y = at(stack, width);
    const s22 = at(stack, height * width);
    memory.copy(stack, panel, ((height * width) as usize) << 3);
    for (let j = 0; j < width; j++) {
      clear(at(stack, j * height), width);
      store<f64>(at(stack, j + j * height), 1);
    }
    solveRightLower(height, width, panel, height, stack, height);
    gatherInverse(values, rowsOf(node, width), below, position, s22);
    clear(panel, height * width);
    if (width === 1) {
      for (let p = 0; p < below; p++)
        addScaled(below, -load<f64>(at(y, p)), at(s22, p * below), s21);
      store<f64>(panel, load<f64>(stack) * load<f64>(stack) - dot(below, y, s21));
    } else {
      addProduct(below, width, below, -1, s22, 1, below, y, height, 1, s21, height, false);
      addProduct(width, width, width, 1, stack, height, 1, stack, height, 1, panel, height, true);
      addProduct(width, width, below, -1, y, height, 1, s21, height, 1, panel, height, true);
    }
  }
}
