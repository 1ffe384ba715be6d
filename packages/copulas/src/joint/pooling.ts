import {
  type Likelihood,
  type Response,
  type RowArrays,
  type RowLikelihood,
  rowArrays,
} from "@partialpool/distributions";
import { dot } from "@partialpool/linalg";

export function takeResponse<Part extends Response>(part: Part, rows: readonly number[]): Part {
  return { ...part, columns: part.columns.map((y) => Float64Array.from(rows, (i) => y[i])) };
}

/** For discrete responses: each cell's likelihood, from one row for each of its distinct outcomes. */
export function pooledLikelihood(
  parts: readonly Response[],
  cellOfRow: Int32Array,
  cells: number,
  bind: (parts: readonly Response[]) => RowLikelihood,
): Likelihood {
  const columns = parts.flatMap((part) => part.columns);
  const distinct = new Map<string, { row: number; count: number }>();
  cellOfRow.forEach((cell, row) => {
    const key = `${cell} ${columns.map((y) => y[row])}`;
    const entry = distinct.get(key) ?? { row, count: 0 };
    entry.count++;
    distinct.set(key, entry);
  });
  // Sorted, so that not even rounding depends on the order of the rows.
  const kept = [...distinct].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry);
  const rows = kept.map(({ row }) => row);
  const counts = Float64Array.from(kept, ({ count }) => count);
  const cellOf = Int32Array.from(rows, (row) => cellOfRow[row]);
  const inner = bind(parts.map((part) => takeResponse(part, rows)));

  const spread = (eta: RowArrays): RowArrays =>
    eta.map((values) => counts.map((_, r) => values[cellOf[r]]));
  const gather = (from: RowArrays, out: RowArrays): void =>
    out.forEach((totals, k) => {
      totals.fill(0);
      for (let r = 0; r < rows.length; r++) totals[cellOf[r]] += counts[r] * from[k][r];
    });
  const like = (arrays: RowArrays): RowArrays => rowArrays(arrays.length, rows.length);
  const values = new Float64Array(rows.length);
  return {
    rows: cells,
    total(eta) {
      inner.pointwise(spread(eta), values);
      return dot(counts, values);
    },
    derivatives(eta, first, second) {
      const [slopes, curvatures] = [like(first), second && like(second)];
      inner.derivatives(spread(eta), slopes, curvatures);
      gather(slopes, first);
      if (second && curvatures) gather(curvatures, second);
    },
    third(eta, m, out) {
      const slopes = like(out);
      inner.third?.(spread(eta), m, slopes);
      gather(slopes, out);
    },
  };
}
