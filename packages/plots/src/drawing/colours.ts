// Every scale here can be read with any of the common kinds of colour blindness.
import * as Plot from "@observablehq/plot";

/** The palette of Okabe and Ito (2008), without the yellow that is faint on white. */
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"];

export const COLOURS = { estimate: PALETTE[0], raw: PALETTE[1], truth: "currentColor" } as const;

/** Light to dark, in even steps of lightness. */
export const SHADES = ["#e8f1f8", "#c3dcee", "#97c2e0", "#66a5d0", "#3486bd", "#0b659f", "#04436c"];

/** Steps through viridis from dark to light, up to the share `reach` of it. */
export function viridis(count: number, reach = 1): string[] {
  const { apply } = Plot.scale({
    color: { scheme: "viridis", domain: [0, Math.max(1, count - 1)] },
  });
  return Array.from({ length: count }, (_, k) => apply(reach * k));
}

/** Any number of steps through `SHADES`. */
export function shades(count: number): string[] {
  const domain = SHADES.map((_, k) => (k * Math.max(1, count - 1)) / (SHADES.length - 1));
  const { apply } = Plot.scale({
    color: { type: "linear", domain, range: SHADES, interpolate: "rgb" },
  });
  return Array.from({ length: count }, (_, k) => apply(k));
}

/** For layers that are stacked in a fixed order, and so are best told apart by lightness. */
export function layerColours(count: number): string[] {
  return count < SHADES.length
    ? shades(count + 1)
        .slice(1)
        .reverse()
    : viridis(count);
}

export function seriesColours(count: number): string[] {
  return count <= PALETTE.length ? PALETTE.slice(0, count) : viridis(count, 0.9);
}
