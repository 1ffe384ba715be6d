// Several outcomes over several periods, with dropout, under a Gaussian copula (Frees, Bolancé,
// Guillen and Valdez 2019).
import { Random } from "@partialpool/distributions";
import { variance } from "@partialpool/numerics";
import type { FitOptions } from "@partialpool/regression";
import { checkWhole, usableTable } from "@partialpool/regression/internal";
import { InputError, Table, type TableLike } from "@partialpool/tables";
import { deviationsOf } from "../repeated/estimation.js";
import { panelColumns, panelOf } from "../repeated/panel.js";
import { refuseFitOptions } from "../repeated/refusals.js";
import { correlationSummary } from "../repeated/summary.js";
import type { SerialOption } from "./association.js";
import { estimate } from "./estimate.js";
import { clusteredParameters, type LongitudinalMargin } from "./margins.js";
import { type LongitudinalFit, longitudinalFit } from "./result.js";

export interface LongitudinalOptions extends Pick<FitOptions, "signal" | "onProgress"> {
  readonly data: TableLike;
  /** The column that names the subject of each row. */
  readonly cluster: string;
  /** The column that numbers the periods. */
  readonly time: string;
  /** One for each outcome. */
  readonly margins: readonly LongitudinalMargin[];
  /** The margin of an indicator that is 1 in the last period of a subject who leaves. */
  readonly dropout?: LongitudinalMargin;
  /** Default "ar1" for a single series, and else "none". */
  readonly serial?: SerialOption;
  /** Default "likelihood" for dropout with no serial dependence, and else "pairwise". */
  readonly method?: "likelihood" | "pairwise" | "gmm";
  /** The units of the sandwich. Default "rows" for dropout with no serial dependence, and else "subjects". */
  readonly errors?: "rows" | "subjects";
  /** Keeps each margin's cdf this far from 0 and 1, so that a huge value counts for less. Default 0. */
  readonly clamp?: number;
  /** Fits the margins to each subject's first row, which dropout has not yet selected. */
  readonly firstPeriodMargins?: boolean;
  /** Resamples of subjects, for standard errors that allow for the estimation of the margins. */
  readonly bootstrap?: number;
  readonly seed?: number;
}

/** The standard deviation of each parameter over resamples of subjects. */
async function bootstrapErrors(
  table: Table,
  options: LongitudinalOptions,
  size: number,
  warnings: string[],
): Promise<number[]> {
  const { cluster, seed = 1 } = options;
  const replicates = checkWhole("bootstrap", options.bootstrap ?? 0, 2);
  const { subjects } = panelOf(table, options);
  const found: Float64Array[] = [];
  for (let replicate = 0; replicate < replicates; replicate++) {
    options.onProgress?.({ stage: "bootstrap", fraction: (replicate + 1) / (replicates + 1) });
    const random = new Random(seed, "subjects", replicate);
    const drawn = subjects.map(() => subjects[random.integer(subjects.length)]);
    const labels = drawn.flatMap((rows, label) => rows.map(() => label));
    try {
      const { x, optimiser } = await estimate(
        table.take(drawn.flat()).with(cluster, labels),
        options,
      );
      if (optimiser.stop === "converged" && x.length === size) found.push(x);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  if (found.length < replicates)
    warnings.push(
      `${replicates - found.length} of ${replicates} bootstrap samples could not be fitted, and are left out of the standard errors.`,
    );
  return Array.from({ length: size }, (_, j) =>
    found.length < 2 ? Number.NaN : Math.sqrt(variance(found.map((x) => x[j]))),
  );
}

export async function longitudinalCopula(options: LongitudinalOptions): Promise<LongitudinalFit> {
  refuseFitOptions(options, "longitudinalCopula");
  const { cluster, clamp = 0 } = options;
  if (!(clamp >= 0 && clamp < 0.5))
    throw new InputError(`clamp must be at least 0 and below 0.5, got ${clamp}.`);
  if (!options.margins?.length) throw new InputError("margins must hold at least one outcome.");
  if (typeof options.time !== "string")
    throw new InputError("time must name the column that numbers the periods.");
  const table = Table.from(options.data);
  const { used, warnings } = usableTable(table, panelColumns(options));
  const { series, association, method, x, covariance, ...found } = await estimate(used, options);
  warnings.push(...found.warnings);
  const errors = options.bootstrap
    ? await bootstrapErrors(used, options, x.length, warnings)
    : deviationsOf(covariance);
  if (found.optimiser.stop !== "converged" || !errors.every((error) => error < 10)) {
    warnings.push(
      "The search did not converge to a single best association, so do not rely on the estimates. A correlation may be at the edge of its range, or not determined: try a simpler structure.",
    );
  }
  const fits = series.flatMap(({ name, fit }) => (fit ? [[name, fit] as const] : []));
  const ofMargins = fits.flatMap(([response, fit]) =>
    clusteredParameters(fit, cluster).map((summary) => ({
      ...summary,
      name: `${response}${fit.family.parameters.some(({ name }) => summary.name.split("_")[0] === name) ? "." : "_"}${summary.name}`,
    })),
  );
  const count = fits.reduce((total, [, fit]) => total + Number(fit.parameterCount), x.length);
  return longitudinalFit(
    {
      ...found,
      engine: method,
      formulas: fits.flatMap(([, fit]) => fit.formulas),
      rowsUsed: new Set(series.flatMap(({ rows }) => [...rows])).size,
      warnings,
      aic: found.logLik === null ? null : 2 * (count - found.logLik),
      parameters: [
        ...association.names.map((name, j) => correlationSummary(name, x[j], errors[j])),
        ...ofMargins,
      ],
      series: series.map(({ name }, j) => ({
        name,
        serial: association.serial[j],
        dropout: j === 0 && options.dropout !== undefined,
      })),
    },
    new Map(fits),
  );
}
