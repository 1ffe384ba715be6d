import type { FitSummary, ParameterSummary, Prediction } from "@partialpool/regression";
import { pack, parameterNamed, type SavedKind, unpack } from "@partialpool/regression/internal";
import type { LoadOptions } from "@partialpool/regression/load";
import type { Draws } from "@partialpool/samplers";
import { type Column, InputError, Table, type TableLike } from "@partialpool/tables";
import { type Predicting, predictMeans, predictVariances } from "./predict.js";
import type { Sampled } from "./sample.js";

/** `optimiser` is absent after MCMC, and the sampler's fields otherwise. */
export interface VarianceSummary
  extends Pick<FitSummary, "engine" | "formulas" | "rowsUsed" | "warnings" | "optimiser">,
    Partial<Omit<Sampled, "draws">> {
  /** The maximised criterion with all its constants, as `ml` and `reml` give it. */
  readonly logLik: number | null;
  /** Coefficients, the level-2 matrix as in `cov(Intercept,x|g)`, and the level-1 matrix as in `cov(Intercept,x)`. */
  readonly parameters: readonly ParameterSummary[];
}

export interface VariancePredictOptions {
  /** Default "mean", with the group effects at zero. "variance" is that of level 1. */
  readonly type?: "mean" | "variance";
  /** Default 0.95. */
  readonly level?: number;
}

/** Where `data` is optional it is by default the fitted table, which a fit loaded without it lacks. */
export interface VarianceFit extends VarianceSummary {
  /** The columns that predictions read, with their kinds. */
  readonly columns: Readonly<Record<string, Column["kind"]>>;
  summary(): VarianceSummary;
  parameter(name: string): ParameterSummary;
  /** After MCMC alone. */
  draws(): Draws;
  /** One for each row, all NaN at gaps. */
  predict(data?: TableLike, options?: VariancePredictOptions): Prediction[];
  /** The predicted level-1 variances, with a warning if any is not positive. */
  variances(
    data?: TableLike,
    options?: Pick<VariancePredictOptions, "level">,
  ): { readonly rows: Prediction[]; readonly warnings: string[] };
  /** Text for `loadVarianceFit`. It holds no rows. */
  save(): string;
}

export interface VarianceRecord extends Omit<Predicting, "estimates"> {
  readonly summary: VarianceSummary;
  readonly columns: VarianceFit["columns"];
}

const SAVED: SavedKind = { id: "variance", migrations: [] };

function negativeWarnings(rows: readonly Prediction[], table: Table): string[] {
  const negative = [...rows.keys()].filter((row) => rows[row].estimate <= 0);
  if (negative.length === 0) return [];
  return [
    `The fitted variance is not positive in ${negative.length} of ${table.rows} rows, the first being ${table.locate(negative[0])}. They lie outside the data that were fitted; the log-precision scale cannot do this.`,
  ];
}

export function varianceFit(record: VarianceRecord, fitted?: Table): VarianceFit {
  const { summary, columns, uncertainty } = record;
  const estimates = Float64Array.from(summary.parameters, ({ estimate }) => estimate);
  const tableOf = (data: TableLike | undefined = fitted): Table => {
    if (data) return Table.from(data, "the new data");
    throw new InputError("A saved fit holds no rows. Give the table.");
  };
  const predict: VarianceFit["predict"] = (data, { type = "mean", level = 0.95 } = {}) => {
    if (type !== "mean" && type !== "variance")
      throw new InputError(
        `A variance model cannot predict "${type}". Choose from mean, variance.`,
      );
    if (!(level > 0 && level < 1))
      throw new InputError(`level must lie between 0 and 1, got ${level}.`);
    const of = type === "mean" ? predictMeans : predictVariances;
    return of({ ...record, estimates }, tableOf(data), level);
  };
  return {
    ...summary,
    columns,
    summary: () => summary,
    parameter: (name) => parameterNamed(summary.parameters, name),
    draws() {
      if ("draws" in uncertainty) return uncertainty.draws;
      throw new InputError(`The engine ${summary.engine} gives no draws here. Use "mcmc".`);
    },
    predict,
    variances(data, options) {
      const table = tableOf(data);
      const rows = predict(table, { ...options, type: "variance" });
      return { rows, warnings: negativeWarnings(rows, table) };
    },
    save: () => pack(SAVED, record),
  };
}

/** Opens what `save()` gave, as text or as its UTF-8 bytes. */
export function loadVarianceFit(
  source: string | Uint8Array,
  { name = "The saved fit" }: Pick<LoadOptions, "name"> = {},
): VarianceFit {
  return varianceFit(unpack(SAVED, source, name) as VarianceRecord);
}
