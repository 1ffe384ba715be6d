// Responses with a few categories each have counts as sufficient statistics.
import {
  type Family,
  type Likelihood,
  type Response,
  type RowArrays,
  type RowLikelihood,
  rowArrays,
} from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import { dot } from "@partialpool/linalg";

/** With more combinations of outcomes than this, the expected information costs too much. */
const MOST_COMBINATIONS = 64;

/** Each response's number of categories, if together they have few combinations. */
export function categoriesOf(families: readonly Family[]): number[] | undefined {
  const sizes = families.map(({ id, margin }) => {
    if (id === "bernoulli") return 2;
    return margin?.support.discrete ? margin.support.upper + 1 : Infinity;
  });
  return sizes.reduce((a, b) => a * b) <= MOST_COMBINATIONS ? sizes : undefined;
}

interface SlotRows {
  readonly cellOf: Int32Array;
  readonly likelihood: RowLikelihood;
  /** From the cells' predictors to these rows'. */
  spread(eta: RowArrays): RowArrays;
  /** As many arrays of zeros, with an entry for each of these rows. */
  like(arrays: RowArrays): RowArrays;
}

/** One row for each of some `slots`, which count the combinations of outcomes cell after cell. */
function slotRows(
  slots: readonly number[],
  sizes: readonly number[],
  bind: (parts: Response[]) => RowLikelihood,
): SlotRows {
  const combinations = sizes.reduce((a, b) => a * b);
  const cellOf = Int32Array.from(slots, (slot) => slot / combinations);
  const codes = (j: number): Float64Array => {
    const stride = sizes.slice(j + 1).reduce((a, b) => a * b, 1);
    return Float64Array.from(slots, (slot) => Math.floor(slot / stride) % sizes[j]);
  };
  return {
    cellOf,
    likelihood: bind(sizes.map((_, j) => ({ columns: [codes(j)] }))),
    spread: (eta: RowArrays): RowArrays =>
      eta.map((values) => Float64Array.from(cellOf, (cell) => values[cell])),
    like: (arrays: RowArrays): RowArrays => rowArrays(arrays.length, slots.length),
  };
}

export function pooledLikelihood(
  parts: readonly Response[],
  sizes: readonly number[],
  cellOfRow: Int32Array,
  cells: number,
  bind: (parts: readonly Response[]) => RowLikelihood,
): Likelihood {
  const all = new Float64Array(sizes.reduce((a, b) => a * b, cells));
  const members = new Float64Array(cells);
  cellOfRow.forEach((cell, i) => {
    all[parts.reduce((slot, { columns: [y] }, j) => slot * sizes[j] + y[i], cell)]++;
    members[cell]++;
  });
  const counts = all.filter((count) => count > 0);
  const { cellOf, likelihood, spread, like } = slotRows(
    [...all.keys()].filter((slot) => all[slot] > 0),
    sizes,
    bind,
  );
  const gather = (from: RowArrays, out: RowArrays): void =>
    out.forEach((totals, k) => {
      totals.fill(0);
      for (let r = 0; r < counts.length; r++) totals[cellOf[r]] += counts[r] * from[k][r];
    });
  let possible: SlotRows | undefined;
  return {
    rows: cells,
    total(eta) {
      const values = new Float64Array(counts.length);
      likelihood.pointwise(spread(eta), values);
      return dot(counts, values);
    },
    derivatives(eta, first, second) {
      const [slopes, curvatures] = [like(first), second && like(second)];
      likelihood.derivatives(spread(eta), slopes, curvatures);
      gather(slopes, first);
      if (second && curvatures) gather(curvatures, second);
    },
    // Engines cannot stand in for it with the cells' scores, which vanish where a cell is fitted exactly.
    expectedSecond(eta, second) {
      possible ??= slotRows([...all.keys()], sizes, bind);
      const [at, scores, logs] = [
        possible.spread(eta),
        possible.like(eta),
        new Float64Array(all.length),
      ];
      possible.likelihood.derivatives(at, scores);
      possible.likelihood.pointwise(at, logs);
      for (const totals of second) totals.fill(0);
      possible.cellOf.forEach((cell, r) => {
        const weight = members[cell] * Math.exp(logs[r]);
        for (let k = 0; weight > 0 && k < eta.length; k++)
          for (let l = 0; l <= k; l++)
            second[pairIndex(k, l)][cell] -= weight * scores[k][r] * scores[l][r];
      });
    },
    third(eta, m, out) {
      const slopes = like(out);
      likelihood.third?.(spread(eta), m, slopes);
      gather(slopes, out);
    },
  };
}
