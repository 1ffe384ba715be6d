// Which common correlations two or three multinomial vectors can have (Kurada 2011, chapter 4). The
// correlation is that of any two indicators at different visits, those of the last category apart.
import { pairsOf } from "@partialpool/copulas/internal";
import { symmetricEigenvalues, tabulate } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { maximiseLast } from "./simplex.js";

type Margins = readonly (readonly number[])[];

export interface CorrelationBounds {
  /** The correlations that some joint table has. Both ends are attained. */
  readonly feasible: { readonly lower: number; readonly upper: number };
  /** Those between which the correlation matrix is positive definite. */
  readonly positiveDefinite: { readonly lower: number; readonly upper: number };
}

export interface TableCell {
  /** The category of each vector, from 0. */
  readonly categories: readonly number[];
  readonly probability: number;
}

const MOST_CELLS = 512;
const spread = (p: number): number => Math.sqrt(p * (1 - p));

/** The cells of the table of independence. */
function independentCells(margins: Margins): TableCell[] {
  if (margins.length < 2 || margins.length > 3)
    throw new InputError(
      `margins must hold two or three lists of probabilities, got ${margins.length}.`,
    );
  const bad = margins.findIndex(
    (margin) =>
      margin.length < 2 || !margin.every((p) => p > 0) || Math.abs(sum(margin) - 1) > 1e-9,
  );
  if (bad >= 0) {
    throw new InputError(
      `Margin ${bad + 1} must hold two or more positive probabilities that sum to 1, got ${margins[bad].join(", ")}.`,
    );
  }
  if (margins.reduce((cells, { length }) => cells * length, 1) > MOST_CELLS)
    throw new InputError(
      `The joint table may have ${MOST_CELLS} cells at most. Merge some categories.`,
    );
  return margins.reduce<TableCell[]>(
    (cells, margin) =>
      cells.flatMap(({ categories, probability }) =>
        margin.map((p, k) => ({ categories: [...categories, k], probability: probability * p })),
      ),
    [{ categories: [], probability: 1 }],
  );
}

/** The correlation furthest from 0 on one side, with a table that has it. */
function extreme(
  margins: Margins,
  cells: readonly TableCell[],
  sign: number,
): { rho: number; table: number[] } {
  const indicators = margins.flatMap((margin, j) =>
    margin.slice(0, -1).map((p, k) => ({ j, k, p })),
  );
  const moment = (of: typeof indicators, perRho: number): number[] => [
    ...cells.map(({ categories }) => Number(of.every(({ j, k }) => categories[j] === k))),
    -sign * perRho,
    of.reduce((product, { p }) => product * p, 1),
  ];
  const crossed = pairsOf(indicators).filter(([a, b]) => a.j !== b.j);
  const table = maximiseLast([
    moment([], 0),
    ...indicators.map((one) => moment([one], 0)),
    ...crossed.map((two) => moment(two, spread(two[0].p) * spread(two[1].p))),
  ]);
  return { rho: sign * table[cells.length], table };
}

export function correlationBounds(margins: Margins): CorrelationBounds {
  const cells = independentCells(margins);
  // The root of Q = 1′R⁻¹1, where R holds the correlations within a vector.
  const roots = margins.map((margin) => {
    const kept = margin.slice(0, -1);
    return Math.sqrt(
      sum(kept.map((p) => 1 - p)) + sum(kept.map(spread)) ** 2 / margin[kept.length],
    );
  });
  const size = margins.length;
  const values = symmetricEigenvalues(
    tabulate(size, size, (i, j) => (i === j ? 0 : roots[i] * roots[j])),
  );
  return {
    feasible: { lower: extreme(margins, cells, -1).rho, upper: extreme(margins, cells, 1).rho },
    positiveDefinite: { lower: -1 / values[0], upper: -1 / values[size - 1] },
  };
}

/** A joint table with these margins and this common correlation. For two vectors it is the only one. */
export function correlatedTable(margins: Margins, rho: number): TableCell[] {
  const cells = independentCells(margins);
  const furthest = extreme(margins, cells, rho < 0 ? -1 : 1);
  const share = rho / furthest.rho;
  if (!(share <= 1 + 1e-9)) {
    throw new InputError(
      `No table with these margins has the correlation ${rho}. The limit on that side is ${furthest.rho}.`,
    );
  }
  const weight = Math.min(share, 1);
  return cells.map(({ categories, probability }, cell) => ({
    categories,
    probability: (1 - weight) * probability + weight * furthest.table[cell],
  }));
}
