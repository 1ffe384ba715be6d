// Outlines of areas on a plane, and the labels by which a table may name each.
import { foldLabel, InputError, listLabels } from "@partialpool/tables";
import { feature } from "topojson-client";
import stateTopology from "us-atlas/states-albers-10m.json" with { type: "json" };

/** Rings of points, with y running down the page. */
type Polygon = readonly (readonly (readonly number[])[])[];

export interface Area {
  readonly labels: readonly string[];
  readonly polygons: readonly Polygon[];
}

export interface AreaMap {
  readonly areas: readonly Area[];
  /** The index of the one area that has this label, whatever its case, spacing and zero padding; else −1. */
  locate(label: string): number;
}

export interface GeoJson {
  readonly features: readonly {
    readonly id?: string | number;
    readonly properties?: Readonly<Record<string, unknown>> | null;
    readonly geometry?: { readonly type: string; readonly coordinates?: unknown } | null;
  }[];
}

/** In the order of their FIPS codes. */
const POSTAL_CODES =
  "AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC ND OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY".split(
    " ",
  );

function mapOf(areas: readonly Area[]): AreaMap {
  const owners = new Map<string, number>();
  areas.forEach(({ labels }, index) => {
    for (const label of new Set(labels.map(foldLabel)))
      owners.set(label, owners.has(label) ? -1 : index);
  });
  return { areas, locate: (label) => owners.get(foldLabel(label)) ?? -1 };
}

function polygonsOf({ geometry }: GeoJson["features"][number]): Polygon[] {
  if (geometry?.type === "Polygon") return [geometry.coordinates as Polygon];
  return geometry?.type === "MultiPolygon" ? (geometry.coordinates as Polygon[]) : [];
}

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

async function usCounties(state: string | undefined): Promise<AreaMap> {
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

/** Degrees are drawn true to shape at the middle latitude, and across the date line if that is narrower. Other units are kept. */
function projectionOf(
  points: readonly (readonly number[])[],
): (point: readonly number[]) => number[] {
  const extent = (of: (point: readonly number[]) => number): [number, number] =>
    points.reduce<[number, number]>(
      ([least, most], point) => [Math.min(least, of(point)), Math.max(most, of(point))],
      [Infinity, -Infinity],
    );
  const [[west, east], [south, north]] = [0, 1].map((axis) => extent((point) => point[axis]));
  if (Math.max(-west, east) > 180.01 || Math.max(-south, north) > 90) return ([x, y]) => [x, -y];
  const wrapped = (x: number): number => (x < 0 ? x + 360 : x);
  const [from, to] = extent(([x]) => wrapped(x));
  const wraps = to - from < Math.min(east - west, 180);
  const squeeze = Math.cos(((south + north) / 2) * (Math.PI / 180));
  return ([x, y]) => [squeeze * (wraps ? wrapped(x) : x), -y];
}

function fromGeoJson({ features }: GeoJson, property: string | undefined): AreaMap {
  const points = Array.isArray(features) ? features.flatMap(polygonsOf).flat(2) : [];
  if (points.length === 0 || !points.every((point) => Number.isFinite(point?.[0] + point?.[1])))
    throw new InputError("The map must be a GeoJSON FeatureCollection of polygons.");
  const known = Object.keys(features[0].properties ?? {});
  if (property !== undefined && !known.includes(property))
    throw new InputError(`The map has no property "${property}". It has ${listLabels(known, 20)}.`);
  const project = projectionOf(points);
  return mapOf(
    features.map((area) => {
      const { id, properties } = area;
      const names = property ? [properties?.[property]] : [id, ...Object.values(properties ?? {})];
      return {
        labels: names.filter((name) => ["string", "number"].includes(typeof name)).map(String),
        polygons: polygonsOf(area).map((rings) => rings.map((ring) => ring.map(project))),
      };
    }),
  );
}

/**
 * `source` is "us-states", "us-counties", the counties of one state as in "us-counties:CA", or
 * GeoJSON, whose areas are named by `property`: by default their id or any property.
 */
export async function areaMap(
  source: string | GeoJson,
  { property }: { readonly property?: string } = {},
): Promise<AreaMap> {
  if (typeof source !== "string") return fromGeoJson(source, property);
  if (source === "us-states") return usStates();
  const counties = /^us-counties(?::(.+))?$/.exec(source);
  if (counties) return usCounties(counties[1]);
  throw new InputError(
    `There is no built-in map "${source}". Choose us-states, us-counties or, for one state, us-counties:CA; or give GeoJSON.`,
  );
}
