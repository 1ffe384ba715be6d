// What the scenario screen shows. Each part is asked for alone, since they differ greatly in cost.
import {
  covariates,
  influence,
  predictedDistributions,
  quantityTable,
  scenarioQuantities,
  scenarios,
} from "@partialpool/interpretation";
import { distributionPlot, influencePlot } from "@partialpool/plots";
import type { Fit } from "@partialpool/regression";
import type { DisplayTable } from "@partialpool/tables";
import type { Exploration, Limits } from "../analysis.js";
import { snap, stepWithin } from "../steps.js";

export interface Warned<Value> {
  readonly value: Value;
  readonly warnings: readonly string[];
}

function observed({ model }: Fit, name: string | undefined): Float64Array {
  const { response } = model.observations;
  const part = model.outcome.responses?.findIndex((own) => own.name === name) ?? -1;
  return (response.parts?.[Math.max(part, 0)] ?? response).columns[0];
}

const quantityOptions = ({
  response,
  quantities,
}: Exploration): { response?: string; quantities?: readonly string[] } => ({
  response,
  quantities: quantities.length > 0 ? quantities : undefined,
});

const usualLimits = new Map<string | undefined, Limits>();

/** What the axis must span while any one covariate moves through its usual values. */
function usualReach(fit: Fit, response: string | undefined): Limits {
  const varied = covariates(fit).flatMap(({ name, typical }) =>
    typical === undefined || !fit.hasRows ? [] : scenarios(fit, { vary: name }),
  );
  if (varied.length === 0) return [Infinity, -Infinity];
  return predictedDistributions(fit, varied, { response, points: 2 }).limits;
}

/** An axis that followed the curve would hide its movement, so it only grows beyond the usual one. */
function steadyLimits(fit: Fit, { scenarios: shown, response }: Exploration): Limits | undefined {
  const { kind, limits } = predictedDistributions(fit, shown, { response, points: 2 });
  if (kind === "categorical") return undefined;
  const usual = usualLimits.get(response) ?? usualReach(fit, response);
  usualLimits.set(response, usual);
  const [from, to] = [Math.min(limits[0], usual[0]), Math.max(limits[1], usual[1])];
  const step = Math.max(stepWithin([from, to], 1), Number(kind === "discrete"));
  return [snap(from, step, Math.floor), snap(to, step, Math.ceil)];
}

export function distributionFigure(
  fit: Fit,
  view: Exploration,
  width: number,
): Warned<string> & { limits?: Limits } {
  const { response, cdf, rug } = view;
  const limits = steadyLimits(fit, view);
  const predicted = predictedDistributions(fit, view.scenarios, { response, limits });
  const value = distributionPlot(predicted, {
    show: cdf ? "cdf" : "density",
    rug: rug ? observed(fit, response) : undefined,
    width,
  });
  return { value, warnings: predicted.warnings, limits };
}

export function quantities(fit: Fit, view: Exploration): Warned<DisplayTable> {
  const result = scenarioQuantities(fit, view.scenarios, quantityOptions(view));
  return { value: quantityTable(result), warnings: result.warnings };
}

export function influenceFigure(
  fit: Fit,
  view: Exploration,
  width: number,
): Warned<string> | undefined {
  if (view.influence === undefined) return undefined;
  const result = influence(fit, view.influence, {
    scenarios: view.scenarios,
    ...quantityOptions(view),
  });
  return { value: influencePlot(result, { width }), warnings: result.warnings };
}
