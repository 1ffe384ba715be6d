import type { NeighbourGraph } from "../basis.js";
import { checkChoice } from "../input.js";
import { boxAround, nearBox, outlinesTouch, type Segment } from "./contact.js";
import { graphFromEdges } from "./graph.js";

interface Feature {
  readonly id?: string | number;
  readonly properties?: Readonly<Record<string, unknown>> | null;
  readonly geometry: { readonly type: string; readonly coordinates?: unknown } | null;
}

export interface GeoJsonOptions {
  /** The property that labels a region. Default: the feature's `id`. */
  readonly property?: string;
  /** "queen" (the default) joins regions that meet anywhere; "rook" needs a stretch of border. */
  readonly contiguity?: "queen" | "rook";
  /** Gaps up to this wide, in the map's units, count as closed. Default 1e-9 of the map's width. */
  readonly tolerance?: number;
}

function labelOf(feature: Feature, index: number, property?: string): string {
  const label = property === undefined ? feature.id : feature.properties?.[property];
  if (typeof label === "string" || typeof label === "number") return String(label);
  const missing = property === undefined ? "id" : `property "${property}"`;
  const present = Object.keys(feature.properties ?? {}).join(", ") || "none";
  throw new RangeError(
    `Feature ${index} has no ${missing}. Set "property" to the one that labels the regions (it has: ${present}).`,
  );
}

/** The sides of all rings, those of holes included. */
function segmentsOf({ geometry }: Feature, label: string): Segment[] {
  if (geometry?.type !== "Polygon" && geometry?.type !== "MultiPolygon") {
    throw new RangeError(
      `Region "${label}" must be a Polygon or a MultiPolygon, got ${geometry?.type ?? "no geometry"}.`,
    );
  }
  const malformed = (): RangeError =>
    new RangeError(`Region "${label}" has coordinates that are not rings of finite [x, y] pairs.`);
  const items = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw malformed();
  };
  const parts = items(geometry.coordinates);
  return (geometry.type === "Polygon" ? parts : parts.flatMap(items)).flatMap((ring) => {
    const points = items(ring).map(items) as number[][];
    if (!points.every(([x, y]) => Number.isFinite(x) && Number.isFinite(y))) throw malformed();
    return points.map(([x, y], k): Segment => {
      const next = points[(k + 1) % points.length];
      return [x, y, next[0], next[1]];
    });
  });
}

/**
 * The graph of the regions of a GeoJSON FeatureCollection whose outlines touch. Features with the
 * same label are one region. Coordinates are taken as points in a plane.
 */
export function graphFromGeoJson(
  collection: { readonly features: readonly Feature[] },
  { property, contiguity = "queen", tolerance }: GeoJsonOptions = {},
): NeighbourGraph {
  if (!Array.isArray(collection?.features)) {
    throw new RangeError('Expected a GeoJSON FeatureCollection, which has a list of "features".');
  }
  if (tolerance !== undefined && !(tolerance >= 0 && tolerance < Infinity)) {
    throw new RangeError(`tolerance must be finite and not negative, got ${tolerance}.`);
  }
  const shapes = collection.features.map((feature, index) => {
    const label = labelOf(feature, index, property);
    const segments = segmentsOf(feature, label);
    return { label, segments, box: boxAround(segments) };
  });
  const drawn = shapes
    .filter(({ segments }) => segments.length > 0)
    .sort((a, b) => a.box[0] - b.box[0]);
  const [left, , right] = boxAround(drawn.map(({ box }) => box));
  const rule = {
    tolerance: tolerance ?? 1e-9 * (right - left),
    corners: checkChoice("contiguity", contiguity, ["queen", "rook"]) === "queen",
  };
  const edges: string[][] = [];
  for (const [k, a] of drawn.entries()) {
    for (let l = k + 1; l < drawn.length && drawn[l].box[0] <= a.box[2] + rule.tolerance; l++) {
      const b = drawn[l];
      if (a.label === b.label || !nearBox(a.box, b.box, rule.tolerance)) continue;
      if (outlinesTouch(a.segments, b.segments, rule)) edges.push([a.label, b.label]);
    }
  }
  return graphFromEdges(edges, [...new Set(shapes.map(({ label }) => label))]);
}
