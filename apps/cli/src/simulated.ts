import type { Results } from "./commands/predict.js";

interface Simulated {
  readonly response: string;
  readonly values: Float64Array;
  /** For categories, which the values count from 0. */
  readonly labels?: readonly string[];
}

/** A column for each response, under its name. That of a lone response is called `simulated`. */
export function simulatedResults(columns: readonly Simulated[]): Results {
  const header = columns.length > 1 ? columns.map(({ response }) => response) : ["simulated"];
  const lines = Array.from(columns[0].values, (_, i) =>
    columns.map(({ values, labels }) =>
      Number.isNaN(values[i]) ? null : (labels?.[values[i]] ?? values[i]),
    ),
  );
  const predictions = lines.map((line) => Object.fromEntries(line.map((y, j) => [header[j], y])));
  return { predictions, header, lines };
}
