import { matrix, qr, transpose } from "@partialpool/linalg";
import { sumBy, type Table } from "@partialpool/tables";
import type { LinearSpec } from "../syntax/expand.js";
import type { DesignBlock, Term } from "../term.js";
import { frequenciesOf } from "../values/frequencies.js";
import {
  type ColumnMoments,
  columnMoments,
  evaluateBasis,
  type LinearBasis,
  learnBasis,
} from "./basis.js";

/** All the unpooled coefficients of one predictor. */
export interface LinearTerm extends Term {
  readonly kind: "linear";
  readonly basis: LinearBasis;
  /** Whether the first coefficient is the intercept. */
  readonly intercept: boolean;
  readonly moments: readonly ColumnMoments[];
  /** Columns left out, here and in every prediction, because earlier ones determine them. */
  readonly aliased: readonly string[];
}

export function isLinearTerm(term: Term): term is LinearTerm {
  return term.kind === "linear";
}

export function learnLinearTerm(spec: LinearSpec, table: Table, keepAliased = false): LinearTerm {
  const full = learnBasis(spec, table);
  const { distinct, values } = evaluateBasis(full, table);
  const { kept, aliased } = keepAliased
    ? { kept: [...full.columns.keys()], aliased: [] }
    : qr(transpose(matrix(full.columns.length, distinct.count, values)));
  const moments = columnMoments(values, sumBy(distinct, frequenciesOf(table)));
  const columns = kept.map((j) => full.columns[j]);
  return {
    kind: "linear",
    label: "unpooled",
    coefficients: columns.map(({ name }) => name),
    tileSize: columns.length,
    penalties: [],
    basis: { ...full, columns },
    intercept: spec.intercept,
    moments: kept.map((j) => moments[j]),
    aliased: aliased.map((j) => full.columns[j].name),
  };
}

export function evaluateLinearTerm({ basis }: LinearTerm, table: Table): DesignBlock {
  const { distinct, values } = evaluateBasis(basis, table);
  return {
    width: basis.columns.length,
    start: new Int32Array(distinct.count),
    values,
    index: distinct.codes,
  };
}
