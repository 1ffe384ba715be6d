import * as Plot from "@observablehq/plot";
import type { PredictedDistribution, PredictedDistributions } from "@partialpool/interpretation";
import { groupedBars } from "../drawing/bars.js";
import { chart, countAxis } from "../drawing/chart.js";
import { seriesColours } from "../drawing/colours.js";
import { scenarioKey } from "../drawing/keys.js";
import { type Drawing, type SizeOptions, svgOf, WIDTH } from "../drawing/svg.js";
import { rugMark } from "./curve-plot.js";

export interface DistributionPlotOptions extends SizeOptions {
  /** Default "density": the mass function, if the outcome is discrete. */
  readonly show?: "density" | "cdf";
  /** Observed outcomes, drawn as ticks along the bottom. */
  readonly rug?: ArrayLike<number>;
}

/** Shared among the scenarios, so that their overlap does not turn muddy. */
const SHADING = 0.22;
/** Bars thinner than this many pixels give way to outlines. */
const THINNEST_BAR = 5;

function cdfMarks(
  { curve, masses }: PredictedDistribution,
  colour: string,
  [from, to]: readonly number[],
): Plot.Markish {
  const jumps = masses.flatMap(({ x, probability, cdf }) => [
    { x, cdf: cdf - probability },
    { x, cdf },
  ]);
  const inner = curve.filter(({ x }) => !masses.some((mass) => mass.x === x));
  const path = [...jumps, ...inner].sort((a, b) => a.x - b.x || a.cdf - b.cdf);
  // Beyond its first and last mass, the cdf of a discrete law is flat as far as the axis goes.
  const ends = curve.length === 0 && path.length > 0;
  const whole = ends ? [{ ...path[0], x: from }, ...path, { ...path.at(-1), x: to }] : path;
  return [
    Plot.line(whole, { x: "x", y: "cdf", stroke: colour, strokeWidth: 2 }),
    masses.length <= 40 ? Plot.dot(masses, { x: "x", y: "cdf", fill: colour, r: 3 }) : null,
  ];
}

function massMarks(
  distributions: readonly PredictedDistribution[],
  colours: readonly string[],
  step: number,
  width: number,
): Plot.Markish {
  const { length } = distributions;
  const asBars = length === 1 || width / (length * distributions[0].masses.length) > THINNEST_BAR;
  const thickness = (0.84 * step) / length;
  return distributions.map(({ masses }, k) => {
    const shift = (k - length / 2) * thickness;
    const outline = { x: "x", y: "probability", curve: "step" } as const;
    return asBars
      ? Plot.rectY(masses, {
          x1: ({ x }) => x + shift,
          x2: ({ x }) => x + shift + thickness,
          y: "probability",
          fill: colours[k],
        })
      : [
          Plot.areaY(masses, {
            ...outline,
            fill: colours[k],
            fillOpacity: SHADING / colours.length,
          }),
          Plot.line(masses, { ...outline, stroke: colours[k], strokeWidth: 1.5 }),
        ];
  });
}

function alongAxis(
  { response, kind, limits, distributions }: PredictedDistributions,
  { show, rug, width = WIDTH }: DistributionPlotOptions,
): Drawing {
  const colours = seriesColours(distributions.length);
  const discrete = kind === "discrete";
  const [first, second] = distributions[0].masses;
  const step = discrete && second ? second.x - first.x : 1;
  const domain = discrete ? ([limits[0] - step / 2, limits[1] + step / 2] as const) : limits;
  const density = { x: "x", y: "density" };
  const marks =
    show === "cdf"
      ? distributions.map((one, k) => cdfMarks(one, colours[k], domain))
      : discrete
        ? massMarks(distributions, colours, step, width)
        : distributions.map(({ curve }, k) => [
            Plot.areaY(curve, {
              ...density,
              fill: colours[k],
              fillOpacity: SHADING / colours.length,
            }),
            Plot.line(curve, { ...density, stroke: colours[k], strokeWidth: 2 }),
          ]);
  return chart({
    width,
    x: {
      ...(discrete ? countAxis(response, limits[1] - limits[0], width) : { label: response }),
      domain,
    },
    y: {
      label: show === "cdf" ? "cumulative probability" : discrete ? "probability" : "density",
      ...(show === "cdf" && { domain: [0, 1] }),
    },
    marks: [Plot.ruleY([0], { strokeOpacity: 0.5 }), marks, rug && rugMark(rug, domain, width)],
  });
}

/** A row of bars for each outcome that has a probability of its own. */
function massBars(
  { response, categories, distributions }: PredictedDistributions,
  { show, width = WIDTH }: DistributionPlotOptions,
): Drawing {
  const outcomes = [...new Set(distributions.flatMap(({ masses }) => masses.map(({ x }) => x)))];
  const bars = distributions.flatMap(({ masses }, series) =>
    masses.map(({ x, probability, cdf }) => ({
      row: outcomes.indexOf(x),
      series,
      value: show === "cdf" ? cdf : probability,
    })),
  );
  const labels = outcomes.map((x) => categories?.[x] ?? `exactly ${Number(x.toPrecision(6))}`);
  const label = `${show === "cdf" ? "cumulative " : ""}probability of ${response}`;
  return groupedBars(bars, labels, distributions.length, { label }, width);
}

/** The distribution of the outcome in each scenario. Point masses stand apart from a density, as bars under it. */
export function distributionPlot(
  predicted: PredictedDistributions,
  options: DistributionPlotOptions = {},
): string {
  const { response, kind, distributions } = predicted;
  const hasBars = kind === "categorical" || (kind === "mixed" && options.show !== "cdf");
  return svgOf(
    `Predicted distribution of ${response}`,
    scenarioKey(
      distributions.map(({ scenario }) => scenario),
      options.width ?? WIDTH,
    ),
    ...(kind === "categorical" ? [] : [alongAxis(predicted, options)]),
    ...(hasBars ? [massBars(predicted, options)] : []),
  );
}
