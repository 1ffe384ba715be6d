// A drawing is a piece of SVG with a size. Figures are made by laying drawings out.
import * as Plot from "@observablehq/plot";
import { drawingDocument } from "#document";
import { type Html, html } from "../markup.js";

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly body: Html;
}

export interface SizeOptions {
  /** In pixels. Default 760. The text keeps its size, so a phone wants about 340. */
  readonly width?: number;
}

export const WIDTH = 760;

/** The same in Node and in browsers, and well-formed XML, which their own serialisers do not promise. */
function markupOf(node: Node): Html {
  if (node.nodeType !== node.ELEMENT_NODE) return html`${node.textContent ?? ""}`;
  const { localName, attributes, childNodes } = node as Element;
  // Plot's style sheet sizes the root, which is replaced.
  if (localName === "style") return html``;
  const written = Array.from(attributes, ({ name, value }) => html` ${name}="${value}"`);
  return html`<${localName}${written}>${Array.from(childNodes, markupOf)}</${localName}>`;
}

/** @internal Its types are Plot's, which the public declarations must not need. */
export function render(options: Plot.PlotOptions): Element {
  return Plot.plot({ document: drawingDocument(), ...options });
}

export function drawingOf(svg: Element): Drawing {
  const [width, height] = ["width", "height"].map((side) => Number(svg.getAttribute(side)));
  return { width, height, body: html`${Array.from(svg.childNodes, markupOf)}` };
}

function inLine(drawings: readonly Drawing[], along: "width" | "height"): Drawing {
  const size = { width: 0, height: 0 };
  const across = along === "width" ? "height" : "width";
  const placed = drawings.map((drawing) => {
    const shift = along === "width" ? `${size.width},0` : `0,${size.height}`;
    size[along] += drawing[along];
    size[across] = Math.max(size[across], drawing[across]);
    return html`<g transform="translate(${shift})">${drawing.body}</g>`;
  });
  return { ...size, body: html`${placed}` };
}

export const stacked = (drawings: readonly Drawing[]): Drawing => inLine(drawings, "height");

const NARROWEST_PANEL = 320;

/** A panel for each item: two abreast if there is room, unless the item is alone. */
export function panels<Item>(
  items: readonly Item[],
  width: number,
  draw: (item: Item, width: number) => Drawing,
): Drawing {
  const columns = items.length > 1 && width >= 2 * NARROWEST_PANEL ? 2 : 1;
  const drawn = items.map((item) => draw(item, Math.floor(width / columns)));
  return stacked(
    Array.from({ length: Math.ceil(items.length / columns) }, (_, row) =>
      inLine(drawn.slice(row * columns, (row + 1) * columns), "width"),
    ),
  );
}

/** The text of an SVG file, with these drawings one under another. `label` is read by screen readers. */
export function svgOf(label: string, ...drawings: readonly Drawing[]): string {
  const { width, height, body } = stacked(drawings);
  return html`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${label}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" fill="currentColor" font-family="system-ui, sans-serif" font-size="12" text-anchor="middle">${body}</svg>`
    .text;
}
