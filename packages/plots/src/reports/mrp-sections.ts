// The parts of an MRP report.
import {
  detailTables,
  type EstimateTable,
  type MrpResult,
  type TitledTable,
} from "@partialpool/mrp";
import { describeSubgroup } from "@partialpool/mrp/internal";
import { listLabels } from "@partialpool/tables/internal";
import { COLOURS } from "../drawing/colours.js";
import { intervalPlot } from "../figures/interval-plot.js";
import type { AreaMap } from "../maps/area-map.js";
import { choropleth } from "../maps/choropleth.js";
import { type Html, html } from "../markup.js";
import { foldedTable, htmlFigure, htmlTable } from "./page.js";

/** A longer plot would be unreadable. The table under it is always whole. */
const MOST_PLOTTED = 200;
/** Columns with more levels than this are left to the tables of the composition and the checks. */
const MOST_LEVELS = 15;

const key = (colour: string, mark: string, meaning: string): Html =>
  html`<span><b style="color: ${colour}">${mark}</b> ${meaning}</span>`;

export const titledSection = ({ title, header, rows, labelColumns }: TitledTable): Html =>
  html`<h2>${title}</h2>${htmlTable(header, rows, labelColumns)}`;

export interface Presentation {
  readonly axis: string;
  readonly interval: string;
  /** For shares: the column that names the category. */
  readonly category?: string;
  /** The map for areas with these labels, if there is one. */
  mapFor(labels: readonly string[]): AreaMap | undefined;
}

function maps(
  { columns, estimates }: EstimateTable,
  { axis, category, mapFor }: Presentation,
): Html[] {
  const [column, further] = columns.filter((name) => name !== category);
  const labels = [...new Set(estimates.map(({ by }) => by[column]))];
  const map = column !== undefined && further === undefined ? mapFor(labels) : undefined;
  if (!map) return [];
  const absent = labels.filter((label) => map.locate(label) < 0);
  const figures = [...new Set(estimates.map(({ by }) => category && by[category]))].map((own) => {
    const rows = estimates
      .filter(({ by }) => !category || by[category] === own)
      .map(({ by, estimate }) => ({ label: by[column], estimate }));
    return htmlFigure(choropleth(rows, map, { axis: own ? `share of ${own}` : axis }));
  });
  const warning = html`<p class="warning">The map has no single area named ${listLabels(absent)}.</p>`;
  return absent.length > 0 ? [...figures, warning] : figures;
}

export function groupingSection(table: EstimateTable, presentation: Presentation): Html {
  const { columns, estimates } = table;
  const { axis, interval } = presentation;
  const plotted = estimates.toSorted((a, b) => b.population - a.population).slice(0, MOST_PLOTTED);
  const svg = intervalPlot(
    plotted.map((estimate) => ({ ...estimate, label: Object.values(estimate.by).join(", ") })),
    { axis },
  );
  const caption = html`${key(COLOURS.estimate, "●", `MRP, with ${interval}`)} ${key(COLOURS.raw, "○", "raw survey figure")} ${estimates.some(({ truth }) => truth !== undefined) && key(COLOURS.truth, "×", "truth")}`;
  return html`<h2>By ${columns.join(" and ")}</h2>
${maps(table, presentation)}
${htmlFigure(svg, caption)}
${plotted.length < estimates.length && html`<p>The plot shows the ${MOST_PLOTTED} most populous of ${estimates.length} subgroups.</p>`}
${foldedTable(table, columns.length)}`;
}

/** The entries whose group has few of them. */
function ofShortGroups<Entry>(
  entries: readonly Entry[],
  groupOf: (entry: Entry) => string,
  most: number,
): Entry[] {
  const sizes = new Map<string, number>();
  for (const group of entries.map(groupOf)) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  return entries.filter((entry) => Number(sizes.get(groupOf(entry))) <= most);
}

export function compositionSection({ composition }: MrpResult): Html | false {
  const [table] = detailTables({ composition });
  if (!table) return false;
  const rows = ofShortGroups(composition, ({ column }) => column, MOST_LEVELS).map((entry) => ({
    label: `${entry.column}: ${entry.level}`,
    estimate: entry.populationShare,
    lower: Number.NaN,
    upper: Number.NaN,
    raw: entry.sampleShare,
  }));
  const caption = html`${key(COLOURS.estimate, "●", "population")} ${key(COLOURS.raw, "○", "respondents")}`;
  return html`<h2>${table.title}</h2>
<p>Where the two differ, poststratification corrects the survey.</p>
${rows.length > 0 && htmlFigure(intervalPlot(rows, { axis: "share", order: "given" }), caption)}
${foldedTable(table, table.labelColumns)}`;
}

export function checkSection(result: MrpResult, { interval }: Presentation): Html | false {
  const checks = result.predictiveChecks();
  const [table] = detailTables({ checks });
  if (!table) return false;
  const means = checks.filter(({ statistic }) => statistic === checks[0].statistic);
  const wholes = means.filter(
    ({ by }) => String(Object.keys(by)) === String(Object.keys(means[0].by)),
  );
  const rows = ofShortGroups(
    means,
    ({ by }) => String(Object.keys(by)),
    MOST_LEVELS * wholes.length,
  )
    .slice(0, MOST_PLOTTED)
    .map((check) => ({
      ...check,
      label: describeSubgroup(check.by),
      estimate: check.median,
      raw: check.observed,
    }));
  const outside = checks.filter(
    ({ observed, lower, upper }) => observed < lower || observed > upper,
  );
  const caption = html`${key(COLOURS.estimate, "●", `simulated, with ${interval}`)} ${key(COLOURS.raw, "○", "observed")}`;
  return html`<h2>${table.title}</h2>
<p>New answers were simulated from the model for the same respondents. Of ${checks.length} observed figures, ${outside.length} ${outside.length === 1 ? "lies" : "lie"} outside the ${interval} of the simulated ones${outside.length > 0 && html`: ${listLabels(outside.map(({ statistic, by }) => `${statistic} of ${describeSubgroup(by)}`))}`}. Far more than ${Math.round(100 * (1 - result.level))}% would mean that the model lacks a term or has the wrong family.</p>
${htmlFigure(intervalPlot(rows, { axis: `${checks[0].statistic} among the respondents`, order: "given" }), caption)}
${foldedTable(table, table.labelColumns)}`;
}
