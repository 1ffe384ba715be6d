import type { Neighbours } from "@partialpool/formula";
import { InputError, readCsv } from "@partialpool/tables";
import type { DataFlags } from "./data-flags.js";
import { readBytes } from "./files.js";

/** Reads GeoJSON, or a table of pairs of regions. */
export async function readNeighbours(path: string, _flags: DataFlags): Promise<Neighbours> {
  const bytes = readBytes(path);
  const text = new TextDecoder().decode(bytes);
  if (!text.trimStart().startsWith("{")) return readCsv(bytes, { name: path });
  try {
    const map = JSON.parse(text);
    if (Array.isArray(map.features)) return map;
  } catch (error) {
    throw new InputError(`${path} is not valid GeoJSON: ${(error as Error).message}.`);
  }
  throw new InputError(`${path} has no list of "features". Give a GeoJSON FeatureCollection.`);
}
