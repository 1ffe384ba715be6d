import { InputError } from "@partialpool/tables";
import { type AreaMap, fromGeoJson, type GeoJson } from "./area-map.js";

/**
 * `source` is "us-states", "us-counties", the counties of one state as in "us-counties:CA", or
 * GeoJSON, whose areas are named by `property`: by default their id or any property.
 */
export async function areaMap(
  source: string | GeoJson,
  { property }: { readonly property?: string } = {},
): Promise<AreaMap> {
  if (typeof source !== "string") return fromGeoJson(source, property);
  if (source === "us-states") return (await import("./united-states.js")).usStates();
  const counties = /^us-counties(?::(.+))?$/.exec(source);
  if (counties) return (await import("./united-states.js")).usCounties(counties[1]);
  throw new InputError(
    `There is no built-in map "${source}". Choose us-states, us-counties or, for one state, us-counties:CA; or give GeoJSON.`,
  );
}
