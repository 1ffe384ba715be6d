import type { Family } from "@partialpool/distributions";
import { summarise } from "@partialpool/samplers";
import type { ParameterSummary } from "../engine.js";
import { isHeld } from "../model/fixed.js";
import type { Model } from "../model/model.js";
import { quantitiesOf } from "../model/quantities.js";
import type { Posterior } from "../posterior/posterior.js";

/** What is fixed by design has no diagnostics. Nor has an inclusion probability that is 1 in every draw. */
export function summariseChains(
  model: Model,
  family: Family,
  { chains, iterations, state }: Posterior,
): ParameterSummary[] {
  const series = new Float64Array(chains * iterations);
  return quantitiesOf(model, family).map(({ name, of, role, coefficient }) => {
    for (let s = 0; s < series.length; s++) series[s] = of(state(s));
    const [first] = series;
    const settled =
      role === "derived" || isHeld(model, name) || (coefficient !== undefined && first === 0);
    if (settled && series.every((value) => value === first))
      return { name, estimate: first, sd: 0, lower: first, upper: first };
    const { mean, median: _, ...rest } = summarise(series, { chains });
    return { name, estimate: mean, ...rest };
  });
}
