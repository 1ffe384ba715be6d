import type { DisplayTable } from "@partialpool/tables";
import { figureFormat } from "@partialpool/tables/internal";

/** Estrella's pseudo-R² (1998), or Cox and Snell's 1 − exp(−2(ℓ − ℓ₀)/n), which is free of units. */
export type FitMeasure = "estrella" | "cox-snell";

export interface Contribution {
  readonly term: string;
  /** Its part of `r2`. */
  readonly contribution: number;
  /** The same as a share of `r2`. */
  readonly share: number;
  /** For hierarchical partitioning: the R² of the term alone. */
  readonly alone?: number;
  /** For hierarchical partitioning: `alone` less `contribution`, which it has in common with other terms. */
  readonly joint?: number;
}

export interface ParameterImportance {
  readonly parameter: string;
  /** With all of this parameter's terms, and with none. */
  readonly logLik: number;
  readonly logLikNull: number;
  readonly r2: number;
  readonly terms: readonly Contribution[];
}

export interface Importance {
  readonly method: "hierarchical-partitioning" | "relative-weights";
  readonly measure: FitMeasure;
  /** What the other parameters' predictors held meanwhile. */
  readonly others: "intercept" | "full";
  readonly parameters: readonly ParameterImportance[];
  readonly warnings: readonly string[];
}

/** The contributions formatted for reading, the largest first. The first two columns are labels. */
export function importanceTable({ method, parameters }: Importance): DisplayTable {
  const partitioned = method === "hierarchical-partitioning";
  return {
    header: [
      "parameter",
      "term",
      "contribution",
      "share",
      ...(partitioned ? ["alone", "joint"] : []),
    ],
    rows: parameters.flatMap(({ parameter, r2, terms }) => {
      const figure = figureFormat(r2, 4);
      return terms
        .toSorted((a, b) => b.contribution - a.contribution)
        .map(({ term, contribution, share, alone, joint }) => [
          parameter,
          term,
          figure(contribution),
          Number.isFinite(share) ? `${(100 * share).toFixed(1)}%` : "–",
          ...(partitioned ? [figure(alone), figure(joint)] : []),
        ]);
    }),
  };
}
