// Outlines of areas on a plane, and the labels by which a table may name each.
import { InputError } from "@partialpool/tables";
import { foldLabel, listLabels } from "@partialpool/tables/internal";

/** Rings of points, with y running down the page. */
export type Polygon = readonly (readonly (readonly number[])[])[];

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

export function mapOf(areas: readonly Area[]): AreaMap {
  const owners = new Map<string, number>();
  areas.forEach(({ labels }, index) => {
    for (const label of new Set(labels.map(foldLabel)))
      owners.set(label, owners.has(label) ? -1 : index);
  });
  return { areas, locate: (label) => owners.get(foldLabel(label)) ?? -1 };
}

export function polygonsOf({ geometry }: GeoJson["features"][number]): Polygon[] {
  if (geometry?.type === "Polygon") return [geometry.coordinates as Polygon];
  return geometry?.type === "MultiPolygon" ? (geometry.coordinates as Polygon[]) : [];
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

export function fromGeoJson({ features }: GeoJson, property: string | undefined): AreaMap {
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
