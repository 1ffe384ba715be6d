// The content of a saved regression. Fields are picked one by one, so that whatever else a fit
// comes to hold in memory, rows above all, never reaches a file by accident.
import type { Design } from "@partialpool/formula";
import { type Column, Table } from "@partialpool/tables";
import type { FitRecord } from "../fit/fitted.js";
import type { Specification } from "../model/model.js";
import { pack, type SavedKind, unpack } from "./envelope.js";

/** A change to the content, or to what a term's basis means, needs a migration here and a new file among the tests' fixtures. */
const REGRESSION: SavedKind = { id: "regression", migrations: [] };

interface Content extends Omit<FitRecord, "model"> {
  /** Terms are kept once, in the blocks. */
  readonly model: Omit<Specification, "designs"> & { designs: Omit<Design, "terms">[] };
  readonly rows?: readonly (readonly [name: string, column: Column])[];
}

export function saveRecord(record: FitRecord, table: Table | undefined): string {
  const { engine, rowsUsed, sample, criteria, terms } = record;
  const { family, formulas, outcome, starts, blocks, size, fixed, shrinkage } = record.model;
  const designs = record.model.designs.map(({ terms: _, ...rest }) => rest);
  const { logLik, summaries, edf, warnings, priors, optimiser, sampler, posterior } =
    record.estimates;
  const { variational, moments } = record.estimates;
  const content: Content = {
    engine,
    rowsUsed,
    criteria,
    terms,
    sample,
    model: { family, formulas, outcome, designs, starts, blocks, size, fixed, shrinkage },
    estimates: {
      logLik,
      summaries,
      edf,
      warnings,
      priors,
      optimiser,
      sampler,
      posterior,
      variational,
      moments,
    },
    rows: table?.names.map((name) => [name, table.column(name)]),
  };
  return pack(REGRESSION, content);
}

export function loadRecord(
  source: string | Uint8Array,
  name: string,
): { record: FitRecord; table?: Table } {
  const { model, rows, ...rest } = unpack(REGRESSION, source, name) as Content;
  const designs = model.designs.map((design, k) => ({
    ...design,
    terms: model.blocks.filter(({ predictor }) => predictor === k).map(({ term }) => term),
  }));
  return {
    record: { ...rest, model: { ...model, designs } },
    table: rows && new Table(new Map(rows), rest.sample.name),
  };
}
