// MRP, the raw means and the baselines against the truth.
import type { Estimate } from "../poststratify.js";
import { type Scorable, type Score, scoreAgainst } from "../score.js";
import { keyOf } from "../subgroups.js";
import type { Baseline, BaselineMethod } from "./compare.js";

export interface MethodScore extends Score {
  readonly method: "mrp" | "raw" | BaselineMethod;
  /** MRP's mean absolute error on the same subgroups, since other methods may answer for fewer. */
  readonly mrpError: number;
}

export function scoreAll(
  estimates: readonly Estimate[],
  baselines: readonly Baseline[],
  truth: ReadonlyMap<string, number>,
): MethodScore[] {
  const raw = estimates.map(({ by, raw: estimate }) => ({ by, estimate }));
  const methods: readonly { method: MethodScore["method"]; estimates: readonly Scorable[] }[] = [
    { method: "mrp", estimates },
    { method: "raw", estimates: raw },
    ...baselines,
  ];
  return methods.map(({ method, estimates: own }) => {
    const answered = new Set(
      own.filter(({ estimate }) => !Number.isNaN(estimate)).map(({ by }) => keyOf(by)),
    );
    return {
      method,
      ...scoreAgainst(own, truth),
      mrpError: scoreAgainst(
        estimates.filter(({ by }) => answered.has(keyOf(by))),
        truth,
      ).meanAbsoluteError,
    };
  });
}

export function truthWarnings(
  estimates: readonly Estimate[],
  truth: ReadonlyMap<string, number>,
): string[] {
  const estimated = new Set(estimates.map(({ by }) => keyOf(by)));
  const spare = [...truth.keys()].filter((key) => !estimated.has(key));
  return spare.length > 0
    ? [
        `${spare.length} of ${truth.size} true values match no subgroup of the population, and are not scored.`,
      ]
    : [];
}
