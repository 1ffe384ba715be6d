// The structure of the sparse factor in use. src/sparse/analysis.ts describes the index arrays.
import { at, readInt } from "./memory";

let firstColumn: usize = 0;
let rowStart: usize = 0;
let rowIndex: usize = 0;
let valueStart: usize = 0;
let owner: usize = 0;
let order: usize = 0;
let entryPosition: usize = 0;
let values: usize = 0;

/**
 * Points the sparse kernels at a factor's values and at its index arrays, which lie one after
 * another in the order below.
 */
export function useSupernodes(nodes: i32, size: i32, panels: usize, indices: usize): void {
  values = panels;
  firstColumn = indices;
  rowStart = firstColumn + 4 * (nodes + 1);
  valueStart = rowStart + 4 * (nodes + 1);
  owner = valueStart + 4 * (nodes + 1);
  order = owner + 4 * size;
  rowIndex = order + 4 * size;
  entryPosition = rowsOf(nodes, 0);
}

export function firstColumnOf(node: i32): i32 {
  return readInt(firstColumn, node);
}

export function widthOf(node: i32): i32 {
  return readInt(firstColumn, node + 1) - readInt(firstColumn, node);
}

export function heightOf(node: i32): i32 {
  return readInt(rowStart, node + 1) - readInt(rowStart, node);
}

/** The address of a supernode's row indices, from number `from` on. */
export function rowsOf(node: i32, from: i32): usize {
  return rowIndex + (((readInt(rowStart, node) + from) as usize) << 2);
}

export function panelOf(node: i32): usize {
  return at(values, readInt(valueStart, node));
}

export function ownerOf(column: i32): i32 {
  return readInt(owner, column);
}

/** The address of the original index of each column. */
export function columnOrder(): usize {
  return order;
}

/** Replaces the factor's values by the `count` entries of a matrix on the analysed pattern. */
export function loadEntries(nodes: i32, count: i32, entries: usize): void {
  const target = values;
  const positions = entryPosition;
  memory.fill(target, 0, panelOf(nodes) - target);
  for (let p = 0; p < count; p++) {
    store<f64>(at(target, readInt(positions, p)), load<f64>(at(entries, p)));
  }
}
