// The built-in maps. A bundle holds their outlines only if it uses this file.
import { InputError } from "@partialpool/tables";
import { feature } from "topojson-client";
import stateTopology from "us-atlas/states-albers-10m.json" with { type: "json" };
import { type AreaMap, type GeoJson, mapOf, type Polygon, polygonsOf } from "./area-map.js";

/** In the order of their FIPS codes. */
const POSTAL_CODES =
  "AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC ND OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY".split(
    " ",
  );

/** The Census Bureau's outlines from us-atlas, which come in Albers's projection. */
function atlasAreas(
  topology: unknown,
  layer: string,
): { fips: string; name: string; polygons: Polygon[] }[] {
  const atlas = topology as Parameters<typeof feature>[0];
  return (feature(atlas, atlas.objects[layer]) as GeoJson).features
    .map((area) => ({
      fips: String(area.id),
      name: String(area.properties?.name),
      polygons: polygonsOf(area),
    }))
    .sort((a, b) => Number(a.fips) - Number(b.fips));
}

export function usStates(): AreaMap {
  return mapOf(
    atlasAreas(stateTopology, "states").map(({ fips, name, polygons }, k) => ({
      labels: [POSTAL_CODES[k], name, fips],
      polygons,
    })),
  );
}

export async function usCounties(state: string | undefined): Promise<AreaMap> {
  const states = usStates();
  const wanted = state === undefined ? undefined : states.locate(state);
  if (wanted === -1)
    throw new InputError(`There is no state "${state}". Write its code, as in us-counties:CA.`);
  const topology = await import("us-atlas/counties-albers-10m.json", { with: { type: "json" } });
  return mapOf(
    atlasAreas(topology.default, "counties").flatMap(({ fips, name, polygons }) => {
      const home = states.locate(fips.slice(0, 2));
      const names = [name, `${name} County`];
      const labels = [fips, ...names, ...names.map((own) => `${own}, ${POSTAL_CODES[home]}`)];
      return (wanted ?? home) === home ? { labels, polygons } : [];
    }),
  );
}
