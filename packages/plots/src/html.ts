/** Markup that is safe to insert as it is. */
export class Html {
  constructor(readonly text: string) {}
}

type Part = Html | string | number | false | undefined | readonly Part[];

function render(part: Part): string {
  if (part instanceof Html) return part.text;
  if (Array.isArray(part)) return part.map(render).join("");
  return part === false || part === undefined
    ? ""
    : String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template in which every value is escaped, unless it is itself `Html`. */
export function html(strings: TemplateStringsArray, ...parts: readonly Part[]): Html {
  return new Html(strings.map((text, k) => text + render(parts[k])).join(""));
}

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

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 48rem; margin: 2.5rem auto; padding: 0 1rem }
h1 { font-size: 1.7rem; line-height: 1.2; margin-bottom: .5rem } h2 { font-size: 1.2rem; margin-top: 2.5rem }
code { font-size: .875em; overflow-wrap: anywhere } svg { max-width: 100%; height: auto } figure { margin: 1rem 0 }
.scroll { overflow-x: auto } table { border-collapse: collapse; width: 100%; font-size: .875rem; font-variant-numeric: tabular-nums }
th, td { padding: .2rem .6rem; border-bottom: 1px solid #e1e5ea } th { border-color: #8791a0 } .label { text-align: left } .figure { text-align: right }
.lead { font-size: 1.15rem } .warning { border-left: 4px solid #d55e00; background: #fdf4ed; padding: .5rem .8rem }
.key { font-size: .875rem } .key span { margin-right: 1.2rem; white-space: nowrap } summary { cursor: pointer; color: #0072b2 }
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
