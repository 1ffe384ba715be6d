// Whether Markov chains have mixed, seen by eye.
import * as Plot from "@observablehq/plot";
import { type Draws, drawsOf } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { chart } from "../drawing/chart.js";
import { seriesColours } from "../drawing/colours.js";
import { heading } from "../drawing/keys.js";
import { type Drawing, panels, type SizeOptions, stacked, svgOf, WIDTH } from "../drawing/svg.js";
import { curveKey } from "./curve-plot.js";

export interface ChainOptions extends SizeOptions {
  /** Default: the first six. */
  readonly parameters?: readonly string[];
}

const MOST_BINS = 20;
/** Fewer draws of a chain to a bin would show only noise. */
const LEAST_PER_BIN = 10;
const HEIGHT = 190;

function byParameter(
  title: string,
  draws: Draws,
  { parameters = draws.names.slice(0, 6), width = WIDTH }: ChainOptions,
  draw: (values: Float64Array, colours: readonly string[], width: number) => Drawing,
): string {
  const odd = parameters.find((name) => !draws.names.includes(name));
  if (odd !== undefined)
    throw new InputError(`There are no draws of "${odd}", only of ${listLabels(draws.names, 20)}.`);
  const colours = seriesColours(draws.chains);
  return svgOf(
    `${title} of ${parameters.join(", ")}`,
    curveKey(
      colours.map((_, chain) => ({ label: `chain ${chain + 1}` })),
      width,
    ),
    panels(parameters, width, (name, own) =>
      stacked([heading(name, own), draw(drawsOf(draws, name), colours, own)]),
    ),
  );
}

/** The least and the greatest draw of each run, in their order: the same outline from far fewer points. */
function extremes(values: Float64Array, runs: number): [iteration: number, value: number][] {
  const length = Math.ceil(values.length / runs);
  const kept: number[] = [];
  for (let from = 0; from < values.length; from += length) {
    const run = values.subarray(from, from + length);
    const ends = new Set([run.indexOf(Math.min(...run)), run.indexOf(Math.max(...run))]);
    kept.push(...[...ends].sort((a, b) => a - b).map((k) => from + k));
  }
  return kept.map((k) => [k + 1, values[k]]);
}

/** Each chain's draws in order. Chains that have mixed overlap in one flat band. */
export function tracePlot(draws: Draws, options: ChainOptions = {}): string {
  const { iterations } = draws;
  return byParameter("Traces", draws, options, (values, colours, width) =>
    chart({
      width,
      height: HEIGHT,
      x: { label: "draw", domain: [0, iterations] },
      y: { label: "value" },
      marks: colours.map((stroke, chain) =>
        Plot.line(
          extremes(values.subarray(chain * iterations, (chain + 1) * iterations), width / 2),
          {
            stroke,
            strokeWidth: iterations > width / 2 ? 0.7 : 1.3,
            strokeOpacity: 0.7,
          },
        ),
      ),
    }),
  );
}

/** For each chain, how many of its draws fall in each part of the ranks of all draws. Tied draws share their ranks. */
function rankCounts(values: Float64Array, chains: number, bins: number): number[][] {
  const { length } = values;
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const counts = Array.from({ length: chains }, () => new Array<number>(bins).fill(0));
  for (let from = 0, to = 1; from < length; from = to++) {
    while (to < length && values[order[to]] === values[order[from]]) to++;
    const [start, end] = [from, to].map((rank) => (rank * bins) / length);
    for (let bin = Math.floor(start); bin < end; bin++) {
      const share = (Math.min(end, bin + 1) - Math.max(start, bin)) / (end - start);
      for (let k = from; k < to; k++)
        counts[Math.floor((order[k] * chains) / length)][bin] += share;
    }
  }
  return counts;
}

/** Histograms of each chain's ranks among all draws, which are flat if the chains agree (Vehtari et al. 2021). */
export function rankPlot(draws: Draws, options: ChainOptions = {}): string {
  const bins = Math.min(MOST_BINS, Math.ceil(draws.iterations / LEAST_PER_BIN));
  return byParameter("Ranks", draws, options, (values, colours, width) =>
    chart({
      width,
      height: HEIGHT,
      x: { label: "rank among all draws" },
      y: { label: "draws", zero: true },
      marks: [
        Plot.ruleY([draws.iterations / bins], { strokeOpacity: 0.5, strokeDasharray: "4 3" }),
        rankCounts(values, draws.chains, bins).map((counts, chain) =>
          Plot.line([...counts, counts[bins - 1]], {
            x: (_, bin) => (bin * values.length) / bins,
            y: (count) => count,
            curve: "step-after",
            stroke: colours[chain],
          }),
        ),
      ],
    }),
  );
}
