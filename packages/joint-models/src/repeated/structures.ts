// How the latent scores of one series are correlated over its visits.
import { pairAt, pairsOf } from "@partialpool/copulas/internal";
import { cholesky, tabulate } from "@partialpool/linalg";
import { InputError } from "@partialpool/tables";
import { lagOf, type Panel } from "./panel.js";

export type StructureName = "exchangeable" | "ar1" | "unstructured";

/** The correlation of two visits is one parameter, raised to a power. */
export interface Structure {
  /** For each parameter: the two times that it joins, or none. */
  readonly labels: readonly (readonly number[])[];
  /** A value for every parameter that gives a typical two adjacent visits a moderate correlation. */
  readonly start: number;
  parameter(j: number, k: number): number;
  power(j: number, k: number): number;
}

const MODERATE = 0.4;

export function structureOf(name: StructureName, panel: Panel): Structure {
  if (name !== "unstructured") {
    const power = (j: number, k: number): number => (name === "ar1" ? lagOf(panel, j, k) : 1);
    const powers = panel.subjects.flatMap((rows) =>
      rows.slice(1).map((row, j) => power(panel.visit[rows[j]], panel.visit[row])),
    );
    const typical = Float64Array.from(powers).sort()[powers.length >> 1] ?? 1;
    return {
      labels: [[]],
      start: Math.min(MODERATE ** (1 / typical), 0.995),
      parameter: () => 0,
      power,
    };
  }
  const together = new Set<number>();
  for (const rows of panel.subjects)
    for (const [a, b] of pairsOf(rows)) together.add(pairAt(panel.visit[a], panel.visit[b]));
  const labels = pairsOf(panel.times);
  const apart = labels.find((_, pair) => !together.has(pair));
  if (apart) {
    throw new InputError(
      `No subject has both of the times ${apart.join(" and ")}, so their correlation cannot be estimated. Choose ar1 or exchangeable.`,
    );
  }
  return { labels, start: MODERATE, parameter: pairAt, power: () => 1 };
}

/** Whether correlations in the order of `pairAt` make a positive definite matrix. */
export function isCorrelation(pairs: ArrayLike<number>, size: number): boolean {
  return !!cholesky(tabulate(size, size, (j, k) => (j === k ? 1 : pairs[pairAt(j, k)])));
}

/** Nearer to ±1 than this, rules of integration grow without need: the data then repeat themselves. */
export const MOST_CORRELATION = 0.999;
