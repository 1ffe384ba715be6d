import type { Fit } from "@partialpool/regression";
import { type LoadOptions, loadFit } from "@partialpool/regression/load";
import { InputError, type Table } from "@partialpool/tables";
import { asText, foldLabel } from "@partialpool/tables/internal";
import type { DataFlags } from "./data-flags.js";
import { readBytes, readTable } from "./files.js";
import { kindOf } from "./saved-kinds.js";

export function openFit(path: string, options: LoadOptions = {}): Fit {
  return loadFit(readBytes(path), { name: path, ...options });
}

/** A label that is a fitted one but for its case or spacing would pass for a new group. */
function withFittedSpelling(
  table: Table,
  { name, counts = [] }: Fit["sample"]["columns"][number],
  flags: DataFlags,
): Table {
  if (counts.length === 0 || !table.has(name)) return table;
  const fitted = new Set(counts.map(([label]) => label));
  const byFold = new Map([...fitted].map((label) => [foldLabel(label), label]));
  const { codes, levels } = asText(table.column(name));
  const spelled = levels.map((level) =>
    fitted.has(level) ? level : (byFold.get(foldLabel(level)) ?? level),
  );
  const k = levels.findIndex((level, j) => level !== spelled[j]);
  if (k < 0) return table;
  if (flags.mergeLabels)
    return table.with(
      name,
      Array.from(codes, (code) => spelled[code]),
    );
  throw new InputError(
    `In column "${name}", ${table.locate(codes.indexOf(k))} has "${levels[k]}", which differs from the fitted "${spelled[k]}" only in case, spacing or zero padding. If they are one, spell them alike (--merge-labels); if not, give the new one another name.`,
  );
}

/** Reads a table with the column types that the fit had, which a few new rows might not reveal. */
export async function readLike({ sample }: Fit, path: string, flags: DataFlags): Promise<Table> {
  // Where numbers are labels, a new one may be any text.
  const certain = sample.columns.filter(
    ({ kind, counts, dates }) => kind === "text" || dates || !counts,
  );
  const types = certain.map(({ name, kind, dates }) => [name, dates ? "date" : kind] as const);
  const table = await readTable(path, flags, Object.fromEntries(types));
  return sample.columns.reduce((own, column) => withFittedSpelling(own, column, flags), table);
}

/**
 * The same for a fit of another kind: labels stay labels, even where they would pass for numbers.
 * `grouped` is its regression, if it has groups for which a respelled label could pass as new.
 */
export async function readLikeColumns(
  columns: Readonly<Record<string, "text" | "number">>,
  path: string,
  flags: DataFlags,
  grouped?: Fit,
): Promise<Table> {
  const labels = Object.entries(columns).filter(([, kind]) => kind === "text");
  const table = await readTable(path, flags, Object.fromEntries(labels));
  const known = grouped?.sample.columns ?? [];
  return known.reduce((own, column) => withFittedSpelling(own, column, flags), table);
}

async function loaderOf(saved: Uint8Array): Promise<typeof loadFit> {
  if (kindOf(saved) !== "transformation") return loadFit;
  const { loadTransformationFit } = await import("@partialpool/transformation-models");
  return (source, options) => loadTransformationFit(source, options).regression;
}

/** Opens a regression or transformation fit, with the fitted table of `--data` if that is given. */
export async function openWithRows(
  path: string,
  terms: LoadOptions["terms"],
  flags: DataFlags & { readonly data?: string },
): Promise<Fit> {
  const saved = readBytes(path);
  const load = await loaderOf(saved);
  const fit = load(saved, { name: path, terms });
  if (!flags.data) return fit;
  return load(saved, { name: path, terms, data: await readLike(fit, flags.data, flags) });
}
