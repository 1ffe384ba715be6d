// --report, for every kind of model: what the command prints, and figures, as one HTML file.
import type * as Plots from "@partialpool/plots";
import type { Fit, ParameterSummary } from "@partialpool/regression";
import type { Draws } from "@partialpool/samplers";
import type { OutputFlags } from "./flags.js";
import { writeOutput } from "./outputs.js";
import type { Paragraph } from "./paragraphs.js";

export interface Figure {
  readonly svg: string;
  readonly caption?: string;
}

/** A result says what it has, and gets the figures that suit it. */
export interface ReportContent {
  /** Default, with `fit`: its outcome. */
  readonly title?: string;
  readonly warnings: readonly string[];
  readonly paragraphs: readonly Paragraph[];
  /** A regression brings its own summary and figures, which `paragraphs` leave out. */
  readonly fit?: Fit;
  /** For its smooths over regions. */
  readonly map?: Plots.AreaMap;
  readonly parameters?: readonly Pick<ParameterSummary, "name" | "estimate" | "lower" | "upper">[];
  /** Of Markov chains. */
  readonly draws?: Draws;
  /** Quantile residuals, by the name of their response. */
  readonly residuals?: readonly (readonly [name: string, values: Float64Array])[];
  figures?(plots: typeof Plots): readonly Figure[];
}

const MOST_ROWS = 1000;
const MOST_INTERVALS = 60;
const MOST_TRACES = 6;

function blocksOf(paragraph: Paragraph): Plots.ReportBlock[] {
  if (typeof paragraph === "string") return [{ kind: "code", text: paragraph }];
  const { title, note, rows } = paragraph;
  const cut = `These are the first ${MOST_ROWS} of ${rows.length} rows. --json gives all.`;
  const after = [...(note ? [note] : []), ...(rows.length > MOST_ROWS ? [cut] : [])];
  return [
    ...(title ? [{ kind: "heading", text: title.replace(/:$/, "") } as const] : []),
    { kind: "table", ...paragraph, rows: rows.slice(0, MOST_ROWS) },
    ...after.map((text) => ({ kind: "text", text }) as const),
  ];
}

function usualFigures(
  { parameters = [], draws, residuals = [] }: ReportContent,
  plots: typeof Plots,
): Figure[] {
  const figures: Figure[] = [];
  const some = (shown: number, all: number): string =>
    shown < all ? ` These are the first ${shown} of ${all}.` : "";
  // An intercept is often so large that it would crush the rest.
  const rows = parameters
    .filter(({ name, estimate }) => !/(^|_)\(Intercept\)$/.test(name) && Number.isFinite(estimate))
    .map((row) => ({ ...row, label: row.name }));
  if (rows.length > 0)
    figures.push({
      svg: plots.intervalPlot(rows.slice(0, MOST_INTERVALS), {
        axis: "estimate",
        order: "given",
        reference: 0,
      }),
      caption: `Estimates and their intervals, each in its own units.${some(MOST_INTERVALS, rows.length)}`,
    });
  if (draws) {
    const options = { parameters: draws.names.slice(0, MOST_TRACES) };
    figures.push(
      {
        svg: plots.tracePlot(draws, options),
        caption: `The chains should overlap in one flat band.${some(MOST_TRACES, draws.names.length)}`,
      },
      {
        svg: plots.rankPlot(draws, options),
        caption: "Each chain's ranks should keep near the dashed line.",
      },
    );
  }
  for (const [name, values] of residuals)
    figures.push({
      svg: plots.qqPlot(values, { axis: `quantile residual of ${name}` }),
      caption: `If the model suits ${name}, the residuals follow the line.`,
    });
  return figures;
}

/** Without --report, neither the content nor the plots' code is touched. */
export async function writeReport(
  { report: path }: OutputFlags,
  describe: () => ReportContent | Promise<ReportContent>,
): Promise<void> {
  if (!path) return;
  const [plots, content] = await Promise.all([import("@partialpool/plots"), describe()]);
  const { title, warnings, paragraphs, fit, map } = content;
  const figures = [...(content.figures?.(plots) ?? []), ...usualFigures(content, plots)];
  // The lines that say what was fitted come first, and then what can be seen at a glance.
  const lead = Number(typeof paragraphs[0] === "string");
  const blocks: Plots.ReportBlock[] = [
    ...paragraphs.slice(0, lead).flatMap(blocksOf),
    ...figures.map((figure) => ({ kind: "figure", ...figure }) as const),
    ...paragraphs.slice(lead).flatMap(blocksOf),
  ];
  const page = fit
    ? plots.fitReport(
        { ...plots.fitOverview(fit), warnings: [...new Set([...fit.warnings, ...warnings])] },
        { title, blocks, map },
      )
    : plots.report(title ?? "Results", [
        ...warnings.map((text) => ({ kind: "warning", text }) as const),
        ...blocks,
      ]);
  writeOutput(path, [page]);
}
