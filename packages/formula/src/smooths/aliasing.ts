// An unpooled column of a smooth cannot be estimated if earlier unpooled columns span it.
import { columnOf, qr, tabulate, toDense } from "@partialpool/linalg";
import { InputError, type Table } from "@partialpool/tables";
import type { DesignBlock, Penalty, Term } from "../term.js";
import { evaluateLinearTerm, isLinearTerm } from "../terms/linear.js";
import { columnList, fromColumns } from "./matrices.js";
import { precisionPenalty } from "./penalties.js";
import { evaluateSmooth, isSmoothTerm, type SmoothTerm } from "./term.js";

const SAMPLE = 1000;
/** A column this small beside the values that it is summed from is rounding error. */
const CANCELLED = 1e-9;

function leadingColumns(block: DesignBlock, count: number): Float64Array[] {
  const { width, start, values, index, map } = block;
  return Array.from({ length: count }, (_, j) => {
    const column = new Float64Array(index.length);
    if (!map) return column.map((_, i) => values[index[i] * width + j]);
    const weights = columnOf(map, j);
    let [largest, magnitude] = [0, 0];
    for (let i = 0; i < index.length; i++) {
      const d = index[i];
      for (let k = 0; k < width; k++) {
        column[i] += values[d * width + k] * weights[start[d] + k];
        magnitude = Math.max(magnitude, Math.abs(values[d * width + k]));
      }
      largest = Math.max(largest, Math.abs(column[i]));
    }
    const scale = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
    return largest > CANCELLED * magnitude * scale ? column : column.fill(0);
  });
}

/** For each term, those of its unpooled columns that earlier ones span on these rows. */
function findAliased(terms: readonly Term[], table: Table): number[][] {
  const parts = terms.map((term) => {
    if (isLinearTerm(term)) return leadingColumns(evaluateLinearTerm(term, table), term.tileSize);
    const isFree = isSmoothTerm(term) && term.unpooled > 0;
    return isFree ? leadingColumns(evaluateSmooth(term, table), term.unpooled) : [];
  });
  const aliased = new Set(qr(fromColumns(table.rows, parts.flat())).aliased);
  let position = 0;
  return parts.map((columns, t) =>
    [...columns.keys()].filter(() => aliased.has(position++) && isSmoothTerm(terms[t])),
  );
}

function without(term: SmoothTerm, dropped: readonly number[]): SmoothTerm {
  const keep = (_: unknown, j: number): boolean => !dropped.includes(j);
  const unpooled = term.unpooled - dropped.length;
  const size = term.tileSize - dropped.length;
  const shift = (penalty: Penalty): Penalty => {
    if (penalty.kind === "ridge")
      return { ...penalty, coefficients: penalty.coefficients.map((j) => j - dropped.length) };
    if (penalty.kind !== "precision") return penalty;
    const { rows, data } = toDense(penalty.matrix);
    const from = term.unpooled;
    const block = tabulate(rows - from, rows - from, (i, j) => data[from + i + (from + j) * rows]);
    return precisionPenalty(penalty, unpooled, block);
  };
  return {
    ...term,
    coefficients: term.coefficients.filter(keep),
    tileSize: size,
    penalties: term.penalties.map(shift),
    map: fromColumns(term.map.rows, columnList(term.map).filter(keep)),
    unpooled,
    warnings: [
      ...(term.warnings ?? []),
      `Left out ${dropped.length} of the ${term.unpooled} unpooled column(s) of ${term.label}, such as its linear trend: in these rows earlier terms already span them. The term now holds only what those cannot fit.`,
    ],
  };
}

export function dropAliased(terms: readonly Term[], table: Table): readonly Term[] {
  if (!terms.some((term) => isSmoothTerm(term) && term.unpooled > 0)) return terms;
  // What is independent on some rows is independent on all, so a sample usually settles it.
  if (table.rows > 2 * SAMPLE) {
    const rows = Int32Array.from({ length: SAMPLE }, (_, k) => (k * table.rows) / SAMPLE);
    if (findAliased(terms, table.take(rows)).flat().length === 0) return terms;
  }
  const aliased = findAliased(terms, table);
  const reduced = terms.map((term, t) =>
    isSmoothTerm(term) && aliased[t].length > 0 ? without(term, aliased[t]) : term,
  );
  const empty = reduced.find((term) => isSmoothTerm(term) && term.tileSize === 0);
  if (empty) throw new InputError(`Earlier terms span all of ${empty.label}. Remove it.`);
  return reduced;
}
