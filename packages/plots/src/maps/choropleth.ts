import * as Plot from "@observablehq/plot";
import { figureFormat } from "@partialpool/tables/internal";
import { SHADES } from "../drawing/colours.js";
import { ramp } from "../drawing/keys.js";
import { drawingOf, render, type SizeOptions, svgOf, WIDTH } from "../drawing/svg.js";
import type { AreaMap } from "./area-map.js";

export interface AreaValue {
  readonly label: string;
  readonly estimate: number;
}

const NO_VALUE = "#d9d9d9";

const TALLEST = 560;

/** The map keeps its own shape, unless that would make it much taller than wide. */
function heightOf({ areas }: AreaMap, width: number): number {
  const points = areas.flatMap(({ polygons }) => polygons.flat(2));
  const [across, down] = [0, 1].map((axis) => {
    const sorted = Float64Array.from(points, (point) => point[axis]).sort();
    return sorted[sorted.length - 1] - sorted[0];
  });
  return Math.round(Math.min(TALLEST, width * Math.min(1.1, Math.max(0.1, down / across || 1))));
}

/** An SVG map, shaded in equal steps from the least value to the greatest. Areas without one are grey. */
export function choropleth(
  rows: readonly AreaValue[],
  map: AreaMap,
  { axis, width = WIDTH }: SizeOptions & { readonly axis: string },
): string {
  const found = new Map(
    rows
      .filter(({ estimate }) => Number.isFinite(estimate))
      .map((row) => [map.locate(row.label), row]),
  );
  found.delete(-1);
  const values = [...found.values()].map(({ estimate }) => estimate).sort((a, b) => a - b);
  const [least = 0, most = 0] = [values[0], values.at(-1)];
  const step = (most - least) / SHADES.length;
  const figure = figureFormat(step);
  const features = map.areas.map(({ labels, polygons }, index) => {
    const row = found.get(index);
    const shade =
      row && Math.min(Math.floor((row.estimate - least) / step) || 0, SHADES.length - 1);
    return {
      type: "Feature" as const,
      geometry: { type: "MultiPolygon" as const, coordinates: polygons as number[][][][] },
      properties: {
        fill: shade === undefined ? NO_VALUE : SHADES[shade],
        title: row ? `${row.label}: ${figure(row.estimate)}` : `${labels[0] ?? ""}: no estimate`,
      },
    };
  });
  const svg = render({
    width,
    height: heightOf(map, width),
    margin: 4,
    projection: { type: "identity", domain: { type: "FeatureCollection", features } },
    color: { type: "identity" },
    marks: [
      Plot.geo(features, {
        fill: "fill",
        title: "title",
        stroke: "#ffffff",
        strokeWidth: features.length > 300 ? 0.15 : 0.6,
      }),
    ],
  });
  const edges = [...SHADES, ""].map((_, k) => least + k * step);
  return svgOf(`Map of ${axis}`, drawingOf(svg), ramp(axis, SHADES, edges, width));
}
