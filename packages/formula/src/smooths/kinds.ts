// The built-in kinds of term, and the two that carry what a formula cannot hold.
import type { GeoJsonOptions } from "@partialpool/splines-and-penalties";
import { Table, type TableLike } from "@partialpool/tables";
import { columnsOf } from "../syntax/expression.js";
import type { TermKind } from "../term.js";
import { GAUSSIAN_PROCESS } from "../terms/gaussian-process.js";
import { refineLocally } from "./adaptive.js";
import { learnSmooths, type Supplies } from "./learn.js";
import { graphFrom, type Neighbours } from "./neighbours.js";
import { RANDOM_WALK } from "./random-walk.js";
import { dataArguments } from "./settings.js";
import { evaluateSmooth, type SmoothTerm } from "./term.js";
import { TRUNCATED_LINES } from "./truncated-lines.js";

interface SmoothKind extends TermKind<SmoothTerm> {
  readonly supplies: Supplies;
}

/** Asks each kind in turn, so that s() and te() can use a map too, and a model can have several. */
function suppliesOf(kinds: readonly TermKind[]): Supplies {
  const all = kinds.flatMap((kind) => (kind as Partial<SmoothKind>).supplies ?? []);
  const first = <T>(ask: (supplies: Supplies) => T | undefined): T | undefined =>
    all.reduce<T | undefined>((found, supplies) => found ?? ask(supplies), undefined);
  return {
    graph: (column) => first((supplies) => supplies.graph?.(column)),
    knots: (columns) => first((supplies) => supplies.knots?.(columns)),
  };
}

function smoothKind(id: string, supplies: Supplies = {}): SmoothKind {
  const kind: SmoothKind = {
    id,
    supplies,
    columns: (call) => columnsOf(...dataArguments(call)),
    learn: (call, table, kinds = [kind]) => learnSmooths(call, table, suppliesOf(kinds)),
    evaluate: evaluateSmooth,
    refine: refineLocally,
  };
  return kind;
}

export const SMOOTH_KINDS: readonly TermKind[] = [
  ...["s", "te", "mrf", "kriging"].map((id) => smoothKind(id)),
  TRUNCATED_LINES,
  RANDOM_WALK,
  GAUSSIAN_PROCESS,
];

export interface MrfOptions extends GeoJsonOptions {
  readonly neighbours: Neighbours;
  /** The column of regions that this map is for, if the model has several maps. */
  readonly column?: string;
}

/** Gives `mrf(region)` its map. A fitted term keeps the graph, and predicts without this. */
export function mrf({ neighbours, column, ...options }: MrfOptions): TermKind {
  return smoothKind("mrf", {
    graph: (name) => ((column ?? name) === name ? graphFrom(neighbours, name, options) : undefined),
  });
}

export interface KrigingTermOptions {
  /** One row for each knot, and a column for each covariate, named as in the formula. */
  readonly knots: TableLike;
}

/** Gives `kriging(x, y)` its knots. */
export function kriging({ knots }: KrigingTermOptions): TermKind {
  const table = Table.from(knots, "the knots");
  return smoothKind("kriging", {
    knots: (columns) => columns.map((name) => Array.from(table.numbers(name))),
  });
}
