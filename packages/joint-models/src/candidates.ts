// Candidate models, fitted and put in order.
import type { Descriptor } from "@partialpool/distributions";
import { dic, waic } from "@partialpool/inference";
import { mean } from "@partialpool/numerics";
import { type Fit, type FitOptions, fit } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";

export type Criterion = "aic" | "bic" | "waic" | "dic";

/** A candidate that could not be fitted has NaN for its figures, comes last, and says why in `warnings`. */
export interface Candidate {
  readonly name: string;
  /** The criterion, on the scale of deviance: lower is better. */
  readonly value: number;
  /** Its excess over the best. */
  readonly excess: number;
  /** Kendall's τ, averaged over the rows. NaN for a margin alone. */
  readonly tau: number;
  readonly warnings: readonly string[];
}

export interface Attempt extends Omit<Candidate, "excess"> {
  readonly fit?: Fit;
}

export function scoreOf(fitted: Fit, criterion: Criterion): number {
  if (criterion === "waic") return -2 * waic(fitted).elpd.estimate;
  if (criterion === "dic") return dic(fitted).dic;
  return (
    fitted.conditional?.[criterion] ??
    (fitted.engine === "reml" ? null : fitted[criterion]) ??
    Number.NaN
  );
}

function meanTau(fitted: Fit): number {
  if (!fitted.family.joint) return Number.NaN;
  if (fitted.family.parameters.every(({ name }) => name.includes("."))) return 0;
  const taus = fitted
    .predictDraws(fitted.data, { type: "parameter", parameter: "tau" })
    .atEstimate();
  return mean(taus.filter((tau) => !Number.isNaN(tau)));
}

const nameOf = ({ id, options }: Descriptor): string =>
  [id, options.link ?? options.df].filter((part) => part !== undefined).join(":");

/** Fits a candidate, which is named by its `parts`. `penalty` is added to its criterion. */
export async function attempt(
  parts: readonly Descriptor[],
  options: FitOptions,
  criterion: Criterion,
  penalty = 0,
): Promise<Attempt> {
  const name = parts.map(nameOf).join(", ");
  let fitted: Fit;
  try {
    fitted = await fit(options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, value: Number.NaN, tau: Number.NaN, warnings: [error.message] };
  }
  const value = scoreOf(fitted, criterion) + penalty;
  if (Number.isNaN(value)) {
    throw new InputError(
      `A fit by ${fitted.engine} of this model has no ${criterion.toUpperCase()} to compare. Use the ubre or ml engine, or mcmc with waic.`,
    );
  }
  return { name, value, tau: meanTau(fitted), warnings: fitted.warnings, fit: fitted };
}

export function rankAttempts(attempts: readonly Attempt[]): {
  best: Attempt & { fit: Fit };
  candidates: Candidate[];
} {
  const order = ({ fit: fitted, value }: Attempt): number => (fitted ? value : Number.MAX_VALUE);
  const sorted = attempts.toSorted((a, b) => order(a) - order(b));
  const [best] = sorted;
  if (!best) throw new InputError("There is nothing to rank. Give at least one candidate.");
  if (!best.fit)
    throw new InputError(`No candidate could be fitted. With ${best.name}: ${best.warnings[0]}`);
  return {
    best: { ...best, fit: best.fit },
    candidates: sorted.map(({ name, value, tau, warnings }) => ({
      name,
      value,
      excess: value - best.value,
      tau,
      warnings,
    })),
  };
}
