import type { Fit, ParameterSummary } from "@partialpool/regression";
import {
  assembleFit,
  attachRows,
  type FitRecord,
  type FittedRows,
  observationCount,
  once,
  posteriorFrom,
  type SampleSummary,
  summariseSample,
  termsOf,
} from "@partialpool/regression/internal";
import { InputError, type Table } from "@partialpool/tables";
import type { TransformationSummary } from "../fit/contract.js";
import type { Fitted } from "../fit/estimates.js";
import type { Specification } from "../model/specification.js";
import { type Layout, layoutOf } from "./model.js";
import { monotoneKind } from "./monotone-term.js";
import { coreSummaries, posteriorData } from "./posterior.js";

/** What the Fit needs to know of the rows once they are gone. */
export interface Remembered {
  readonly rowsUsed: number;
  /** The rows used, by their frequencies. */
  readonly observations: number;
  readonly sample: SampleSummary;
}

const KINDS = [monotoneKind];

/** Why the core cannot describe this model, with the way out. */
export function obstacleOf({ margins, parameterisation }: Specification): string | undefined {
  const [{ scale, outcome }] = margins;
  if (margins.length > 1 && parameterisation === "conditional")
    return 'its margins depend on lambda. Use the parameterisation "marginal"';
  if (scale.kind === "ordinal" && scale.values && outcome.censoring?.upper)
    return "its intervals end at numbered categories. Write the outcome in factor(), and the ends as codes from 0";
  return undefined;
}

function rowsOf(layout: Layout, table: Table, remembered?: Remembered): FittedRows {
  return attachRows({ ...layout, kinds: KINDS }, table, remembered);
}

/** Refuses a table that is not the one that was fitted. */
export function checkRows(
  specification: Specification,
  table: Table,
  remembered: Remembered,
): void {
  rowsOf(layoutOf(specification), table, remembered);
}

export function remember(specification: Specification, table: Table): Remembered {
  const rows = rowsOf(layoutOf(specification), table);
  return {
    rowsUsed: rows.used.rows,
    observations: observationCount(rows.model),
    sample: summariseSample(rows),
  };
}

export interface Source extends Pick<Fit, "refit" | "save"> {
  readonly fitted: Fitted;
  readonly summary: TransformationSummary;
  /** One for each entry of a state. */
  readonly summaries: readonly ParameterSummary[];
  /** Undefined only if there is an obstacle. */
  readonly remembered: Remembered | undefined;
  readonly table?: Table;
}

export function regressionOf({
  fitted,
  summary,
  summaries,
  remembered,
  table,
  refit,
  save,
}: Source): Fit {
  if (!remembered) {
    throw new InputError(
      `This transformation model cannot serve as a regression fit, since ${obstacleOf(fitted.specification)}.`,
    );
  }
  const layout = layoutOf(fitted.specification);
  const { model, family } = layout;
  const { engine, logLik, parameterCount, aic, bic, warnings, priors, optimiser, sampler } =
    summary;
  const { sample, observations, rowsUsed } = remembered;
  const data = posteriorData(layout, fitted);
  const posterior = posteriorFrom(data);
  const core = { model, family, kinds: KINDS, posterior, designMeans: () => sample.designMeans };
  const maximised = logLik !== null;
  const edf = maximised ? new Float64Array(model.size).fill(1) : undefined;
  const terms = once(() => termsOf(core, edf, observations));
  const record: FitRecord = {
    engine,
    model,
    estimates: {
      logLik,
      summaries: coreSummaries(layout, fitted, summaries, posterior),
      posterior: data,
      warnings,
      priors,
      optimiser,
      sampler,
    },
    rowsUsed,
    sample,
    criteria: { parameterCount, aic, bic, conditional: null },
    get terms() {
      return terms();
    },
  };
  const rows = table && rowsOf(layout, table, remembered);
  return Object.assign(assembleFit(record, core, rows, refit), { save });
}
