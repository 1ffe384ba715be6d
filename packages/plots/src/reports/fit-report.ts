import type { Fit, GroupEffect } from "@partialpool/regression";
import { percent } from "../drawing/text.js";
import { rankPlot, tracePlot } from "../figures/chain-plots.js";
import { distributionPlot } from "../figures/distribution-plot.js";
import { intervalPlot } from "../figures/interval-plot.js";
import { qqPlot, rootogram } from "../figures/residual-plots.js";
import { smoothPlot } from "../figures/smooth-plot.js";
import { copulaPlot } from "../figures/surface-plot.js";
import type { AreaMap } from "../maps/area-map.js";
import { type Html, html } from "../markup.js";
import { diagnosticsSection, modelSection, warningNotice } from "./fit-sections.js";
import { type FitOverview, fitOverview } from "./overview.js";
import { htmlFigure, htmlPage } from "./page.js";
import { blockHtml, type ReportBlock } from "./report.js";

export interface FitReportOptions {
  readonly title?: string;
  /** Further results, shown after the model's own table. */
  readonly blocks?: readonly ReportBlock[];
  /** For a smooth over regions, if it has most of them. */
  readonly map?: AreaMap;
}

const MOST_ROWS = 40;

function section(title: string, figures: readonly (Html | undefined)[]): Html | false {
  return figures.some(Boolean) && html`<h2>${title}</h2>\n${figures}`;
}

/** Of a long list, the highest and the lowest. */
function extremes<Row extends { estimate: number }>(
  rows: readonly Row[],
): { shown: readonly Row[]; note: string } {
  if (rows.length <= MOST_ROWS) return { shown: rows, note: "" };
  const half = MOST_ROWS / 2;
  return {
    shown: rows
      .toSorted((a, b) => b.estimate - a.estimate)
      .toSpliced(half, rows.length - MOST_ROWS),
    note: ` These are the ${half} highest and the ${half} lowest of ${rows.length}.`,
  };
}

function slopeFigure({ parameters, slopes }: FitOverview): Html | undefined {
  const { shown, note } = extremes(parameters.filter(({ name }) => slopes.includes(name)));
  if (shown.length === 0) return undefined;
  const rows = shown.map((row) => ({ ...row, label: row.name }));
  return htmlFigure(
    intervalPlot(rows, { axis: "coefficient", order: "given", reference: 0 }),
    `With 95% intervals. Each is per unit of its own covariate, on the scale of the link.${note}`,
  );
}

function groupFigures({ effects, links }: FitOverview): Html[] {
  const sets = new Map<string, GroupEffect[]>();
  for (const one of effects) {
    const owner = one.parameter === links[0].parameter ? "" : ` in ${one.parameter}`;
    const name = `${one.effect} by ${one.group}${owner}`;
    sets.set(name, sets.get(name) ?? []);
    sets.get(name)?.push(one);
  }
  return [...sets].map(([axis, all]) => {
    const { shown, note } = extremes(all);
    const rows = shown.map((row) => ({ ...row, label: row.level }));
    return htmlFigure(
      intervalPlot(rows, { axis, reference: 0 }),
      `${axis}, with 95% intervals.${note}`,
    );
  });
}

function smoothFigures({ smooths }: FitOverview, map: AreaMap | undefined): Html[] {
  return smooths.map((smooth) => {
    const { term, kind, level, points, held, observed } = smooth;
    const located = points.filter(({ at }) => map && map.locate(String(at[0])) >= 0).length;
    const mapped = kind === "levels" && located > points.length / 2;
    const { shown, note } =
      kind === "levels" && !mapped ? extremes(points) : { shown: points, note: "" };
    const where = Object.entries(held).map(([name, value]) => `, at ${name} = ${value}`);
    const band = kind === "surface" || mapped ? "" : `, with pointwise ${percent(level)} intervals`;
    return htmlFigure(
      smoothPlot({ ...smooth, points: shown }, { observed, map: mapped ? map : undefined }),
      `${term} on the scale of the link${where.join("")}${band}.${note}`,
    );
  });
}

function predictionFigures({ responses, copulas }: FitOverview): (Html | undefined)[] {
  return [
    ...responses.map(
      ({ label, typical }) =>
        typical &&
        htmlFigure(
          distributionPlot(typical),
          `${label} with numeric covariates at their means, factors at their baselines, and no group effects.`,
        ),
    ),
    ...copulas.map((copula) =>
      htmlFigure(
        copulaPlot(copula),
        `The copula of ${copula.responses.join(" and ")} in that case. Independence would give circles.`,
      ),
    ),
  ];
}

function checkFigures({ responses, chains }: FitOverview): (Html | undefined)[] {
  const sampled = chains && chains.names.length > 0 ? chains : undefined;
  return [
    sampled &&
      htmlFigure(
        tracePlot(sampled),
        "The parameters with the fewest effective draws. The chains should overlap in one flat band.",
      ),
    sampled &&
      htmlFigure(rankPlot(sampled), "Each chain's ranks should keep near the dashed line."),
    ...responses.flatMap(({ label, residuals, frequencies }) => [
      residuals &&
        htmlFigure(
          qqPlot(residuals, { axis: `quantile residual of ${label}` }),
          `If the family suits ${label}, the residuals follow the line.`,
        ),
      frequencies &&
        htmlFigure(
          rootogram(frequencies, { axis: label }),
          "Bars that end below zero mark counts that are more common than the model expects.",
        ),
    ]),
  ];
}

/** One HTML file that works offline: the model, its effects and predictions, and its checks in plain words. */
export function fitReport(source: Fit | FitOverview, options: FitReportOptions = {}): string {
  const overview = "omissions" in source ? source : fitOverview(source);
  const { title = `Model of ${overview.outcome}`, blocks = [], map } = options;
  return htmlPage(
    title,
    html`${warningNotice(overview.warnings)}
${modelSection(overview)}
${blocks.map(blockHtml)}
${section("Coefficients", [slopeFigure(overview)])}
${section("Smooths", smoothFigures(overview, map))}
${section("Group effects", groupFigures(overview))}
${section("A typical case", predictionFigures(overview))}
${diagnosticsSection(overview, overview.warnings)}
${checkFigures(overview)}
${overview.omissions.map((omission) => html`<p class="note">Not shown. ${omission}</p>\n`)}`,
  );
}
