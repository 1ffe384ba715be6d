// The flags that several commands have, as they receive them.

import type { DataFlags } from "./data-flags.js";
import { CLASSICAL_ENGINES } from "./multilevel/engine-flags.js";

export interface OutputFlags {
  readonly out?: string;
  readonly report?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export interface ModelFlags extends DataFlags, OutputFlags {
  readonly formula: readonly string[];
  /** One for each response. */
  readonly family?: string | readonly string[];
  readonly copula?: string;
  readonly selection?: boolean;
  readonly engine: string;
  readonly prior?: readonly string[];
  readonly fix?: readonly string[];
  readonly neighbours?: string;
  readonly neighboursProperty?: string;
  readonly factorisation?: "joint" | "strong";
  readonly covariancePrior?: "huang-wand" | "inverse-wishart";
  readonly sampler?: "auto" | "joint" | "blocks";
  readonly hierarchical?: boolean;
  readonly diagonal?: boolean;
  readonly priorOnly?: boolean;
  readonly chains?: number;
  readonly draws?: number;
  readonly seed?: number;
  readonly threads?: number;
  readonly drawsOut?: string;
  readonly save?: string;
  readonly saveRows?: boolean;
}

export const ENGINES = [
  "mcmc",
  "reml",
  "ml",
  "em",
  "vb",
  "moments",
  "ubre",
  "dirichlet-process",
  ...CLASSICAL_ENGINES,
] as const;

/** The names in a flag such as `--by state,age`. One that holds a comma goes in backticks, as in a formula. */
export function splitList(list: string): string[] {
  return (list.match(/(?:`[^`]*`|[^,])+/g) ?? [])
    .map((name) => name.trim().replace(/^`(.*)`$/s, "$1"))
    .filter(Boolean);
}
