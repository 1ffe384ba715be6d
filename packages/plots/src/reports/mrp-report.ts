import { detailTables, estimateTables, type MrpResult } from "@partialpool/mrp";
import { percent } from "../drawing/text.js";
import type { AreaMap } from "../maps/area-map.js";
import { usStates } from "../maps/united-states.js";
import { type Html, html } from "../markup.js";
import { diagnosticsSection, modelSection, warningNotice } from "./fit-sections.js";
import {
  checkSection,
  compositionSection,
  groupingSection,
  type Presentation,
  titledSection,
} from "./mrp-sections.js";
import { fitFacts } from "./overview.js";
import { htmlPage } from "./page.js";

export interface ReportOptions {
  /** Drawn for each grouping of which it has most of the areas. Without it, US states are recognised by code or name. */
  readonly map?: AreaMap;
}

function mapFor(labels: readonly string[], given: AreaMap | undefined): AreaMap | undefined {
  const map = given ?? usStates();
  const found = labels.filter(
    (label) => map.locate(label) >= 0 && (given || !Number(label)),
  ).length;
  // A few labels, such as "ME" and "OK", may be states by chance.
  const enough = given ? found > labels.length / 2 : found >= Math.max(5, 0.9 * labels.length);
  return enough ? map : undefined;
}

function sections(result: MrpResult, { map }: ReportOptions): Html {
  const { fit, notes, warnings, level, baselines, quantity } = result;
  const interval = `${percent(level)} interval`;
  const tables = estimateTables(result);
  const [whole] = tables;
  const [category] = whole.columns;
  const presentation: Presentation = {
    // The quantity of a joint fit names its own responses.
    axis: fit.model.outcome.responses
      ? quantity
      : `${quantity} of ${category ?? fit.model.outcome.label}`,
    interval,
    category,
    mapFor: (labels) => mapFor(labels, map),
  };
  const figure = (title: string): string => whole.rows[0][whole.header.indexOf(title)];
  const facts = { ...fitFacts(fit), rowsUsed: result.rowsUsed };
  const { contrasts, stacking, crossValidation, scores } = result;
  return html`${!category && html`<p class="lead">For the whole population the ${quantity} is estimated at <b>${figure("estimate")}</b> (${interval} ${figure("lower")} to ${figure("upper")}). Among the ${figure("n")} respondents it is ${figure("raw")}.</p>`}
<p>Multilevel regression and poststratification (MRP) predicts the outcome in every cell of the population, and averages the predictions by the cells' sizes. Subgroups with few respondents borrow strength from the rest. ${notes.join(" ")}</p>
${warningNotice(warnings)}
${tables.slice(category ? 0 : 1).map((table) => groupingSection(table, presentation))}
${detailTables({ contrasts, stacking, crossValidation, scores }).map(titledSection)}
${baselines.length > 0 && html`<h2>Baselines</h2><ul>${baselines.map(({ method, note }) => html`<li><b>${method}</b>: ${note}</li>`)}</ul>`}
${compositionSection(result)}
${checkSection(result, presentation)}
${diagnosticsSection(facts, warnings)}
<p>These checks cover the computation and the match between the tables. They cannot tell whether respondents resemble the other people in their cell, which the method assumes.</p>
${modelSection(facts)}`;
}

/** One HTML file that works offline, for one question or several: estimates, maps, checks in plain words, and the model. */
export function mrpReport(
  results: MrpResult | readonly MrpResult[],
  options: ReportOptions = {},
): string {
  const questions = [results].flat();
  const outcomeOf = ({ fit }: MrpResult): string => fit.model.outcome.label;
  return htmlPage(
    `Estimates of ${questions.map(outcomeOf).join(", ")}`,
    html`${questions.map(
      (result) =>
        html`<section>${questions.length > 1 && html`<h1>${outcomeOf(result)}</h1>`}${sections(result, options)}</section>`,
    )}`,
  );
}
