import { sum } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { quantitiesOf } from "@partialpool/regression/internal";
import { summarise } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import { groupingsOf, varianceAlong } from "./groupings.js";

export interface IntraclassCorrelation {
  readonly group: string;
  /** Between two rows that share this grouping and every one outside it. */
  readonly estimate: number;
  /** The ends of a 95% interval, from the fit's draws. */
  readonly lower: number;
  readonly upper: number;
  /** This grouping's own share of the variance, which is the correlation if the groupings are crossed. */
  readonly share: number;
}

/** Of the error of the latent variable behind each link. */
const LATENT_VARIANCES = new Map([
  ["logit", Math.PI ** 2 / 3],
  ["probit", 1],
  ["cloglog", Math.PI ** 2 / 6],
]);

function errorVariance({ model, family }: Fit): (state: Float64Array) => number {
  const sigma = quantitiesOf(model, family).find(
    ({ name, role }) => name === "sigma" && role === "constant",
  );
  if (family.normalErrors && sigma) return (state) => sigma.of(state) ** 2;
  const latent = LATENT_VARIANCES.get(String(family.options.link));
  if (latent && ["bernoulli", "binomial", "cumulative"].includes(family.id)) return () => latent;
  throw new InputError(
    "An intraclass correlation needs a normal outcome with one sigma, or a binomial or cumulative one. For a Poisson hazard, marginalRisks has the manifest one.",
  );
}

/**
 * On the outcome's scale if it is normal, and else on the latent one. With random slopes, they are
 * those of rows in which the slopes' covariates are zero.
 */
export function intraclassCorrelations(fit: Fit): IntraclassCorrelation[] {
  const { model, posterior } = fit;
  const groupings = groupingsOf(fit);
  const ofErrors = errorVariance(fit);
  const sharesAt = (state: Float64Array): number[] => {
    const variances = groupings.map((grouping) =>
      varianceAlong(grouping, state.subarray(model.size), ({ basis }, position) =>
        Number(basis.columns[position].factors.length === 0),
      ),
    );
    return variances.map((variance) => variance / (sum(variances) + ofErrors(state)));
  };
  const shares = sharesAt(posterior.centre);
  const draws = Array.from({ length: posterior.chains * posterior.iterations }, (_, s) =>
    sharesAt(posterior.state(s)),
  );
  return groupings.map(({ label }, k) => {
    const { lower, upper } = summarise(Float64Array.from(draws, (own) => sum(own.slice(0, k + 1))));
    // Scales that were taken as known give no interval.
    const [from, to] = upper > lower ? [lower, upper] : [Number.NaN, Number.NaN];
    return {
      group: label,
      estimate: sum(shares.slice(0, k + 1)),
      lower: from,
      upper: to,
      share: shares[k],
    };
  });
}
