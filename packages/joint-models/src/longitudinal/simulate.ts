import { Random } from "@partialpool/distributions";
import { cholesky, type DenseCholesky, multiplyVector, tabulate } from "@partialpool/linalg";
import { normalLogCdf } from "@partialpool/numerics";
import { completeRows, InputError, Table } from "@partialpool/tables";
import { panelColumns, panelOf } from "../repeated/panel.js";
import { checkChoice } from "../repeated/summary.js";
import { associationOf } from "./association.js";
import type { LongitudinalOptions } from "./fit.js";
import { type KnownMargin, knownLaws } from "./margins.js";

export interface PanelSimulation
  extends Pick<LongitudinalOptions, "data" | "cluster" | "time" | "serial"> {
  readonly margins: readonly KnownMargin[];
  readonly dropout?: KnownMargin;
  /** By the names that a fit gives them, as in `rho(lapse,claims)` and `serial(claims)`. The rest are 0. */
  readonly association: Readonly<Record<string, number>>;
  readonly seed: number;
}

/** Adds outcomes to the planned rows of `data`, and removes those that follow a subject's dropout. */
export function simulatePanel(options: PanelSimulation): Table {
  const { dropout } = options;
  const table = Table.from(options.data);
  const [gap] = completeRows(table, panelColumns(options)).gaps;
  if (gap)
    throw new InputError(`"${gap.column}" of ${table.name} has missing values. Fill them in.`);
  const panel = panelOf(table, options);
  const margins = [...(dropout ? [dropout] : []), ...options.margins];
  const { names, periods, at } = associationOf(
    margins.map(({ response }) => response),
    options.serial,
    panel,
  );
  for (const name of Object.keys(options.association))
    checkChoice("A key of association", name, names);
  const correlations = at(names.map((name) => options.association[name] ?? 0));
  if (!correlations)
    throw new InputError(
      "The association must lie inside (−1, 1), and make a positive definite correlation matrix.",
    );
  const size = margins.length * periods;
  const { lower } = cholesky(
    tabulate(size, size, (a, b) => (a === b ? 1 : correlations(a, b).value)),
  ) as DenseCholesky;

  const laws = margins.map((margin) => knownLaws(margin, table));
  const outcomes = margins.map(() => new Float64Array(table.rows).fill(Number.NaN));
  const random = new Random(options.seed, "panel");
  for (const rows of panel.subjects) {
    const scores = multiplyVector(lower, random.normals(new Float64Array(size)));
    for (const row of rows) {
      laws.forEach((law, j) => {
        outcomes[j][row] = law(row).quantileOfLog(
          normalLogCdf(scores[j * periods + panel.visit[row]]),
        );
      });
      if (dropout && outcomes[0][row] !== 0) break;
    }
  }
  return margins
    .reduce((grown, { response }, j) => grown.with(response, outcomes[j]), table)
    .filter((row) => !Number.isNaN(outcomes[0][row]));
}
