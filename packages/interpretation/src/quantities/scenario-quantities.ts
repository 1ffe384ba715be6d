import type { Fit } from "@partialpool/regression";
import type { DisplayTable } from "@partialpool/tables";
import { figureFormat } from "@partialpool/tables/internal";
import { completeScenarios, type ScenarioInput } from "../scenarios/scenarios.js";
import { estimateQuantities, type QuantityEstimate, type QuantityOptions } from "./estimate.js";

export interface ScenarioQuantities {
  readonly response: string;
  readonly level: number;
  /** How many draws stand behind the intervals. */
  readonly draws: number;
  readonly estimates: readonly QuantityEstimate[];
  readonly warnings: readonly string[];
}

/** Moments, parameters and any function of them in each scenario, with intervals. */
export function scenarioQuantities(
  fit: Fit,
  inputs: readonly ScenarioInput[],
  options: QuantityOptions = {},
): ScenarioQuantities {
  const all = completeScenarios(fit, inputs);
  const { view, estimates, ...rest } = estimateQuantities(fit, all, [{}], options);
  return { response: view.label, estimates: estimates[0], ...rest };
}

/** The estimates formatted for reading, one quantity after another. The first two columns are labels. */
export function quantityTable({
  estimates,
  level,
}: Pick<ScenarioQuantities, "estimates" | "level">): DisplayTable {
  const percent = (p: number): string => `${Number((100 * p).toFixed(6))}%`;
  const names = [...new Set(estimates.map(({ quantity }) => quantity))];
  return {
    header: [
      "quantity",
      "scenario",
      "estimate",
      percent((1 - level) / 2),
      percent((1 + level) / 2),
    ],
    rows: names.flatMap((name) => {
      const own = estimates.filter(({ quantity }) => quantity === name);
      const precisions = own.map(
        ({ estimate, lower, upper }) => (upper - lower) / 4 || Math.abs(estimate) / 100,
      );
      const figure = figureFormat(
        precisions.reduce((least, next) => (next > 0 && next < least ? next : least), Infinity),
      );
      return own.map(({ scenario, estimate, lower, upper }) => [
        name,
        scenario,
        ...[estimate, lower, upper].map(figure),
      ]);
    }),
  };
}
