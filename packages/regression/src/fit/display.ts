import type { DisplayTable } from "@partialpool/tables";
import { figureFormat } from "@partialpool/tables/internal";
import type { ParameterSummary } from "../engine.js";
import type { TermSummary } from "./term-table.js";

/** Parameters formatted for reading, each to the precision that its uncertainty supports. */
export function parameterTable(parameters: readonly ParameterSummary[]): DisplayTable {
  const sampled = parameters.some(({ rhat }) => rhat !== undefined);
  const [threeDecimals, whole] = [figureFormat(1, 4), figureFormat(1, 1)];
  return {
    header: [
      "parameter",
      "estimate",
      sampled ? "sd" : "se",
      "2.5%",
      "97.5%",
      ...(sampled ? ["R-hat", "bulk ESS", "tail ESS"] : []),
    ],
    rows: parameters.map(({ name, estimate, sd, lower, upper, rhat, essBulk, essTail }) => [
      name,
      ...[estimate, sd, lower, upper].map(figureFormat(sd || Math.abs(estimate), 3)),
      ...(sampled ? [threeDecimals(rhat), whole(essBulk), whole(essTail)] : []),
    ]),
  };
}

/** Terms formatted for reading. */
export function termTable(terms: readonly TermSummary[]): DisplayTable {
  const twoDecimals = figureFormat(1, 3);
  const probability = (p: number): string =>
    p < 1e-16 ? "<1e-16" : p < 1e-4 ? p.toExponential(1) : figureFormat(1, 5)(p);
  return {
    header: ["term", "kind", "coefficients", "edf", "test", "statistic", "df", "p"],
    rows: terms.map(({ term, kind, coefficients, edf, test, statistic, df, p }) => [
      term,
      kind,
      String(coefficients),
      twoDecimals(edf),
      test ?? "–",
      twoDecimals(statistic),
      twoDecimals(df),
      probability(p),
    ]),
  };
}
