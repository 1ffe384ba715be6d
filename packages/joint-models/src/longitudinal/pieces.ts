// The low-dimensional densities of which a subject's composite likelihood is made.
import { type Box, pairAt, pairsOf } from "@partialpool/copulas/internal";
import type { Panel } from "../repeated/panel.js";
import type { Association } from "./association.js";
import type { Scores } from "./scores.js";

/** One outcome of one row. */
interface Cell {
  readonly series: number;
  readonly row: number;
  readonly period: number;
  /** Its number in the association. */
  readonly id: number;
}

/** The joint density of a few cells. */
export interface Piece extends Box {
  readonly cells: readonly number[];
  /** It counts in these blocks of moments, with the weight −1 as a denominator. */
  readonly uses: { readonly block: number; readonly weight: number }[];
}

export interface Layout {
  readonly panel: Panel;
  readonly association: Association;
  /** One for each series. With dropout, the first is its indicator's. */
  readonly scores: readonly Scores[];
}

/** The block of a piece that holds no correlation. */
export const NO_BLOCK = -1;

type Add = (cells: readonly Cell[], block: number, weight?: number) => void;

function piecesOf(
  { panel, association, scores }: Layout,
  rows: readonly number[],
  plan: (cells: Cell[], add: Add) => void,
): Piece[] {
  const cells = scores.flatMap(({ lower }, series) =>
    rows
      .filter((row) => !Number.isNaN(lower[row]))
      .map((row) => ({
        series,
        row,
        period: panel.visit[row],
        id: series * association.periods + panel.visit[row],
      })),
  );
  const pieces = new Map<string, Piece>();
  const covered = new Set<Cell>();
  const add: Add = (members, block, weight = 1) => {
    const ids = members.map(({ id }) => id);
    const piece = pieces.get(ids.join()) ?? {
      cells: ids,
      lower: members.map(({ series, row }) => scores[series].lower[row]),
      upper: members.map(({ series, row }) => scores[series].upper[row]),
      uses: [],
    };
    piece.uses.push({ block, weight });
    pieces.set(ids.join(), piece);
    for (const cell of members) covered.add(cell);
  };
  plan(cells, add);
  for (const cell of cells) if (!covered.has(cell)) add([cell], NO_BLOCK);
  return [...pieces.values()];
}

/** Every two cells that can be correlated, each pair a block of its own. */
export function pairwisePieces(layout: Layout, rows: readonly number[]): Piece[] {
  return piecesOf(layout, rows, (cells, add) => {
    for (const [a, b] of pairsOf(cells))
      if (layout.association.linked(a.id, b.id)) add([a, b], pairAt(a.id, b.id));
  });
}

/**
 * Pairs of outcomes given the time of dropout T (Frees et al. 2019, section 3.2), in a block for
 * each period. Pairs within a series, and P(T) itself, are added to inform the serial parameters.
 * Indicators that are independent of a pair cancel, which with no serial dependence leaves the
 * trivariate likelihood of their section 4.
 */
export function dropoutPieces(layout: Layout, rows: readonly number[]): Piece[] {
  const { serial, linked, periods } = layout.association;
  return piecesOf(layout, rows, (cells, add) => {
    // A lattice rule is best with the least likely events first: the outcomes, then the last period.
    const history = cells.filter(({ series }) => series === 0).reverse();
    const outcomes = cells.filter(({ series }) => series > 0);
    const overTime = (a: Cell, b: Cell): boolean =>
      a.series === b.series &&
      linked(a.id, b.id) &&
      (serial[a.series] === "unstructured" || outcomes.indexOf(b) === outcomes.indexOf(a) + 1);
    const pairs = pairsOf(outcomes).filter(([a, b]) => a.period === b.period || overTime(a, b));
    const alone = outcomes.filter((cell) => !pairs.some((pair) => pair.includes(cell)));
    const chained = serial[0] !== "none";
    for (const members of [...pairs, ...alone.map((cell) => [cell])]) {
      const given = history.filter(
        ({ id }) => chained || members.some((cell) => linked(cell.id, id)),
      );
      const { period } = members[members.length - 1];
      add([...members, ...given], period);
      if (chained) add(history, period, -1);
    }
    if (chained) add(history, periods);
  });
}

/** Whether a piece has so many point masses that it needs a lattice rule. */
export function needsLattice({ lower, upper }: Piece): boolean {
  return lower.filter((limit, j) => limit !== upper[j]).length > 3;
}
