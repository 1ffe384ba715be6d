// Turns a table into the rows that a prediction needs, with only the terms that it asks for.

import { type Design, isGroupTerm } from "@partialpool/formula";
import { columnsOf } from "@partialpool/formula/internal";
import { completeRows, InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { squeezed } from "../model/fixed.js";
import type { Specification } from "../model/model.js";
import { evaluateRows } from "../model/rows.js";
import type { Focused } from "./focus.js";
import { kindOf, type Part, partsOf } from "./parts.js";
import type { RowOptions } from "./prediction.js";
import type { EvaluatedRows } from "./row-predictor.js";
import { predictorColumns } from "./sample.js";

export interface Selection {
  readonly parts: readonly Pick<Part, "block" | "source">[];
  /** Whether the offsets count. */
  readonly offsets: boolean;
}

export function selectGroups(
  { blocks }: Specification,
  groups: RowOptions["groups"] = true,
): Selection {
  const known = blocks.filter((block) => kindOf(block) === "group").map(({ term }) => term.label);
  const wanted = groups === true ? known : groups || [];
  const odd = wanted.find((name) => !known.includes(name));
  if (odd !== undefined) {
    throw new InputError(
      `The model has no grouping "${odd}". It has ${listLabels([...new Set(known)]) || "none"}.`,
    );
  }
  const parts = blocks
    .map((block, source) => ({ block, source }))
    .filter(({ block }) => kindOf(block) !== "group" || wanted.includes(block.term.label));
  return { parts, offsets: true };
}

export function selectTerm(model: Specification, name = ""): Selection {
  const parts = partsOf(model);
  const part = parts.find((candidate) => squeezed(candidate.name) === squeezed(name));
  if (part) return { parts: [part], offsets: false };
  const names = parts.map((other) => other.name);
  throw new InputError(
    `${name ? `The model has no term "${name}".` : "Name the term to predict."} Its terms are ${listLabels(names, 30) || "intercepts alone"}.`,
  );
}

/** The columns in the expressions that a frozen term holds, wherever it keeps them. */
export function columnsWithin(value: unknown): string[] {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return [];
  if ("type" in value && value.type === "column" && "name" in value) return [String(value.name)];
  return Object.values(value).flatMap(columnsWithin);
}

function columnsFor(model: Specification, { parts, offsets }: Selection): string[] {
  if (offsets && parts.length === model.blocks.length) return predictorColumns(model);
  const ofTerms = parts.flatMap(({ block }) => {
    const found = columnsWithin(block.term);
    const opaque = found.length === 0 && kindOf(block) !== "unpooled";
    return opaque ? model.designs[block.predictor].columns : found;
  });
  return ofTerms.concat(offsets ? columnsOf(...model.designs.flatMap((d) => d.offsets)) : []);
}

function checkGroupings(model: Specification, { parts }: Selection, table: Table): void {
  const groupings = parts.flatMap(({ block: { term } }) =>
    isGroupTerm(term) ? term.grouping : [],
  );
  const absent = columnsOf(...groupings).find((name) => !table.has(name));
  const others = parts.filter(({ block }) => kindOf(block) !== "group");
  if (absent === undefined || columnsFor(model, { parts: others, offsets: true }).includes(absent))
    return;
  throw new InputError(
    `There is no column "${absent}" in ${table.name}, which has ${listLabels(table.names, 30)}. Add it or, for a prediction without group effects, use the option groups (--no-groups).`,
  );
}

const UNREAD: Design = { terms: [], offsets: [], columns: [] };

export interface NewRows extends EvaluatedRows {
  /** The rows with no gaps, and where each stands in the whole table. */
  readonly table: Table;
  readonly positions: ArrayLike<number>;
}

/** `also` names further columns in which a row must have values. */
export function newRows(
  { model: full, kinds, predictors }: Focused,
  whole: Table,
  { parts: chosen, offsets }: Selection,
  also: readonly string[] = [],
): NewRows {
  const matters = (k: number): boolean => predictors?.includes(k) ?? true;
  const model = {
    ...full,
    designs: full.designs.map((design, k) => (matters(k) ? design : UNREAD)),
  };
  const parts = chosen.filter(({ block }) => matters(block.predictor));
  const selection = { parts, offsets };
  const { weights, ...unweighted } = model.outcome;
  const precisions = offsets && weights?.kind === "precision" ? columnsOf(weights.value) : [];
  checkGroupings(model, selection, whole);
  const positions = completeRows(whole, [
    ...new Set([
      ...columnsFor(model, selection),
      ...precisions.filter((name) => whole.has(name)),
      ...also,
    ]),
  ]).rows;
  const table = positions.length === whole.rows ? whole : whole.take(positions);
  const blocks = parts.map(({ block }) => block);
  const designs = model.designs.map((design, k) => ({
    ...design,
    terms: blocks.filter(({ predictor }) => predictor === k).map(({ term }) => term),
    offsets: offsets ? design.offsets : [],
  }));
  const outcome = { ...(offsets ? model.outcome : unweighted), responses: undefined };
  const { rows, unseen, size } = evaluateRows(
    { designs, blocks, size: model.size, outcome },
    table,
    kinds,
  );
  const inModel = unseen.map((tile) => ({ ...tile, block: parts[tile.block].source }));
  return { rows, unseen: inModel, size, table, positions };
}

/** Puts the values of the complete rows back among the gaps. */
export function withGaps(values: Float64Array, { positions }: NewRows, whole: Table): Float64Array {
  const out = new Float64Array(whole.rows).fill(Number.NaN);
  for (let i = 0; i < values.length; i++) out[positions[i]] = values[i];
  return out;
}
