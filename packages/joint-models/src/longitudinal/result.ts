// A fitted longitudinal copula model: its predictions and its saved form.

import type {
  Fit,
  OptimiserRecord,
  ParameterSummary,
  Prediction,
  PredictOptions,
} from "@partialpool/regression";
import { pack, parameterNamed, type SavedKind, unpack } from "@partialpool/regression/internal";
import { type LoadOptions, loadFit } from "@partialpool/regression/load";
import { InputError, type TableLike } from "@partialpool/tables";
import { refuseSavedRows } from "../repeated/refusals.js";
import {
  type ChiSquareTest,
  type CommonSummary,
  checkChoice,
  criteriaOf,
  type Recorded,
} from "../repeated/summary.js";
import type { Serial } from "./association.js";

export interface LongitudinalSummary extends CommonSummary {
  readonly series: readonly {
    readonly name: string;
    readonly serial: Serial;
    readonly dropout: boolean;
  }[];
  readonly clusters: number;
  readonly optimiser: OptimiserRecord;
  /** The maximum of the composite likelihood, from which GMM starts. It omits the margins' densities. */
  readonly compositeLogLik: number;
  /** For GMM: Hansen's J. A small p says that the structure does not fit. */
  readonly overidentification?: ChiSquareTest;
}

export interface LongitudinalFit extends LongitudinalSummary {
  summary(): LongitudinalSummary;
  parameter(name: string): ParameterSummary;
  /** The regression of one series, by default the first outcome. Its own standard errors take the rows as independent. */
  margin(response?: string): Fit;
  /** What that regression predicts. */
  predict(data: TableLike, options?: PredictOptions): Prediction[];
  /** The fit as text that `loadLongitudinalFit` reads. It holds no rows. */
  save(): string;
}

interface Saved {
  readonly summary: Recorded<LongitudinalSummary>;
  readonly margins: readonly (readonly [response: string, saved: string])[];
}

const SAVED: SavedKind = { id: "longitudinal-copula", migrations: [] };

export function longitudinalFit(
  recorded: Recorded<LongitudinalSummary>,
  margins: ReadonlyMap<string, Fit>,
): LongitudinalFit {
  const summary = { ...recorded, ...criteriaOf(recorded) };
  const names = summary.series.map(({ name }) => name);
  function margin(response = names[Number(summary.series[0].dropout)]): Fit {
    const fit = margins.get(checkChoice("response", response, names));
    if (fit) return fit;
    throw new InputError(
      `The margin of ${response} was given as known, so it has no regression to predict from.`,
    );
  }
  return {
    ...summary,
    summary: () => summary,
    parameter: (name) => parameterNamed(summary.parameters, name),
    margin,
    predict: (data, { response, ...options } = {}) => margin(response).predict(data, options),
    save(options?: { readonly rows?: boolean }) {
      refuseSavedRows(options);
      return pack(SAVED, {
        summary: recorded,
        margins: [...margins].map(([name, fit]) => [name, fit.save()]),
      } satisfies Saved);
    },
  };
}

/** Opens what `save()` gave, as text or as its UTF-8 bytes. */
export function loadLongitudinalFit(
  source: string | Uint8Array,
  options: Pick<LoadOptions, "name" | "family"> = {},
): LongitudinalFit {
  const { summary, margins } = unpack(SAVED, source, options.name ?? "The saved fit") as Saved;
  return longitudinalFit(
    summary,
    new Map(margins.map(([name, text]) => [name, loadFit(text, options)])),
  );
}
