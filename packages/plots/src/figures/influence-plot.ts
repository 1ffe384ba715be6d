import * as Plot from "@observablehq/plot";
import type { Influence } from "@partialpool/interpretation";
import { groupedBars } from "../drawing/bars.js";
import { chart, dateAxis, rowChart } from "../drawing/chart.js";
import { layerColours } from "../drawing/colours.js";
import { heading, key, scenarioKey } from "../drawing/keys.js";
import { type Drawing, panels, type SizeOptions, stacked, svgOf, WIDTH } from "../drawing/svg.js";
import { curveChart } from "./curve-plot.js";

const distinct = <Value>(values: readonly Value[]): Value[] => [...new Set(values)];

/** The probabilities of the categories on top of each other, in one scenario. */
function shares(influence: Influence, scenario: string, width: number): Drawing {
  const { covariate, response, kind, categories = [] } = influence;
  const colours = layerColours(categories.length);
  const own = influence.estimates.filter((one) => one.scenario === scenario);
  // At each value of the covariate, the categories follow each other in order.
  const layers = own.map(({ at, estimate }, k) => ({
    at,
    estimate,
    row: Math.floor(k / categories.length),
    fill: colours[k % categories.length],
  }));
  const axis = { label: `probability of ${response}`, domain: [0, 1] };
  if (kind === "number")
    return chart({
      width,
      x: influence.dates
        ? dateAxis(
            covariate,
            [0, -1].map((k) => Number(own.at(k)?.at)),
            width,
          )
        : { label: covariate },
      y: axis,
      marks: [Plot.areaY(layers, { x: "at", y: "estimate", fill: "fill" })],
    });
  const bars = {
    y1: ({ row }) => row - 0.38,
    y2: ({ row }) => row + 0.38,
  } satisfies Plot.RectOptions;
  return rowChart({
    width,
    labels: distinct(own.map(({ at }) => `${covariate} = ${at}`)),
    rowHeight: 26,
    x: axis,
    marks: [Plot.rect(layers, Plot.stackX({ x: "estimate", y: "row", fill: "fill", ...bars }))],
  });
}

function quantityPanel(influence: Influence, quantity: string, width: number): Drawing {
  const { covariate, response, kind } = influence;
  const own = influence.estimates.filter((one) => one.quantity === quantity);
  const scenarios = distinct(own.map(({ scenario }) => scenario));
  const label = `${quantity} of ${response}`;
  if (kind === "number") {
    const curves = scenarios.map((scenario) => ({
      points: own
        .filter((one) => one.scenario === scenario)
        .map((one) => ({ ...one, x: Number(one.at) })),
    }));
    const reference = influence.differences ? 0 : undefined;
    return curveChart(curves, { x: covariate, y: label, reference, dates: influence.dates, width });
  }
  const levels = distinct(own.map(({ at }) => at));
  const bars = own.map((one) => ({
    ...one,
    row: levels.indexOf(one.at),
    series: scenarios.indexOf(one.scenario),
    value: one.estimate,
  }));
  return stacked([
    heading(covariate, width),
    groupedBars(bars, levels.map(String), scenarios.length, { label }, width),
  ]);
}

/**
 * A panel for each quantity, with a line and a band for each scenario, or bars for a factor. The
 * probabilities of several categories are stacked, in a panel for each scenario.
 */
export function influencePlot(influence: Influence, { width = WIDTH }: SizeOptions = {}): string {
  const { covariate, response, categories, estimates } = influence;
  const scenarios = distinct(estimates.map(({ scenario }) => scenario));
  const title = `Influence of ${covariate} on ${response}`;
  if (!categories)
    return svgOf(
      title,
      scenarioKey(scenarios, width),
      panels(distinct(estimates.map(({ quantity }) => quantity)), width, (quantity, own) =>
        quantityPanel(influence, quantity, own),
      ),
    );
  const colours = layerColours(categories.length);
  return svgOf(
    title,
    key(
      categories.map((label, k) => ({ label, colour: colours[k], mark: "box" })),
      width,
    ),
    panels(scenarios, width, (scenario, own) =>
      stacked([heading(scenario, own), shares(influence, scenario, own)]),
    ),
  );
}
