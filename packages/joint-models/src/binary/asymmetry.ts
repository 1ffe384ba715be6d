import { Random } from "@partialpool/distributions";
import { sum } from "@partialpool/numerics";
import { checkWhole } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { checkShare } from "../repeated/summary.js";
import { binaryCopula } from "./fit.js";
import { type ClassScores, classScores } from "./loss.js";
import { type BinaryCopulaOptions, prepare } from "./options.js";

export interface AsymmetryOptions
  extends Omit<BinaryCopulaOptions, "bootstrap" | "copula" | "outcomeVine"> {
  readonly formula: string;
  /** Default 5. Each has its share of the ones. */
  readonly folds?: number;
  /** The values of τ to try. Default 0.001, 0.002, …, 0.999. */
  readonly grid?: readonly number[];
}

export interface Asymmetry {
  readonly tau: number;
  /** Of the held-out rows at that τ. Having chosen it, they are a little optimistic. */
  readonly scores: ClassScores;
  readonly curve: readonly { readonly tau: number; readonly f1: number }[];
  readonly warnings: readonly string[];
}

/** The τ with the best cross-validated F1. Ranks and families are found anew in every fold. */
export function chooseAsymmetry(options: AsymmetryOptions): Asymmetry {
  const {
    folds = 5,
    seed = 1,
    grid = Array.from({ length: 999 }, (_, k) => (k + 1) / 1000),
  } = options;
  const { sample, used, warnings } = prepare(options);
  if (sample.length > 1 || grid.length === 0)
    throw new InputError("Give one formula, and at least one value in grid.");
  for (const tau of grid) checkShare("Each of grid", tau);
  const [{ y }] = sample;
  const rarer = Math.min(sum(y), y.length - sum(y));
  if (checkWhole("folds", folds, 2) > rarer)
    throw new InputError(`The rarer class has ${rarer} rows, so folds can be ${rarer} at most.`);
  const random = new Random(seed, "folds");
  const keys = y.map((value) => value + random.uniform());
  const order = [...y.keys()].sort((a, b) => keys[a] - keys[b]);
  const risks = new Float64Array(y.length);
  for (let fold = 0; fold < folds; fold++) {
    const held = order.filter((_, place) => place % folds === fold);
    const data = used.take(order.filter((_, place) => place % folds !== fold));
    const fit = binaryCopula({ ...options, data, bootstrap: 0 });
    warnings.push(...fit.warnings.map((warning) => `In fold ${fold + 1}: ${warning}`));
    for (const [i, { estimate }] of fit.predict(used.take(held)).entries())
      risks[held[i]] = estimate;
  }
  const curve = grid.map((tau) => ({ tau, f1: classScores(risks, y, tau).f1 }));
  const { tau } = curve.reduce((best, point) => (point.f1 > best.f1 ? point : best));
  return { tau, scores: classScores(risks, y, tau), curve, warnings };
}
