/**
 * Where a symmetric matrix may be non-zero: its lower triangle, by compressed columns. The rows
 * of column j are `rowIndex[columnStart[j] … columnStart[j + 1])`, ascending.
 */
export interface SymmetricPattern {
  readonly size: number;
  readonly columnStart: Int32Array;
  readonly rowIndex: Int32Array;
}

/** A sparse symmetric matrix as plain data: one value for each entry of its pattern. */
export interface SparseSymmetric extends SymmetricPattern {
  readonly values: Float64Array;
}

export interface Triplets {
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
  /** Omit to build a pattern of zeros. */
  readonly values?: ArrayLike<number>;
}

/** The stable order that sorts `items` by a key in [0, size). */
function sortByKey(items: Int32Array, keys: Int32Array, size: number): Int32Array {
  const start = new Int32Array(size + 1);
  for (let k = 0; k < keys.length; k++) start[keys[k] + 1]++;
  for (let j = 0; j < size; j++) start[j + 1] += start[j];
  const sorted = new Int32Array(items.length);
  for (let k = 0; k < items.length; k++) sorted[start[keys[items[k]]]++] = items[k];
  return sorted;
}

/**
 * Builds a symmetric matrix from entries of either triangle. (i, j) and (j, i) are the same entry,
 * so give only one of them; repeats are summed. The diagonal is always part of the pattern.
 */
export function sparseSymmetric(
  size: number,
  { rows, columns, values }: Triplets,
): SparseSymmetric {
  const given = rows.length;
  if (columns.length !== given || (values && values.length !== given)) {
    throw new RangeError("Triplets need as many columns and values as rows.");
  }
  const high = new Int32Array(given + size);
  const low = new Int32Array(given + size);
  for (let k = 0; k < given; k++) {
    high[k] = Math.max(rows[k], columns[k]);
    low[k] = Math.min(rows[k], columns[k]);
    if (!(low[k] >= 0 && high[k] < size && low[k] + high[k] === rows[k] + columns[k])) {
      throw new RangeError(
        `Entry ${k} at (${rows[k]}, ${columns[k]}) is outside a ${size} × ${size} matrix.`,
      );
    }
  }
  for (let j = 0; j < size; j++) {
    high[given + j] = j;
    low[given + j] = j;
  }
  const order = sortByKey(
    sortByKey(
      high.map((_, k) => k),
      high,
      size,
    ),
    low,
    size,
  );

  const columnStart = new Int32Array(size + 1);
  const rowIndex = new Int32Array(order.length);
  const sums = new Float64Array(order.length);
  let count = 0;
  for (let p = 0; p < order.length; p++) {
    const k = order[p];
    if (p === 0 || high[k] !== high[order[p - 1]] || low[k] !== low[order[p - 1]]) {
      rowIndex[count++] = high[k];
    }
    columnStart[low[k] + 1] = count;
    if (values && k < given) sums[count - 1] += values[k];
  }
  return { size, columnStart, rowIndex: rowIndex.slice(0, count), values: sums.slice(0, count) };
}

/** The position of entry (i, j) among the values, or -1 if it is not in the pattern. */
export function entryIndex(
  { columnStart, rowIndex }: SymmetricPattern,
  i: number,
  j: number,
): number {
  const column = Math.min(i, j);
  return findSorted(rowIndex, columnStart[column], columnStart[column + 1], Math.max(i, j));
}

/** The position of `value` in the ascending run `sorted[from … to)`, or -1. */
export function findSorted(sorted: Int32Array, from: number, to: number, value: number): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low < to && sorted[low] === value ? low : -1;
}

/** The product A x. `out` must not be `x`. */
export function multiplySymmetric(
  { size, columnStart, rowIndex, values }: SparseSymmetric,
  x: Float64Array,
  out: Float64Array = new Float64Array(size),
): Float64Array {
  out.fill(0);
  for (let j = 0; j < size; j++) {
    let sum = 0;
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
      const i = rowIndex[p];
      sum += values[p] * x[i];
      if (i !== j) out[i] += values[p] * x[j];
    }
    out[j] += sum;
  }
  return out;
}
