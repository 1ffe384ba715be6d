// The mean and the level-1 variance are each linear in some of the parameters.
import { type Design, evaluateDesign } from "@partialpool/formula";
import { dot, type Matrix, multiplyVector } from "@partialpool/linalg";
import { normalQuantile } from "@partialpool/numerics";
import type { Prediction } from "@partialpool/regression";
import { type Draws, summarise } from "@partialpool/samplers";
import { completeRows, type Table } from "@partialpool/tables";
import { level1Rows, type VarianceDesign } from "./design.js";

/** What the intervals come from: the covariances of the coefficients and of the level-1 entries, or draws. */
export type Uncertainty =
  { readonly mean: Matrix; readonly level1: Matrix } | { readonly draws: Draws };

export interface Predicting {
  readonly mean: Design;
  readonly level1: VarianceDesign["level1"];
  readonly uncertainty: Uncertainty;
  /** The coefficients first, and the level-1 entries last. */
  readonly estimates: Float64Array;
}

export function wald(estimate: number, variance: number, level = 0.95): Prediction {
  const sd = Math.sqrt(variance);
  const reach = normalQuantile((1 + level) / 2) * sd;
  return { estimate, sd, lower: estimate - reach, upper: estimate + reach };
}

/** Of cᵀθ, or of exp(−cᵀθ) on the log-precision scale. */
function combined(
  { uncertainty, estimates, level1 }: Predicting,
  part: "mean" | "level1",
  c: Float64Array,
  level: number,
): Prediction {
  const first = part === "mean" ? 0 : estimates.length - c.length;
  const logarithmic = part === "level1" && level1.logarithmic;
  if ("draws" in uncertainty) {
    const { chains, iterations, values } = uncertainty.draws;
    const series = new Float64Array(chains * iterations).map((_, s) => {
      const from = s * estimates.length + first;
      const linear = dot(c, values.subarray(from, from + c.length));
      return logarithmic ? Math.exp(-linear) : linear;
    });
    const { mean: estimate, sd, lower, upper } = summarise(series, { level });
    return { estimate, sd, lower, upper };
  }
  const centre = dot(c, estimates.subarray(first, first + c.length));
  const linear = wald(centre, dot(c, multiplyVector(uncertainty[part], c)), level);
  if (!logarithmic) return linear;
  const estimate = Math.exp(-centre);
  return {
    estimate,
    sd: estimate * linear.sd,
    lower: Math.exp(-linear.upper),
    upper: Math.exp(-linear.lower),
  };
}

function inCompleteRows(
  table: Table,
  columns: readonly string[],
  of: (complete: Table) => Prediction[],
): Prediction[] {
  const { rows } = completeRows(table, columns);
  const results = new Array<Prediction>(table.rows).fill(wald(Number.NaN, Number.NaN));
  if (rows.length > 0)
    for (const [k, result] of of(table.take(rows)).entries()) results[rows[k]] = result;
  return results;
}

export function predictVariances(model: Predicting, table: Table, level: number): Prediction[] {
  return inCompleteRows(table, model.level1.design.columns, (complete) => {
    const { codes, count, columns } = level1Rows(model.level1, complete);
    const found = Array.from({ length: count }, (_, d) => {
      const multipliers = Float64Array.from(columns, (column) => column[d]);
      return combined(model, "level1", multipliers, level);
    });
    return Array.from(codes, (code) => found[code]);
  });
}

export function predictMeans(model: Predicting, table: Table, level: number): Prediction[] {
  return inCompleteRows(table, model.mean.columns, (complete) => {
    const { blocks, offset } = evaluateDesign(model.mean, complete);
    const block = blocks.at(0);
    const found = Array.from(block?.start ?? [], (_, d) => {
      const { width, values } = blocks[0];
      return combined(model, "mean", values.subarray(d * width, (d + 1) * width), level);
    });
    return Array.from({ length: complete.rows }, (_, i) => {
      const { estimate, sd, lower, upper } = block ? found[block.index[i]] : wald(0, 0);
      const shift = offset?.[i] ?? 0;
      return { estimate: estimate + shift, sd, lower: lower + shift, upper: upper + shift };
    });
  });
}
