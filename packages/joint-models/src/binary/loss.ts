// The predictor λ that minimises τπ L(1 − λ) + (1 − τ)(1 − π) L(λ) (Handi 2026, chapter 4).
import { findRoot } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { checkChoice, checkShare } from "../repeated/summary.js";

export interface LossOptions {
  /** The weight τ of missing a 1. Default ½, at which the expectile is the probability. */
  readonly tau?: number;
  /** Default "expectile". */
  readonly loss?: "expectile" | "huber" | "pseudo-huber";
  /** Where the Huber loss turns from square to linear. Default 0.1. */
  readonly k?: number;
}

/** λ as a function of the probability π. */
export function asymmetricPredictor({
  tau = 0.5,
  loss = "expectile",
  k = 0.1,
}: LossOptions): (risk: number) => number {
  checkShare("tau", tau);
  checkChoice("loss", loss, ["expectile", "huber", "pseudo-huber"]);
  if (!(k > 0)) throw new InputError(`k must be positive, got ${k}.`);
  const slope = (r: number): number => r / Math.hypot(1, r);
  return (risk) => {
    const [a, b] = [tau * risk, (1 - tau) * (1 - risk)];
    const expectile = a / (a + b);
    if (loss === "expectile" || !(a > 0 && b > 0)) return expectile;
    if (loss === "pseudo-huber") return findRoot((at) => b * slope(at) - a * slope(1 - at), 0, 1);
    if (expectile < Math.min(0.5, 1 - k)) return (k * a) / b;
    return expectile > Math.max(0.5, k) ? 1 - (k * b) / a : expectile;
  };
}

/** Whether λ > ½, which under every loss is π > 1 − τ. */
export const classOf = (risk: number, tau: number): number => Number(risk > 1 - tau);

/** A ratio of no rows is NaN. */
export interface ClassScores {
  readonly truePositives: number;
  readonly falsePositives: number;
  readonly falseNegatives: number;
  readonly trueNegatives: number;
  readonly precision: number;
  readonly sensitivity: number;
  readonly specificity: number;
  readonly accuracy: number;
  readonly f1: number;
}

/** Rows with no risk or no outcome do not count. */
export function classScores(
  risks: ArrayLike<number>,
  observed: ArrayLike<number>,
  tau: number,
): ClassScores {
  const cells = [0, 0, 0, 0];
  for (let i = 0; i < risks.length; i++)
    if (risks[i] + observed[i] >= 0) cells[2 * observed[i] + classOf(risks[i], tau)]++;
  const [trueNegatives, falsePositives, falseNegatives, truePositives] = cells;
  const [right, wrong] = [truePositives + trueNegatives, falsePositives + falseNegatives];
  return {
    truePositives,
    falsePositives,
    falseNegatives,
    trueNegatives,
    precision: truePositives / (truePositives + falsePositives),
    sensitivity: truePositives / (truePositives + falseNegatives),
    specificity: trueNegatives / (trueNegatives + falsePositives),
    accuracy: right / (right + wrong),
    f1: (2 * truePositives) / (2 * truePositives + wrong),
  };
}
