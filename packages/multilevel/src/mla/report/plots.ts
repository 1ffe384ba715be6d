// Rough plots in characters.
import { addScaled } from "@partialpool/linalg";
import { columnsOfMatrix } from "../../two-level/matrices.js";
import type { Analysis } from "../analysis.js";
import { groupMeans } from "../data.js";
import { residualsOf, totalOf } from "../residuals.js";
import { type Part, table } from "./format.js";

const [WIDTH, HEIGHT, BINS] = [60, 18, 15];

const label = (value: number): string => String(Number(value.toPrecision(4)));

/** Equal steps that cover the values. */
function axisOf(
  values: Float64Array,
  steps: number,
): { low: number; high: number; stepOf(value: number): number } {
  const sorted = values.filter(Number.isFinite).sort();
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const stepOf = (value: number): number =>
    high > low ? Math.min(steps - 1, Math.floor((steps * (value - low)) / (high - low))) : 0;
  return { low, high, stepOf };
}

function histogram(name: string, values: Float64Array): string {
  const { low, high, stepOf } = axisOf(values, BINS);
  const counts = new Array<number>(high > low ? BINS : 1).fill(0);
  for (const value of values) counts[stepOf(value)]++;
  const rows = counts.map((count, k) => [
    label(low + ((k + 0.5) * (high - low)) / BINS),
    String(count),
  ]);
  const bars = counts.map((count) => "*".repeat(Math.ceil((WIDTH * count) / Math.max(...counts))));
  const lines = table(["Midpoint", "Count"], rows, 0).split("\n");
  return [
    `Replicates of ${name}`,
    ...lines.map((line, k) => `${line} ${bars[k - 1] ?? ""}`.trimEnd()),
  ].join("\n");
}

/** A digit counts the points in a place, and * is ten or more. */
function scatter(title: string, x: Float64Array, y: Float64Array): string {
  const [across, up] = [axisOf(x, WIDTH), axisOf(y, HEIGHT)];
  const counts = Array.from({ length: HEIGHT }, () => new Array<number>(WIDTH).fill(0));
  for (const [i, value] of x.entries())
    if (Number.isFinite(value)) counts[HEIGHT - 1 - up.stepOf(y[i])][across.stepOf(value)]++;
  const margin = (k: number): string =>
    (k === 0 ? label(up.high) : k === HEIGHT - 1 ? label(up.low) : "").padStart(11);
  const mark = (count: number): string => (count > 9 ? "*" : count > 0 ? String(count) : " ");
  return [
    title,
    ...counts.map((row, k) => `${margin(k)} |${row.map(mark).join("")}`.trimEnd()),
    `${margin(-1)} +${"-".repeat(WIDTH)}`,
    `${margin(-1)}  ${label(across.low).padEnd(WIDTH / 2)}${label(across.high).padStart(WIDTH / 2)}`,
  ].join("\n");
}

/** A level-2 predictor meets the residuals of its own equations, and any other variable those of level 1. */
function scattersOf({ input, data, fitted }: Analysis, variable: number): string[] {
  const { outcome, gammas, effects, betas } = input.equations;
  if (variable === 0)
    return [
      scatter(
        `V${outcome} (up) against its fixed part (across)`,
        addScaled(fitted.y.slice(), -1, totalOf(fitted)),
        fitted.y,
      ),
    ];
  const column = data.columns[variable - 1];
  const shrunken = residualsOf(fitted, "shrunken");
  const title = (residual: string): string =>
    `Shrunken ${residual} (up) against V${variable} (across)`;
  const level2 = effects.flatMap(({ name, beta }, a) =>
    gammas.some((gamma) => gamma.beta === beta && gamma.variable === variable)
      ? scatter(title(name), groupMeans(column, data.groups), columnsOfMatrix(shrunken.effects)[a])
      : [],
  );
  const level1 = level2.length === 0 || betas.some((beta) => beta.variable === variable);
  return [...level2, ...(level1 ? [scatter(title("E"), column, shrunken.errors)] : [])];
}

export function plotsPart(analysis: Analysis): Part {
  const {
    input: { print },
    fitted,
    simulated,
  } = analysis;
  const histograms = print.histograms.flatMap((name) => {
    const j = fitted.likelihood.names.indexOf(name);
    return simulated
      ? histogram(
          name,
          Float64Array.from(simulated.used, ({ estimates }) => estimates[j]),
        )
      : [];
  });
  return {
    heading: "Plots",
    paragraphs: [
      ...histograms,
      ...print.scatters.flatMap((variable) => scattersOf(analysis, variable)),
    ],
  };
}
