// Plot's own legends are HTML. These are SVG, so that a figure is one file.

import { figureFormat } from "@partialpool/tables/internal";
import { html } from "../markup.js";
import { seriesColours } from "./colours.js";
import type { Drawing } from "./svg.js";
import { shortened, textWidth, widest } from "./text.js";

export interface KeyEntry {
  readonly label: string;
  readonly colour: string;
  /** Default "line". */
  readonly mark?: "line" | "box" | "band" | "dot";
}

const [LINE_HEIGHT, INDENT, SAMPLE, GAP] = [20, 8, 22, 18];

/** The entries in rows, as many to a row as fit. */
export function key(entries: readonly KeyEntry[], width: number): Drawing {
  let [x, y] = [INDENT, entries.length > 0 ? LINE_HEIGHT : 0];
  const items = entries.map(({ label, colour, mark = "line" }) => {
    const text = shortened(label, width - INDENT - SAMPLE);
    if (x > INDENT && x + SAMPLE + textWidth(text) > width) [x, y] = [INDENT, y + LINE_HEIGHT];
    const [w, h] = { line: [16, 3], box: [16, 11], band: [16, 11], dot: [7, 7] }[mark];
    const item = html`<rect x="${x + 8 - w / 2}" y="${y - 9 - h / 2}" width="${w}" height="${h}" rx="${mark === "dot" ? 4 : 1}" fill="${colour}" fill-opacity="${mark === "band" ? 0.2 : 1}"/><text x="${x + SAMPLE}" y="${y - 5}">${text}</text>`;
    x += SAMPLE + textWidth(text) + GAP;
    return item;
  });
  return { width, height: y, body: html`<g aria-label="key" text-anchor="start">${items}</g>` };
}

/** A box of colour for each scenario. The typical one needs none if it is alone. */
export function scenarioKey(scenarios: readonly string[], width: number): Drawing {
  const colours = seriesColours(scenarios.length);
  const shown = String(scenarios) === "typical" ? [] : scenarios;
  return key(
    shown.map((label, k) => ({ label, colour: colours[k], mark: "box" })),
    width,
  );
}

export function heading(text: string, width: number): Drawing {
  const body = html`<text x="${INDENT}" y="18" text-anchor="start" font-weight="600">${shortened(text, 0.85 * width)}</text>`;
  return { width, height: 24, body };
}

/** A strip of colours, with the value at each edge between them. */
export function ramp(
  label: string,
  colours: readonly string[],
  edges: readonly number[],
  width: number,
): Drawing {
  const figure = figureFormat(edges[1] - edges[0]);
  const texts = edges.map((edge) => figure(edge).replace("-", "−"));
  const swatch = Math.min(504, width - widest(texts) - 2 * INDENT) / colours.length;
  const every = Math.ceil((widest(texts) + 6) / swatch);
  const x = (k: number): string => (width / 2 + swatch * (k - colours.length / 2)).toFixed(1);
  const body = html`<g aria-label="key"><text x="${width / 2}" y="26">${shortened(label, width)}</text>${colours.map(
    (colour, k) =>
      html`<rect x="${x(k)}" y="34" width="${(swatch + 0.5).toFixed(1)}" height="12" fill="${colour}"/>`,
  )}${texts.map((text, k) => k % every === 0 && html`<text x="${x(k)}" y="61">${text}</text>`)}</g>`;
  return { width, height: 68, body };
}
