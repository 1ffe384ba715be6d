// Block working correlations: a square matrix Λ, not always symmetric, for each two visits.
import { pairAt } from "@partialpool/copulas/internal";
import { lagOf, type Panel } from "../repeated/panel.js";
import type { CrossCovariance, SubjectEquations } from "./equations.js";

export const WORKING = [
  "independence",
  "exchangeable",
  "ar1",
  "one-dependent",
  "banded",
  "unstructured",
] as const;
export type WorkingName = (typeof WORKING)[number];

/** For visits j < k. */
export interface Working {
  /** Which Λ they take, or −1 for none. */
  block(j: number, k: number): number;
  /** The power of each of its entries. Only pairs with the power 1 estimate it. */
  power(j: number, k: number): number;
  label(j: number, k: number): string;
}

export function workingOf(name: WorkingName, panel: Panel): Working {
  const lag = (j: number, k: number): number => lagOf(panel, j, k);
  const times = (j: number, k: number): string => `times ${panel.times[j]} and ${panel.times[k]}`;
  const byLag = (j: number, k: number): string => `lag ${lag(j, k)}`;
  const kinds: Record<WorkingName, Omit<Working, "power">> = {
    independence: { block: () => -1, label: times },
    exchangeable: { block: () => 0, label: () => "all pairs" },
    ar1: { block: () => 0, label: () => "lag 1" },
    "one-dependent": { block: (j, k) => (k === j + 1 ? j : -1), label: times },
    banded: { block: lag, label: byLag },
    unstructured: { block: pairAt, label: times },
  };
  return { ...kinds[name], power: name === "ar1" ? lag : () => 1 };
}

/** `blocks` hold each Λ by rows. Every correlation is multiplied by `shrinkage`. */
export function workingCovariance(
  { block, power }: Working,
  blocks: readonly (readonly number[] | undefined)[],
  { spreads }: SubjectEquations,
  visits: readonly number[],
  cuts: number,
  shrinkage = 1,
): CrossCovariance {
  return (j, a, k, b) => {
    const at = block(visits[j], visits[k]);
    const entry = at < 0 ? 0 : (blocks[at]?.[a * cuts + b] ?? 0);
    const lag = power(visits[j], visits[k]);
    return (
      shrinkage * (lag === 1 ? entry : entry ** lag) * spreads[j * cuts + a] * spreads[k * cuts + b]
    );
  };
}
