import type { Fit } from "@partialpool/regression";
import { type LoadOptions, loadFit } from "@partialpool/regression/load";
import type { Table } from "@partialpool/tables";
import type { DataFlags } from "./data-flags.js";
import { readBytes, readTable } from "./files.js";
import { kindOf } from "./saved-kinds.js";

export function openFit(path: string, options: LoadOptions = {}): Fit {
  return loadFit(readBytes(path), { name: path, ...options });
}

/** Reads a table with the column types that the fit had, which a few new rows might not reveal. */
export function readLike({ sample }: Fit, path: string, flags: DataFlags): Promise<Table> {
  // Where numbers are labels, a new one may be any text.
  const certain = sample.columns.filter(({ kind, counts }) => kind === "text" || !counts);
  const types = Object.fromEntries(certain.map(({ name, kind }) => [name, kind]));
  return readTable(path, flags, types);
}

/** The same for a fit that is not a regression: labels stay labels, even where they would pass for numbers. */
export function readLikeColumns(
  columns: Readonly<Record<string, "text" | "number">>,
  path: string,
  flags: DataFlags,
): Promise<Table> {
  const labels = Object.entries(columns).filter(([, kind]) => kind === "text");
  return readTable(path, flags, Object.fromEntries(labels));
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
