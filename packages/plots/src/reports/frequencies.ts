import type { Fit } from "@partialpool/regression";
import type { CountFrequency } from "../figures/residual-plots.js";

const MOST_BARS = 50;
/** The bars stop where this share of the rows remains, so that one huge count does not crush the rest. */
const TAIL = 0.005;

/** How often each count of response number `index` was seen and is expected. Undefined unless it is a count that is always seen. */
export function countFrequencies(fit: Fit, index: number): CountFrequency[] | undefined {
  const { outcome, observations } = fit.model;
  const own = outcome.responses?.[index];
  const family = fit.family.joint?.margins[index].family ?? fit.family;
  const [counts] = (observations.response.parts?.[index] ?? observations.response).columns;
  const categorical = (own ?? outcome).levels || "categories" in family.options;
  if (!family.margin?.support.discrete || categorical || own?.selected || outcome.censoring)
    return undefined;
  const sorted = counts.slice().sort();
  const greatest = sorted[sorted.length - 1];
  if (greatest < 2) return undefined;
  const last = greatest < MOST_BARS ? greatest : sorted[Math.floor((1 - TAIL) * sorted.length)];
  const first = last < MOST_BARS ? 0 : sorted[0];
  const width = Math.ceil((last - first + 1) / MOST_BARS);
  const total = (values: Float64Array): number =>
    values.reduce((sum, value, row) => sum + value * (observations.multipliers?.[row] ?? 1), 0);
  const upTo = Array.from({ length: Math.ceil((last - first + 1) / width) + 1 }, (_, k) => {
    const at = first + k * width - 1;
    const cdf = fit.predictDraws(fit.data, { type: "cdf", at, response: own?.name });
    return {
      observed: total(counts.map((y) => Number(y <= at))),
      expected: total(cdf.atEstimate()),
    };
  });
  return upTo.slice(1).map(({ observed, expected }, k) => ({
    count: first + k * width,
    width,
    observed: observed - upTo[k].observed,
    expected: Math.max(0, expected - upTo[k].expected),
  }));
}
