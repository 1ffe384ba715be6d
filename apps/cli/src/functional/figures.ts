import { evaluateFunctions } from "@partialpool/functional-models";
import type * as Plots from "@partialpool/plots";
import type { Figure } from "../report.js";

const MOST_COMPONENTS = 5;
const POINTS = 100;

/** For each outcome, the leading eigenfunctions of one process, over the range of the times. */
export function componentFigures(
  { curvePlot }: typeof Plots,
  group: string,
  functions: Readonly<Record<string, Parameters<typeof evaluateFunctions>[0]>>,
  time: string,
  times: Float64Array,
): Figure[] {
  const sorted = times.filter(Number.isFinite).sort();
  const [from, span] = [sorted[0], sorted[sorted.length - 1] - sorted[0]];
  const grid = new Float64Array(POINTS).map((_, k) => from + (span * k) / (POINTS - 1));
  return Object.entries(functions).map(([outcome, own]) => {
    const { columns, data } = evaluateFunctions(own, grid);
    const curves = Array.from({ length: Math.min(columns, MOST_COMPONENTS) }, (_, m) => ({
      label: `component ${m + 1}`,
      points: Array.from(grid, (x, k) => ({ x, estimate: data[m * POINTS + k] })),
    }));
    return {
      svg: curvePlot(curves, { x: time, y: `eigenfunction of ${outcome}`, reference: 0 }),
      caption: `How ${outcome} varies between the levels of ${group}: ${curves.length} of ${columns} components.`,
    };
  });
}
