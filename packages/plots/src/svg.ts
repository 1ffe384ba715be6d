import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";

/** From the palette of Okabe and Ito (2008), which colour-blind readers can tell apart. */
export const COLOURS = { estimate: "#0072b2", raw: "#d55e00", truth: "#000000" } as const;

/** A plot as the text of an SVG file. It needs no browser. */
export function svgOf(options: Plot.PlotOptions): string {
  const svg = Plot.plot({
    document: parseHTML("<html><body></body></html>").document,
    width: 760,
    style: { fontSize: "12px" },
    ...options,
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  return svg.outerHTML;
}
