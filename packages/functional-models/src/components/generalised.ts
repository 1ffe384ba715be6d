// The eigenfunctions of latent processes, from outcomes of any family at any times (Volkmann, Umlauf
// and Greven 2024, section 3.1): local mixed models, a smoothed covariance, then refitted scores.
import { formatExpression, parseFormula } from "@partialpool/formula";
import { designColumns, expandTerms, kindsWith } from "@partialpool/formula/internal";
import { type Engine, fit, ml, reml } from "@partialpool/regression";
import { checkWhole } from "@partialpool/regression/internal";
import { groupBy, InputError, Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { CurveData, Process } from "../model/contract.js";
import { fitFunctional } from "../model/fit.js";
import { groupLabel, layoutOf, type OutcomeLayout, quoted } from "../model/layout.js";
import { outcomeRows } from "../model/rows.js";
import { FUNCTIONAL_TERMS } from "../model/terms.js";
import {
  type MultivariateComponents,
  type MultivariatePcaOptions,
  multivariatePca,
} from "./multivariate.js";
import { type Components, functionalPca, type SmoothingOptions } from "./pca.js";

export interface EstimateProcessesOptions
  extends CurveData,
    SmoothingOptions,
    MultivariatePcaOptions {
  /** The column, or columns, that tell the curves apart. */
  readonly curve: string | readonly string[];
  /** The column of the groups that the curves are nested in. It adds a process for them. */
  readonly group?: string;
  /** The number of windows. Default 11. */
  readonly windows?: number;
  /** How far each reaches to both sides. Default: 0.3 of the span of the times, or a tenth of a period. */
  readonly halfWidth?: number;
  /** Refits the scores. Default `reml()`, whose scores are conditional modes. */
  readonly engine?: Engine;
}

export interface EstimatedProcess extends MultivariateComponents {
  readonly group: readonly string[];
  /** The level of each row of scores. */
  readonly levels: readonly string[];
  /** Each outcome's own components, with refitted scores. */
  readonly univariate: Readonly<Record<string, Components>>;
}

const LAG = ".lag";

/** Within a window a smooth is about linear in its covariates, and time enters as the distance from the centre. */
function localFormula(
  { formulas }: OutcomeLayout,
  time: string,
  groupings: readonly (readonly string[])[],
): string {
  const { left, right } = parseFormula(formulas[0]);
  const { linear, offsets, specials } = expandTerms(
    right,
    kindsWith(FUNCTIONAL_TERMS).map(({ id }) => id),
  );
  const covariates = specials
    .filter(({ name }) => name !== "signal")
    .flatMap((call) => designColumns(call, FUNCTIONAL_TERMS));
  const terms = [
    LAG,
    ...linear.interactions.map((factors) => factors.map(formatExpression).join(":")),
    ...covariates.map(quoted),
    ...offsets.map((offset) => `offset(${formatExpression(offset)})`),
    ...groupings.map((columns) => `(1 | ${columns.map(quoted).join(":")})`),
  ];
  return `${left ? formatExpression(left) : ""} ~ ${terms.filter((term) => term !== quoted(time)).join(" + ")}`;
}

const levelsOf = (table: Table, columns: readonly string[]): string[] =>
  groupBy(table, columns).labels.map((labels) => labels.join(":"));

/** Each curve's predicted intercept in each window, its group's included, and NaN where it has no row. */
async function localIntercepts(
  outcome: OutcomeLayout,
  table: Table,
  groupings: readonly (readonly string[])[],
  options: EstimateProcessesOptions,
): Promise<{ times: number[]; curves: Float64Array[]; groups?: string[] }> {
  const { time, period, group, windows = 11 } = options;
  const t = table.numbers(time);
  const [from, to] = [t.reduce((a, b) => Math.min(a, b)), t.reduce((a, b) => Math.max(a, b))];
  const { halfWidth = period ? period / 10 : 0.3 * (to - from) } = options;
  if (!(halfWidth > 0))
    throw new InputError(
      `The windows of ${outcome.label} have no width. Give several times, and a halfWidth above zero.`,
    );
  const times = Array.from(
    { length: windows },
    (_, j) => from + j * (period ? period / windows : (to - from) / (windows - 1)),
  );
  const units = groupBy(table, groupings[0]);
  const curves = units.labels.map(() => new Float64Array(windows).fill(Number.NaN));
  const groups = group
    ? Array.from(units.firstRow, (row) => String(table.cell(group, row)))
    : undefined;
  const formula = localFormula(outcome, time, groupings);
  for (const [j, centre] of times.entries()) {
    const lags = t.map(
      (at) => at - centre - (period ? period * Math.round((at - centre) / period) : 0),
    );
    const inside = [...lags.keys()].filter((i) => Math.abs(lags[i]) <= halfWidth * (1 + 1e-9));
    const data = table.with(LAG, lags).take(inside);
    const local = await fit({
      data,
      formula,
      family: options.outcomes[outcome.label].family,
      engine: ml(),
      signal: options.signal,
    }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        `In the window of ${outcome.label} at ${time} = ${centre}: ${error.message} A larger halfWidth may help.`,
      );
    });
    const effects = new Map(
      local.effectsByGroup().map((effect) => [`${effect.group} ${effect.level}`, effect.estimate]),
    );
    for (const [u, labels] of units.labels.entries()) {
      const own = effects.get(`${groupLabel(groupings[0])} ${labels.join(":")}`) ?? Number.NaN;
      curves[u][j] = own + (groups ? Number(effects.get(`${group} ${groups[u]}`)) : 0);
    }
  }
  const unseen = curves.findIndex((curve) => curve.every(Number.isNaN));
  if (unseen < 0) return { times, curves, groups };
  throw new InputError(
    `No window holds a ${outcome.label} of the curve ${units.labels[unseen].join(":")}. Give a larger halfWidth.`,
  );
}

/** One outcome's components for each grouping. A level without this outcome has the scores of the prior's mean. */
async function univariate(
  outcome: OutcomeLayout,
  table: Table,
  { groupings, levels }: { groupings: readonly (readonly string[])[]; levels: readonly string[][] },
  options: EstimateProcessesOptions,
): Promise<{ components: Components[]; warnings: readonly string[] }> {
  const { time, size, period, engine = reml(), signal } = options;
  const { label } = outcome;
  const pca = functionalPca({
    ...(await localIntercepts(outcome, table, groupings, options)),
    size,
    period,
  });
  const found = [pca.curves, ...(pca.groups ? [pca.groups] : [])];
  const processes = found.flatMap(({ eigenvalues, functions }, u): Process[] =>
    eigenvalues.length > 0 ? [{ group: groupings[u], functions: { [label]: functions } }] : [],
  );
  const refit = await fitFunctional({
    data: table,
    time,
    outcomes: { [label]: options.outcomes[label] },
    processes,
    engine,
    signal,
  });
  const scores = new Map(
    refit
      .scores()
      .map((score) => [`${score.group} ${score.level} ${score.component}`, score.estimate]),
  );
  const components = found.map(({ eigenvalues, functions }, u) => ({
    eigenvalues,
    functions,
    scores: levels[u].map((level) =>
      eigenvalues.map((_, m) => scores.get(`${groupLabel(groupings[u])} ${level} ${m + 1}`) ?? 0),
    ),
  }));
  return {
    components,
    warnings: refit.warnings.map((warning) => `In the refit of ${label}: ${warning}`),
  };
}

/** The processes of the curves, then of any groups, ready for `fitFunctional`. */
export async function estimateProcesses(
  options: EstimateProcessesOptions,
): Promise<{ processes: EstimatedProcess[]; warnings: string[] }> {
  const { group, weights } = options;
  checkWhole("windows", options.windows ?? 11, 7);
  // A curve's label need only be unique within its group.
  const curve = [...new Set([group ?? [], options.curve].flat())];
  const groupings = group ? [curve, [group]] : [curve];
  const layout = layoutOf(options, []);
  const whole = Table.from(options.data);
  const rows = layout.outcomes.map((outcome) =>
    outcomeRows(layout, outcome, whole, [options.time, ...curve]),
  );
  const used = whole.take([...new Set(rows.flatMap(({ positions }) => positions))]);
  const levels = groupings.map((columns) => levelsOf(used, columns));
  const warnings = rows.flatMap((own) => own.warnings);
  const found: Components[][] = [];
  for (const [k, outcome] of layout.outcomes.entries()) {
    const own = await univariate(
      outcome,
      whole.take(rows[k].positions),
      { groupings, levels },
      options,
    );
    found.push(own.components);
    warnings.push(...own.warnings);
    options.onProgress?.({ stage: "basis", fraction: (k + 1) / rows.length });
  }
  const binary = layout.outcomes.filter(({ family }) =>
    ["binomial", "bernoulli"].includes(family.id),
  );
  if (weights === "inverse-variance" && binary.length > 0) {
    warnings.push(
      `Binning understates the latent variance of ${listLabels(binary.map(({ label }) => label))}, so inverse-variance weights favour it, and the kept components may miss the other outcomes. Prefer equal weights.`,
    );
  }
  const processes = groupings.map((columns, u) => {
    const own = Object.fromEntries(layout.outcomes.map(({ label }, k) => [label, found[k][u]]));
    return { group: columns, levels: levels[u], univariate: own, ...multivariatePca(own, options) };
  });
  return { processes, warnings };
}
