/** Rows numbered by group, from 0 to `count` − 1, with −1 for a missing value. */
export interface Coding {
  readonly codes: Int32Array;
  readonly count: number;
}

/** Numbers the distinct values in ascending order. */
export function codeNumbers(values: Float64Array): Coding & { readonly distinct: Float64Array } {
  const sorted = values.toSorted();
  let count = 0;
  for (let i = 0; i < sorted.length && !Number.isNaN(sorted[i]); i++) {
    if (count === 0 || sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  }
  // A search of a million values misses the cache at most steps, so equal-width bins narrow it first.
  // If the range is zero or infinite, all fall in bin 0.
  const least = sorted[0];
  const perUnit = count / (sorted[count - 1] - least);
  const binOf = (value: number): number => ((value - least) * perUnit) | 0;
  const binStart = new Int32Array(count + 2);
  for (let k = 0; k < count; k++) binStart[binOf(sorted[k]) + 1]++;
  for (let bin = 0; bin <= count; bin++) binStart[bin + 1] += binStart[bin];

  const codes = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const bin = binOf(values[i]);
    let low = binStart[bin];
    for (let high = binStart[bin + 1] - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < values[i]) low = middle + 1;
      else high = middle;
    }
    codes[i] = Number.isNaN(values[i]) ? -1 : low;
  }
  return { codes, count, distinct: sorted.slice(0, count) };
}

/** A stable counting sort of `rows` by their code, which leaves out those without one. */
function sortRows(rows: Int32Array, { codes, count }: Coding): Int32Array {
  const start = new Int32Array(count + 1);
  for (let k = 0; k < rows.length; k++) if (codes[rows[k]] >= 0) start[codes[rows[k]] + 1]++;
  for (let code = 0; code < count; code++) start[code + 1] += start[code];
  const sorted = new Int32Array(start[count]);
  for (let k = 0; k < rows.length; k++)
    if (codes[rows[k]] >= 0) sorted[start[codes[rows[k]]]++] = rows[k];
  return sorted;
}

/** Codes for the combinations that occur, and the first row of each. */
export interface Crossing extends Coding {
  readonly firstRow: Int32Array;
}

/** Drops the codes that no row has. */
function compacted({ codes, count }: Coding): Crossing {
  const firstRow = new Int32Array(count).fill(-1);
  for (let i = codes.length - 1; i >= 0; i--) if (codes[i] >= 0) firstRow[codes[i]] = i;
  const renumbered = new Int32Array(count);
  let used = 0;
  for (let code = 0; code < count; code++) {
    if (firstRow[code] < 0) continue;
    renumbered[code] = used;
    firstRow[used++] = firstRow[code];
  }
  const own = new Int32Array(codes.length);
  for (let i = 0; i < own.length; i++) own[i] = codes[i] < 0 ? -1 : renumbered[codes[i]];
  return { codes: own, count: used, firstRow: firstRow.slice(0, used) };
}

/**
 * Numbers the combinations of several codings in lexicographic order, so the numbers do not depend
 * on the order of the rows. Time is linear in the rows. With no codings all rows form one group.
 */
export function crossCodes(codings: readonly Coding[], rows: number): Crossing {
  if (codings.length === 1) return compacted(codings[0]);
  let order: Int32Array = new Int32Array(rows);
  for (let i = 0; i < rows; i++) order[i] = i;
  for (const coding of codings.toReversed()) order = sortRows(order, coding);

  const starts = new Uint8Array(order.length).fill(1, 0, 1);
  for (const { codes } of codings) {
    for (let k = 1; k < order.length; k++)
      if (codes[order[k]] !== codes[order[k - 1]]) starts[k] = 1;
  }
  const codes = new Int32Array(rows).fill(-1);
  const firstRow = new Int32Array(order.length);
  let count = 0;
  for (let k = 0; k < order.length; k++) {
    if (starts[k]) firstRow[count++] = order[k];
    codes[order[k]] = count - 1;
  }
  return { codes, count, firstRow: firstRow.slice(0, count) };
}

/** The entries of `values` at `rows`. */
export function pick<Values extends Float64Array | Int32Array>(
  values: Values,
  rows: ArrayLike<number>,
): Values {
  const picked =
    values instanceof Int32Array ? new Int32Array(rows.length) : new Float64Array(rows.length);
  for (let k = 0; k < rows.length; k++) picked[k] = values[rows[k]];
  return picked as Values;
}
