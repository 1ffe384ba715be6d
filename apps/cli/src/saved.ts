import type { Fit } from "@partialpool/regression";
import { type LoadOptions, loadFit } from "@partialpool/regression/load";
import type { Table } from "@partialpool/tables";
import { readBytes, readTables } from "./files.js";
import type { CsvFlags } from "./flags.js";

export function openFit(path: string, options: LoadOptions = {}): Fit {
  return loadFit(readBytes(path), { name: path, ...options });
}

/** Reads a table with the column types that the fit had, which a few new rows might not reveal. */
export function readLike({ sample }: Fit, path: string, flags: CsvFlags): Table {
  // Where numbers are labels, a new one may be any text.
  const certain = sample.columns.filter(({ kind, counts }) => kind === "text" || !counts);
  const types = Object.fromEntries(certain.map(({ name, kind }) => [name, kind]));
  return readTables([path], flags, types)[0];
}

/** Opens a fit, with the fitted table of `--data` if that is given. */
export function openWithRows(
  path: string,
  terms: LoadOptions["terms"],
  flags: CsvFlags & { readonly data?: string },
): Fit {
  const fit = openFit(path, { terms });
  return flags.data ? openFit(path, { terms, data: readLike(fit, flags.data, flags) }) : fit;
}
