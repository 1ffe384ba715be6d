// Fitting one-parameter families by any likelihood, and choosing among fits by AIC.
import type { Copula, CopulaFamily } from "@partialpool/copulas";
import { linkedCoordinate, maximise } from "@partialpool/copulas/internal";
import { pooled, type Ranked } from "./ranks.js";

export interface Candidate<Model> {
  readonly model: Model;
  readonly label: string;
  readonly logLik: number;
  readonly parameters: number;
  readonly converged: boolean;
  readonly warnings: readonly string[];
}

export const aicOf = ({
  logLik,
  parameters,
}: Pick<Candidate<never>, "logLik" | "parameters">): number => 2 * (parameters - logLik);

/** The best first, and unconverged fits last. */
export function byAic<Fitted extends Candidate<unknown>>(candidates: readonly Fitted[]): Fitted[] {
  return candidates.toSorted(
    (a, b) => Number(b.converged) - Number(a.converged) || aicOf(a) - aicOf(b),
  );
}

export const labelOf = ({ id, options }: CopulaFamily): string =>
  options.df === undefined ? id : `${id}:${options.df}`;

export function fitFamily(
  family: CopulaFamily,
  logLik: (parameter: number) => number,
  rows: number,
): Candidate<Copula> {
  const label = labelOf(family);
  const { range } = family.parameter;
  const fixed = (value: number, parameters: number, warnings: string[]): Candidate<Copula> => ({
    model: family.at(value),
    label,
    logLik: logLik(value),
    parameters,
    converged: true,
    warnings,
  });
  if (range.lower === range.upper) return fixed(range.lower, 0, []);
  const { lower, upper } = family.tauRange;
  // A family of one direction is at its edge if weak dependence of that direction only loses.
  if (range.includesLower && lower * upper === 0) {
    const edge = fixed(range.lower, 1, [
      `The ${label} copula is at independence, the edge of its range. Try another rotation, or reverse a covariate.`,
    ]);
    const loses = (tau: number): boolean =>
      logLik(family.atTau(tau * (lower + upper)).parameter) <= edge.logLik;
    if (loses(0.05) && loses(0.001)) return edge;
  }
  const found = maximise(([value]) => logLik(value), [linkedCoordinate(family, 0.1)], rows);
  const model = family.at(found.values[0]);
  return {
    model,
    label,
    logLik: found.logLik,
    parameters: 1,
    converged: found.converged && Math.abs(model.tau) < 0.999,
    warnings: [],
  };
}

/** The Bernoulli likelihood of an outcome, on the distinct rows of its covariates. */
export interface Bernoulli {
  readonly covariates: readonly Ranked[];
  readonly y: Float64Array;
  /** The mean of y. */
  readonly share: number;
  readonly cells: readonly Ranked[];
  /** From the probability of a 1 in each cell. */
  logLik(risks: Float64Array): number;
}

/** Keeps a search finite where rounding has made a probability zero. */
export const LEAST_PROBABILITY = 1e-300;

export function bernoulliOf(covariates: readonly Ranked[], y: Float64Array): Bernoulli {
  const { cells, total } = pooled(covariates);
  const [ones, sizes] = [total(y), total()];
  return {
    covariates,
    y,
    share: y.reduce((count, value) => count + value, 0) / y.length,
    cells,
    logLik(risks) {
      let log = 0;
      for (let i = 0; i < risks.length; i++) {
        if (ones[i] > 0) log += ones[i] * Math.log(Math.max(risks[i], LEAST_PROBABILITY));
        if (ones[i] < sizes[i])
          log += (sizes[i] - ones[i]) * Math.log(Math.max(1 - risks[i], LEAST_PROBABILITY));
      }
      return log;
    },
  };
}
