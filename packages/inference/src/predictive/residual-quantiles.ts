import { Beta } from "@partialpool/distributions";
import { normalQuantile } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { checkLevel } from "../curves/curve.js";

export interface ResidualQuantile {
  readonly residual: number;
  /** The standard normal quantile of its rank. */
  readonly expected: number;
  /** Where the residual of this rank lies with probability `level`, if the model is right. */
  readonly lower: number;
  readonly upper: number;
}

/** The points and the pointwise band of a normal Q-Q plot of the quantile residuals, from the least up. */
export function residualQuantiles(
  fit: Fit,
  options: NonNullable<Parameters<Fit["residuals"]>[0]> & { readonly level?: number } = {},
): ResidualQuantile[] {
  const outside = (1 - checkLevel(options)) / 2;
  const sorted = fit
    .residuals(options)
    .filter((residual) => !Number.isNaN(residual))
    .sort();
  const n = sorted.length;
  return Array.from(sorted, (residual, k) => {
    // The law of a uniform order statistic, so no simulation is needed.
    const rank = new Beta({ a: k + 1, b: n - k });
    return {
      residual,
      expected: normalQuantile((k + 0.5) / n),
      lower: normalQuantile(rank.quantile(outside)),
      upper: normalQuantile(rank.quantile(outside, "upper")),
    };
  });
}
