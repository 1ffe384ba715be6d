// Fitting and loading.
import { columnsOf } from "@partialpool/formula/internal";
import type { Fit } from "@partialpool/regression";
import { once, refuseWithoutRows, unpack } from "@partialpool/regression/internal";
import { InputError, Table, type TableLike } from "@partialpool/tables";
import { build } from "../model/build.js";
import { checkRows, obstacleOf, remember } from "../regression/fit.js";
import { assemble, type Content, SAVED, type Saved } from "./assemble.js";
import type { TransformationFit, TransformationOptions } from "./contract.js";
import { estimate } from "./estimate.js";
import { sampleOf } from "./estimates.js";
import { settingsOf } from "./settings.js";

function refitter({ settings, estimates }: Content, table: Table | undefined): Fit["refit"] {
  return async (changes) => {
    const {
      data = table,
      formula = settings.formula,
      onProgress,
      signal,
      family,
      engine,
    } = changes;
    const odd = Object.entries({
      family: family && !family.id.startsWith("transformation-"),
      engine: engine && engine.id !== estimates.engine,
      priors: changes.priors?.length,
      terms: changes.terms?.length,
      "fixed scales": Object.keys(changes.fixed ?? {}).length,
    }).find(([, changed]) => changed);
    if (odd)
      throw new InputError(
        `A refit of a transformation model cannot change its ${odd[0]}. Call fitTransformation again.`,
      );
    const options = { ...settings, formula, engine: engine ?? settings.engine, onProgress, signal };
    return (await fitTransformation({ ...options, data: data ?? refuseWithoutRows() })).regression;
  };
}

/** Fits P(Y ≤ y | x) = F(h(y | x)), with an increasing h, to one response or to several. */
export async function fitTransformation(
  options: TransformationOptions,
): Promise<TransformationFit> {
  const table = Table.from(options.data);
  const settings = settingsOf(options);
  const { specification, engine, used, warnings } = build(table, settings);
  const found = await estimate(specification, engine, sampleOf(specification, used), {
    ...options,
    ...settings,
  });
  const estimates = { ...found, warnings: [...warnings, ...found.warnings] };
  const read = [
    ...specification.columns,
    ...columnsOf(...specification.margins.map(({ outcome }) => outcome.value)),
  ];
  const columns = Object.fromEntries(read.map((name) => [name, used.column(name).kind]));
  const content = { specification, estimates, rowsUsed: used.rows, columns, settings };
  const remembered = once(() =>
    obstacleOf(specification) ? undefined : remember(specification, table),
  );
  return assemble(content, { table, remembered, refit: refitter(content, table) });
}

/** Opens what `save()` gave, as text or as its UTF-8 bytes. */
export function loadTransformationFit(
  source: string | Uint8Array,
  {
    name = "The saved fit",
    data,
  }: {
    /** How messages refer to it. */
    readonly name?: string;
    /** The table that was fitted, for whatever needs its rows. */
    readonly data?: TableLike;
  } = {},
): TransformationFit {
  const { remembered, ...content } = unpack(SAVED, source, name) as Saved;
  const table = data && Table.from(data);
  if (table && remembered) checkRows(content.specification, table, remembered);
  return assemble(content, {
    table,
    remembered: () => remembered,
    refit: refitter(content, table),
  });
}
