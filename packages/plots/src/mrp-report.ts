import { type EstimateTable, estimateTables, type MrpResult, scoreTable } from "@partialpool/mrp";
import { diagnosticsSection, modelSection } from "./fit-sections.js";
import { Html, html, htmlPage, htmlTable } from "./html.js";
import { COLOURS, intervalPlot } from "./interval-plot.js";

/** A longer plot would be unreadable. The table under it is always whole. */
const MOST_PLOTTED = 200;

function groupingSection(
  { columns, estimates, header, rows }: EstimateTable,
  axis: string,
  interval: string,
): Html {
  const plotted = estimates.toSorted((a, b) => b.population - a.population).slice(0, MOST_PLOTTED);
  const svg = intervalPlot(
    plotted.map((estimate) => ({ ...estimate, label: Object.values(estimate.by).join(", ") })),
    { axis },
  );
  const key = (colour: string, mark: string, meaning: string): Html =>
    html`<span><b style="color: ${colour}">${mark}</b> ${meaning}</span>`;
  return html`<h2>By ${columns.join(" and ")}</h2>
<figure>
<figcaption class="key">${key(COLOURS.estimate, "●", `MRP, with ${interval}`)} ${key(COLOURS.raw, "○", "raw survey mean")} ${estimates.some(({ truth }) => truth !== undefined) && key(COLOURS.truth, "×", "truth")}</figcaption>
${new Html(svg)}
</figure>
${plotted.length < estimates.length && html`<p>The plot shows the ${MOST_PLOTTED} most populous of ${estimates.length} subgroups.</p>`}
<details><summary>The figures as a table</summary>${htmlTable(header, rows, columns.length)}</details>`;
}

/** One HTML file that works offline: estimates against the raw means, diagnostics in plain words, and the model. */
export function mrpReport(result: MrpResult): string {
  const { fit, notes, warnings, level, baselines } = result;
  const outcome = fit.model.outcome.label;
  const interval = `${Number((100 * level).toFixed(6))}% interval`;
  const [whole, ...groupings] = estimateTables(result);
  const figure = (title: string): string => whole.rows[0][whole.header.indexOf(title)];
  const scores = scoreTable(result.scores);
  return htmlPage(
    `Estimates of ${outcome}`,
    html`<p class="lead">For the whole population the estimate is <b>${figure("estimate")}</b> (${interval} ${figure("lower")} to ${figure("upper")}). The raw mean of the ${figure("n")} respondents is ${figure("raw")}.</p>
<p>Multilevel regression and poststratification (MRP) predicts the outcome in every cell of the population, and averages the predictions by the cells' sizes. Subgroups with few respondents borrow strength from the rest. ${notes.join(" ")}</p>
${warnings.length > 0 && html`<p class="warning">There ${warnings.length === 1 ? "is 1 warning" : `are ${warnings.length} warnings`} under Diagnostics.</p>`}
${groupings.map((table) => groupingSection(table, `${fit.family.trials ? "share" : "mean"} of ${outcome}`, interval))}
${scores.rows.length > 0 && html`<h2>Against the truth</h2>${htmlTable(scores.header, scores.rows)}`}
${baselines.length > 0 && html`<h2>Baselines</h2><ul>${baselines.map(({ method, note }) => html`<li><b>${method}</b>: ${note}</li>`)}</ul>`}
${diagnosticsSection(fit, warnings)}
${modelSection(fit)}`,
  );
}
