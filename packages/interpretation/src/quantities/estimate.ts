// Quantities with their intervals: T is applied to each draw, and summarised last (Stadlmann 2021, section 3.4.2).
import type { Distribution } from "@partialpool/distributions";
import { mean, quantileOfSorted, variance } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import { type LawOptions, lawIn, type ResponseView, responseView } from "../laws/response.js";
import { parameterSource } from "../scenarios/parameters.js";
import type { Scenario, Values } from "../scenarios/scenarios.js";
import { type CompiledQuantity, compileQuantities, type ScenarioQuantity } from "./quantity.js";

export interface QuantityOptions extends LawOptions {
  /** Default: the mean and the variance or, for categories, their probabilities. */
  readonly quantities?: readonly ScenarioQuantity[];
  /** The probability inside the intervals. Default 0.95. */
  readonly level?: number;
  /** The most draws to use. With 0, quantities are taken at the estimate, quickly and without intervals. */
  readonly draws?: number;
  /** Set for each later scenario less the first, draw by draw. */
  readonly differences?: boolean;
}

export interface QuantityEstimate {
  readonly scenario: string;
  readonly quantity: string;
  /**
   * For a sampled posterior, the mean of the draws; else the quantity at the estimate. If that is not
   * finite although some draws are, their median.
   */
  readonly estimate: number;
  readonly sd: number;
  readonly lower: number;
  readonly upper: number;
  /** The share of draws in which the quantity is infinite or does not exist, if there are any. */
  readonly shareNotFinite?: number;
}

type Summary = Omit<QuantityEstimate, "scenario" | "quantity">;

/** Entry 0 of `series` is at the estimate, and the rest are draws. */
function summarise(series: Float64Array, level: number, sampled: boolean): Summary {
  const draws = series.subarray(1);
  // Infinite draws keep their rank. Undefined ones have none.
  const sorted = draws.filter((value) => !Number.isNaN(value)).sort();
  const finite = sorted.reduce((count, value) => count + Number(Number.isFinite(value)), 0);
  const shareNotFinite = 1 - finite / draws.length;
  const centre = sampled && draws.length > 0 ? mean(draws) : series[0];
  return {
    estimate: Number.isFinite(centre) || finite === 0 ? centre : quantileOfSorted(sorted, 0.5),
    sd: draws.length > 1 ? Math.sqrt(variance(draws)) : Number.NaN,
    lower: quantileOfSorted(sorted, (1 - level) / 2),
    upper: quantileOfSorted(sorted, (1 + level) / 2),
    ...(shareNotFinite > 0 && { shareNotFinite }),
  };
}

/** A draw whose parameters give no law counts as undefined. */
function orUndefined(
  { evaluate }: CompiledQuantity,
  parameters: readonly number[],
  law: () => Distribution,
): number {
  try {
    return evaluate(parameters, law);
  } catch (error) {
    if (error instanceof RangeError) return Number.NaN;
    throw error;
  }
}

function existenceWarnings(estimates: readonly QuantityEstimate[]): string[] {
  const worst = new Map<string, number>();
  for (const { scenario, quantity, estimate, shareNotFinite } of estimates) {
    const share = shareNotFinite ?? Number(!Number.isFinite(estimate));
    const subject = `In the scenario "${scenario}", ${quantity}`;
    if (share > (worst.get(subject) ?? 0)) worst.set(subject, share);
  }
  return [...worst].map(([subject, share]) =>
    share === 1
      ? `${subject} is infinite or does not exist. Use a quantile in its place.`
      : `${subject} is infinite or does not exist in as many as ${Number((100 * share).toPrecision(2))}% of the draws. Where its estimate would not be finite, the median of the draws is given.`,
  );
}

export interface Estimated {
  readonly view: ResponseView;
  readonly level: number;
  readonly draws: number;
  /** By variant. */
  readonly estimates: readonly (readonly QuantityEstimate[])[];
  readonly warnings: readonly string[];
}

/** The quantities in every scenario, once with each variant's values laid over the scenario's own. */
export function estimateQuantities(
  fit: Fit,
  scenarios: readonly Scenario[],
  variants: readonly Values[],
  options: QuantityOptions,
): Estimated {
  const { level = 0.95, differences = false } = options;
  if (!(level > 0 && level < 1))
    throw new InputError(`The level of an interval lies between 0 and 1, so cannot be ${level}.`);
  if (differences && scenarios.length < 2)
    throw new InputError("Differences need two scenarios or more. Vary a covariate.");
  const count = scenarios.length;
  const rows = variants.flatMap((own) => scenarios.map(({ values }) => ({ ...values, ...own })));
  const view = responseView(fit, rows, options);
  const quantities = compileQuantities(fit, view, options.quantities);
  const source = parameterSource(fit, rows, options.draws);

  const series = rows.map(() => quantities.map(() => new Float64Array(1 + source.draws)));
  const record = (parameters: readonly number[], row: number, slot: number): void => {
    let built: Distribution | undefined;
    const law = (): Distribution => {
      built ??=
        slot === 0
          ? lawIn(view, parameters, row, scenarios[row % count].label)
          : view.law(parameters, row);
      return built;
    };
    for (let q = 0; q < quantities.length; q++)
      series[row][q][slot] = orUndefined(quantities[q], parameters, law);
  };
  for (const [row, parameters] of source.atEstimate().entries()) record(parameters, row, 0);
  source.forEachDraw((parameters, row, draw) => record(parameters, row, 1 + draw));

  const sampled = fit.posterior.kind !== "normal";
  const estimates = variants.map((_, variant) =>
    scenarios.flatMap(({ label }, s) => {
      if (differences && s === 0) return [];
      const [base, own] = [series[variant * count], series[variant * count + s]];
      return quantities.map(({ name }, q) => ({
        scenario: differences ? `${label} − ${scenarios[0].label}` : label,
        quantity: name,
        ...summarise(
          differences ? own[q].map((value, slot) => value - base[q][slot]) : own[q],
          level,
          sampled,
        ),
      }));
    }),
  );
  return {
    view,
    level,
    draws: source.draws,
    estimates,
    warnings: [
      ...scenarios.flatMap(({ warnings }) => warnings),
      ...existenceWarnings(estimates.flat()),
    ],
  };
}
