import type { DisplayTable } from "@partialpool/tables";
import { Html, html } from "../markup.js";

/** The first `labelColumns` columns are text, and the rest are figures. */
export function htmlTable(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  labelColumns = 1,
): Html {
  const kind = (k: number): string => (k < labelColumns ? "label" : "figure");
  return html`<div class="scroll"><table>
<thead><tr>${header.map((title, k) => html`<th scope="col" class="${kind(k)}">${title}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map((cell, k) => html`<td class="${kind(k)}">${cell}</td>`)}</tr>\n`)}</tbody>
</table></div>`;
}

export const htmlWarning = (text: string): Html => html`<p class="warning">${text}</p>\n`;

/** The caption comes first, since it says how to read the figure. */
export function htmlFigure(svg: string, caption?: Html | string): Html {
  return html`<figure>${caption && html`<figcaption class="key">${caption}</figcaption>`}
${new Html(svg)}
</figure>`;
}

export function foldedTable({ header, rows }: DisplayTable, labelColumns = 1): Html {
  return html`<details><summary>The figures as a table</summary>${htmlTable(header, rows, labelColumns)}</details>`;
}

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 48rem; margin: 2.5rem auto; padding: 0 1rem }
h1 { font-size: 1.7rem; line-height: 1.2; margin-bottom: .5rem } h2 { font-size: 1.2rem; margin-top: 2.5rem }
code { font-size: .875em; overflow-wrap: anywhere } svg { max-width: max(100%, 32rem); height: auto } figure { margin: 1.5rem 0; overflow-x: auto } figcaption { margin-bottom: .4rem }
.scroll { overflow-x: auto } table { border-collapse: collapse; width: 100%; font-size: .875rem; font-variant-numeric: tabular-nums }
th, td { padding: .2rem .6rem; border-bottom: 1px solid #e1e5ea } th { border-color: #8791a0 } .label { text-align: left } .figure { text-align: right }
.lead { font-size: 1.15rem } .warning { border-left: 4px solid #d55e00; background: #fdf4ed; padding: .5rem .8rem }
.key { font-size: .875rem } .key span { margin-right: 1.2rem; white-space: nowrap } pre { white-space: pre-wrap; overflow-wrap: anywhere; font-size: .8rem; background: #f4f6f8; padding: .6rem .8rem; border-radius: 4px } figcaption, .note { font-size: .875rem; color: #4a5565 }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .1rem 1.2rem; font-size: .9rem } dt { color: #4a5565 } dd { margin: 0 } h2::first-letter { text-transform: uppercase }
h1, h2, p, li, dd, figcaption { overflow-wrap: anywhere } .scroll { margin: 1rem 0 } .figure { white-space: nowrap } summary { cursor: pointer; color: #0072b2 }
`;

/** A whole page that loads nothing and runs nothing. */
export function htmlPage(title: string, body: Html): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<h1>${title}</h1>
${body}
</body>
</html>
`.text;
}
