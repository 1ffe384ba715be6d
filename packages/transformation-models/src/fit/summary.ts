import { normalQuantile } from "@partialpool/numerics";
import type { ParameterSummary } from "@partialpool/regression";
import { drawsOf, summarise } from "@partialpool/samplers";
import { convergenceWarnings } from "@partialpool/samplers/internal";
import { coefficientsOf, type Margin, type Specification } from "../model/specification.js";
import type { TransformationResponse, TransformationSummary } from "./contract.js";
import type { Fitted } from "./estimates.js";

/** One for each entry of a state. */
export function summariesOf(fitted: Fitted): ParameterSummary[] {
  const { engine, names, centre, states, chains, iterations } = fitted.estimates;
  if (states) {
    const draws = { names, chains, iterations, values: states };
    return names.map((name, j) => {
      const {
        mean: _mean,
        median: _median,
        ...rest
      } = summarise(drawsOf(draws, j), engine === "mcmc" ? { chains } : {});
      return { name, estimate: centre[j], ...rest };
    });
  }
  const [{ data }, z] = [fitted.factor.inverse(), normalQuantile(0.975)];
  return names.map((name, j) => {
    const [estimate, sd] = [centre[j], Math.sqrt(data[j * (names.length + 1)])];
    return { name, estimate, sd, lower: estimate - z * sd, upper: estimate + z * sd };
  });
}

/** The thresholds of empty categories have no coefficient, yet they keep their places in the table. */
function withAllThresholds(
  { scale, monotone }: Margin,
  rows: readonly ParameterSummary[],
): readonly ParameterSummary[] {
  if (scale.kind !== "ordinal" || monotone) return rows;
  const thresholds = scale.cuts.slice(0, -1).map((cut, r) => {
    const end = cut < 0 ? -Infinity : Infinity;
    const figures =
      cut >= 0 && cut < scale.size
        ? rows[cut]
        : { estimate: end, sd: Number.NaN, lower: Number.NaN, upper: Number.NaN };
    return { ...figures, name: `threshold${r + 1}` };
  });
  return [...thresholds, ...rows.slice(scale.size)];
}

function responseOf({ name, scale, link }: Margin): TransformationResponse {
  return {
    name,
    outcome: scale.kind,
    link,
    ...(scale.kind === "continuous" && { support: scale.basis.range }),
    ...(scale.kind === "ordinal" && { categories: scale.levels }),
  };
}

function conventionOf({ margins, parameterisation }: Specification): string {
  const joint = margins.length > 1;
  const argument =
    joint && parameterisation === "conditional" ? "(h(y) - effects) / sigma" : "h(y) - effects";
  return `P(Y <= y) = F(${argument}), so a positive effect means larger outcomes.${joint ? " For two responses, a negative lambda means a positive correlation." : ""}`;
}

export function summaryOf(
  fitted: Fitted,
  summaries: readonly ParameterSummary[],
  rowsUsed: number,
  observations: number | undefined,
): TransformationSummary {
  const { specification } = fitted;
  const { formulas, margins, parameterisation, size } = specification;
  const { engine, logLik, priors, optimiser, sampler, replicates, warnings } = fitted.estimates;
  const coefficients = coefficientsOf(specification);
  const having = (role: string): ParameterSummary[] =>
    summaries.filter((_, j) => (coefficients[j]?.role ?? "parameter") === role);
  return {
    engine,
    formulas,
    responses: margins.map(responseOf),
    convention: conventionOf(specification),
    ...(margins.length > 1 && { parameterisation }),
    rowsUsed,
    warnings: [
      ...warnings,
      ...(sampler ? convergenceWarnings(summaries, sampler.chains, sampler.draws) : []),
    ],
    logLik,
    parameterCount: logLik === null ? null : size,
    aic: logLik === null ? null : 2 * (size - logLik),
    bic: logLik === null || !observations ? null : Math.log(observations) * size - 2 * logLik,
    parameters: withAllThresholds(margins[0], having("parameter")),
    groupEffects: having("group"),
    priors,
    ...(optimiser && { optimiser }),
    ...(sampler && { sampler }),
    ...(replicates && { replicates }),
  };
}
