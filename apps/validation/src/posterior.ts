// What the Bayesian cases share.
import { isSmoothTerm, type SmoothTerm } from "@partialpool/formula";
import type { Fit } from "@partialpool/regression";
import { summarise } from "@partialpool/samplers";
import type { Table, TableLike } from "@partialpool/tables";

/** The P-spline of BayesX: 20 knots over the range widened by 1% at each end. */
export function pSpline(data: Table, column: string, more = ""): string {
  const values = data.numbers(column);
  const [lower, upper] = [Math.min(...values), Math.max(...values)];
  const margin = 0.01 * (upper - lower);
  return `s(${column}, bs = "ps", k = 22, range = c(${lower - margin}, ${upper + margin})${more})`;
}

export const FLAT: readonly string[] = ["Intercept ~ flat()", "b ~ flat()"];

/** Collects means and standard deviations under keys such as `mean.sex` and `sd.sex`. */
export class Moments {
  readonly actual = new Map<string, number>();

  constructor(
    private readonly fit: Fit,
    private readonly centre = "mean",
  ) {}

  add(key: string, { estimate, sd }: { estimate: number; sd: number }): void {
    this.actual.set(`${this.centre}.${key}`, estimate).set(`sd.${key}`, sd);
  }

  addDraws(key: string, draws: Float64Array): void {
    const { mean, sd } = summarise(draws);
    this.add(key, { estimate: mean, sd });
  }

  addParameter(key: string, name: string): void {
    this.add(key, this.fit.parameter(name));
  }

  /** One term in each of these rows. */
  addTerm(keys: readonly string[], term: string, rows: TableLike): void {
    for (const [i, prediction] of this.fit.predict(rows, { type: "term", term }).entries())
      this.add(keys[i], prediction);
  }
}

/** Means within `means` expected posterior sds, and sds within `sds` of themselves. */
export function inSds(
  means: number,
  sds: number,
): (key: string, expected: Readonly<Record<string, number>>) => number {
  return (key, expected) =>
    /(^|\.)sd\./.test(key)
      ? sds * expected[key]
      : means * expected[key.replace(/\b(mean|mode)\./, "sd.")];
}

export function smoothOf(model: Fit, label: string): { term: SmoothTerm; first: number } {
  const block = model.model.blocks.find(({ term }) => term.label === label);
  if (!block || !isSmoothTerm(block.term)) throw new Error(`The model has no ${label}.`);
  return { term: block.term, first: block.first };
}
