import * as Plot from "@observablehq/plot";
import { figureFormat } from "@partialpool/tables";
import type { AreaMap } from "./area-map.js";
import { svgOf } from "./svg.js";

export interface AreaValue {
  readonly label: string;
  readonly estimate: number;
}

/** Light to dark, in even steps of lightness. */
const SHADES = ["#e8f1f8", "#c3dcee", "#97c2e0", "#66a5d0", "#3486bd", "#0b659f", "#04436c"];
const NO_VALUE = "#d9d9d9";
const SWATCH = 72;

/** An SVG map, shaded in equal steps from the least value to the greatest. Areas without one are grey. */
export function choropleth(
  rows: readonly AreaValue[],
  map: AreaMap,
  { axis }: { readonly axis: string },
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
  const key = (k: number): Plot.TextOptions => ({
    frameAnchor: "bottom",
    dx: SWATCH * (k - SHADES.length / 2),
  });
  return svgOf({
    ariaLabel: `Map of ${axis}`,
    height: 540,
    margin: 4,
    marginBottom: 64,
    projection: { type: "identity", domain: { type: "FeatureCollection", features } },
    color: { type: "identity" },
    marks: [
      Plot.geo(features, {
        fill: "fill",
        title: "title",
        stroke: "#ffffff",
        strokeWidth: features.length > 300 ? 0.15 : 0.6,
      }),
      ...SHADES.map((stroke, k) =>
        Plot.vector([0], {
          ...(key(k) as Plot.VectorOptions),
          shape: { draw: (path) => path.rect(0, 0, SWATCH, 12) },
          dy: 28,
          fill: stroke,
          stroke: "none",
        }),
      ),
      ...[...SHADES, ""].map((_, k) =>
        Plot.text([figure(least + k * step)], { ...key(k), dy: 58 }),
      ),
      Plot.text([axis], { frameAnchor: "bottom", dy: 22 }),
    ],
  });
}
