import { type Draws, drawsOf } from "../draws.js";
import { convergence } from "./convergence.js";
import { convergenceWarnings } from "./verdict.js";

/** How one chain went after its warm-up. */
export interface ChainReport {
  /** The number of coordinates sampled. Derived quantities follow them in the draws. */
  readonly parameters: number;
  readonly steps: number;
  /** Calls of the log density, and those that gave NaN. */
  readonly evaluations: number;
  readonly undefinedDensities: number;
  readonly divergences: number;
  /** The chain's draws that followed a divergence. They cluster where the trouble is. */
  readonly divergentDraws: readonly number[];
  /** Trajectories that reached `maxDepth`. */
  readonly saturations: number;
  readonly acceptance: number;
  readonly stepSize: number;
}

/** The first few items, and how many more there are. */
export function listed(items: readonly (string | number)[]): string {
  return items.slice(0, 5).join(", ") + (items.length > 5 ? ` and ${items.length - 5} more` : "");
}

export function samplingWarnings(draws: Draws, reports: readonly ChainReport[]): string[] {
  const total = (key: "steps" | "divergences" | "saturations" | "undefinedDensities"): number =>
    reports.reduce((sum, report) => sum + report[key], 0);
  const quantities = draws.names.flatMap((name, j) => {
    const series = drawsOf(draws, j);
    // A derived quantity may be constant by design; a parameter may not.
    if (j >= reports[0].parameters && series.every((value) => value === series[0])) return [];
    return [{ name, ...convergence(series, draws.chains) }];
  });
  const checks: [count: number, message: string][] = [
    [
      total("divergences"),
      `${total("divergences")} of ${total("steps")} steps diverged, so the draws may be biased. Raise targetAcceptance, or reparameterise: sample bounded quantities on an unbounded scale, and group effects in units of their scale.`,
    ],
    [
      total("saturations"),
      `${total("saturations")} of ${total("steps")} trajectories reached maxDepth, which wastes time. Try a dense metric, or raise maxDepth.`,
    ],
    [
      total("undefinedDensities"),
      `The log density was NaN at ${total("undefinedDensities")} points, which were rejected. Return -Infinity outside the support.`,
    ],
  ];
  return [
    ...checks.filter(([count]) => count > 0).map(([, message]) => message),
    ...convergenceWarnings(quantities, draws.chains, draws.iterations),
  ];
}
