import type { Neighbours } from "@partialpool/formula";
import { InputError, readTable } from "@partialpool/tables";
import type { DataFlags } from "./data-flags.js";
import { readBytes } from "./files.js";
import { fileOf, readOptions } from "./read-options.js";

/** Reads GeoJSON, or a table of pairs of regions. */
export async function readNeighbours(path: string, flags: DataFlags): Promise<Neighbours> {
  const bytes = readBytes(fileOf(path));
  const text = new TextDecoder().decode(bytes);
  if (!text.trimStart().startsWith("{")) return readTable(bytes, readOptions(path, flags));
  try {
    const map = JSON.parse(text);
    if (Array.isArray(map.features)) return map;
  } catch (error) {
    throw new InputError(`${path} is not valid GeoJSON: ${(error as Error).message}.`);
  }
  throw new InputError(`${path} has no list of "features". Give a GeoJSON FeatureCollection.`);
}
