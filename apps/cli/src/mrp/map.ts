import type { AreaMap } from "@partialpool/plots";
import { groupBy, InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { readBytes } from "../files.js";
import { splitList } from "../flags.js";
import type { MrpFlags } from "../program/mrp.js";

/** The file that --map names, unless it names a built-in map. */
export const mapPath = ({ map }: Pick<MrpFlags, "map">): string | undefined =>
  map === undefined || /^us-(states|counties(:[\w ]+)?)$/.test(map) ? undefined : map;

function readGeoJson(path: string): { features: [] } {
  const text = new TextDecoder().decode(readBytes(path));
  try {
    return JSON.parse(text) ?? {};
  } catch (error) {
    throw new InputError(`${path} is not valid GeoJSON: ${(error as Error).message}.`);
  }
}

/** Fails now, rather than after the fit, if the map is of none of the groupings. */
export async function readMap(
  flags: MrpFlags,
  tables: readonly (Table | undefined)[],
): Promise<AreaMap | undefined> {
  if (flags.map === undefined) return undefined;
  if (!flags.report) throw new InputError("--map is drawn in the report. Add --report HTML.");
  const path = mapPath(flags);
  const { areaMap } = await import("@partialpool/plots");
  const map = await areaMap(path ? readGeoJson(path) : flags.map, { property: flags.mapProperty });
  const candidates = (flags.by ?? []).map(splitList).flatMap((columns) => {
    const table = columns.length === 1 && tables.find((own) => own?.has(columns[0]));
    return table ? [groupBy(table, columns).labels.flat()] : [];
  });
  const covers = (labels: readonly string[]): boolean =>
    labels.filter((label) => map.locate(label) >= 0).length > labels.length / 2;
  if (candidates.some(covers)) return map;
  throw new InputError(
    `No --by column has the areas of ${flags.map}, which are named as in ${listLabels(map.areas[0].labels, 4)}. Group by such a column, alone.`,
  );
}
