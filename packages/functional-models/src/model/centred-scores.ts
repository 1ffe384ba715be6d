// One component's scores, summing to zero over the levels. They are J − 1 orthonormal contrasts of
// J independent scores, so their variance has J − 1 degrees of freedom.
import type { Expression, Term, TermKind } from "@partialpool/formula";
import { columnsOf } from "@partialpool/formula/internal";
import { dot, tabulate } from "@partialpool/linalg";
import { type Groups, groupBy, InputError } from "@partialpool/tables";
import { matchLabels } from "@partialpool/tables/internal";

export interface CentredScores extends Term {
  /** Tells the regression which columns a prediction of this term needs. */
  readonly reads: Expression;
  readonly column: string;
  readonly grouping: readonly string[];
  readonly levels: Groups["labels"];
}

/** Helmert's contrasts. */
const contrast = (level: number, k: number): number =>
  (level <= k ? 1 : level === k + 1 ? -level : 0) / Math.sqrt((k + 1) * (k + 2));

/** Written `centred(psi, a, b)` for the function in `psi` and the groups of `a:b`. */
export const centredScores: TermKind<CentredScores> = {
  id: "centred",
  learn(call, table) {
    const [column, ...grouping] = columnsOf(call);
    const { labels: levels } = groupBy(table, grouping);
    const label = `${column}|${grouping.join(":")}`;
    if (levels.length < 2)
      throw new InputError(
        `${grouping.join(":")} has one level in ${table.name}, and a process needs at least two.`,
      );
    const psi = table.numbers(column);
    const contrasts = [...levels.keys()].slice(0, -1);
    return {
      kind: "centred",
      label,
      coefficients: contrasts.map((k) => `${label}.${k + 1}`),
      tileSize: contrasts.length,
      penalties: [
        {
          kind: "ridge",
          name: label,
          coefficients: contrasts,
          spread: Math.sqrt(dot(psi, psi) / psi.length),
        },
      ],
      reads: call,
      column,
      grouping,
      levels,
    };
  },
  evaluate({ column, grouping, levels }, table) {
    const { codes, labels } = groupBy(table, grouping);
    const places = matchLabels(labels, levels);
    const start = codes.map((code) => places[code]);
    const row = start.indexOf(-1);
    if (row >= 0) {
      throw new InputError(
        `${grouping.join(":")} in ${table.locate(row)} is a new level, and scores that sum to zero have none for it. Predict without the groups, or fit free scores.`,
      );
    }
    const map = tabulate(levels.length, levels.length - 1, contrast);
    return { width: 1, start, values: table.numbers(column), index: codes.map((_, i) => i), map };
  },
};
