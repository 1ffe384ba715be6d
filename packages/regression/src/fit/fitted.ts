// What a fit is made of, whether an engine has just run or a file has been read.
import type { Family } from "@partialpool/distributions";
import type { TermKind } from "@partialpool/formula";
import type { Table } from "@partialpool/tables";
import type { Estimates } from "../engine.js";
import type { Model, Specification } from "../model/model.js";
import type { Posterior } from "../posterior/posterior.js";
import type { Criteria } from "./criteria.js";
import type { SampleSummary } from "./sample.js";
import type { TermSummary } from "./term-table.js";

/** All that prediction needs. */
export interface Fitted {
  readonly model: Specification;
  readonly family: Family;
  readonly kinds: readonly TermKind[];
  readonly posterior: Posterior;
  /** Those of the sample, which a new fit works out when they are first read. */
  designMeans(): Float64Array;
}

/** A fit's results as plain data. A new fit works out the last three when they are first read. */
export interface FitRecord {
  readonly engine: string;
  readonly model: Specification;
  readonly estimates: Omit<Estimates, "model">;
  readonly rowsUsed: number;
  readonly sample: SampleSummary;
  readonly criteria: Criteria;
  readonly terms: readonly TermSummary[];
}

export interface FittedRows {
  /** The table that was fitted, gaps and all. */
  readonly table: Table;
  readonly used: Table;
  readonly model: Model;
}

export function once<Value>(compute: () => Value): () => Value {
  let kept: { value: Value } | undefined;
  return () => {
    kept ??= { value: compute() };
    return kept.value;
  };
}
