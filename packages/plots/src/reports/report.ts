// A report of any result, from blocks of plain data.
import type { DisplayTable } from "@partialpool/tables";
import { type Html, html } from "../markup.js";
import { htmlFigure, htmlPage, htmlTable, htmlWarning } from "./page.js";

/** All text is escaped, except for a figure's `svg`, which must come from one of the plots. */
export type ReportBlock =
  | { readonly kind: "heading" | "text" | "warning" | "code"; readonly text: string }
  | ({ readonly kind: "table"; readonly labelColumns?: number } & DisplayTable)
  | { readonly kind: "figure"; readonly svg: string; readonly caption?: string };

export function blockHtml(block: ReportBlock): Html {
  switch (block.kind) {
    case "heading":
      return html`<h2>${block.text}</h2>\n`;
    case "text":
      return html`<p>${block.text}</p>\n`;
    case "warning":
      return htmlWarning(block.text);
    case "code":
      return html`<pre>${block.text}</pre>\n`;
    case "table":
      return htmlTable(block.header, block.rows, block.labelColumns);
    case "figure":
      return htmlFigure(block.svg, block.caption);
  }
}

/** One HTML file that loads nothing and runs nothing. */
export function report(title: string, blocks: readonly ReportBlock[]): string {
  return htmlPage(title, html`${blocks.map(blockHtml)}`);
}
