import type { AreaMap } from "@partialpool/plots";
import type { ModelFlags } from "./flags.js";
import { readNeighbours } from "./neighbours.js";

/** The outlines in --neighbours, if it is GeoJSON with any, for a report to draw a smooth over regions on. */
export async function neighbourMap(flags: ModelFlags): Promise<AreaMap | undefined> {
  const source = flags.neighbours && (await readNeighbours(flags.neighbours, flags));
  if (!source || !("features" in source)) return undefined;
  const { areaMap } = await import("@partialpool/plots");
  return areaMap(source as Parameters<typeof areaMap>[0], { property: flags.neighboursProperty });
}
