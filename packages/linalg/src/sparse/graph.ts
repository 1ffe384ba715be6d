import type { SymmetricPattern } from "./symmetric.js";

/** The neighbours of vertex v are `neighbours[start[v] … start[v + 1])`. */
export interface Graph {
  readonly size: number;
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
}

/** The graph of a pattern's off-diagonal entries, with vertex i renamed `label[i]` if given. */
export function graphOf(
  { size, columnStart, rowIndex }: SymmetricPattern,
  label?: Int32Array,
): Graph {
  const start = new Int32Array(size + 1);
  for (let j = 0; j < size; j++) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
      if (rowIndex[p] === j) continue;
      start[(label ? label[rowIndex[p]] : rowIndex[p]) + 1]++;
      start[(label ? label[j] : j) + 1]++;
    }
  }
  for (let v = 0; v < size; v++) start[v + 1] += start[v];
  const neighbours = new Int32Array(start[size]);
  const next = start.slice(0, size);
  for (let j = 0; j < size; j++) {
    const b = label ? label[j] : j;
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
      if (rowIndex[p] === j) continue;
      const a = label ? label[rowIndex[p]] : rowIndex[p];
      neighbours[next[a]++] = b;
      neighbours[next[b]++] = a;
    }
  }
  return { size, start, neighbours };
}
