import {
  type Descriptor,
  type Distribution,
  type Family,
  GumbelMax,
  GumbelMin,
  Logistic,
  Normal,
  StudentT,
} from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import type { Fit } from "@partialpool/regression";
import { InputError, type TableLike } from "@partialpool/tables";
import { oneRow } from "../ranges/predictive.js";
import { MixedDistribution, type OrderedVariable } from "./distribution.js";

/** A success lies above the cut, and the cumulative family counts from below, so their Gumbel laws are mirrored. */
function latentLaw({ id, options }: Family): Distribution {
  const link = String(options.link);
  if (link === "probit") return new Normal({ mu: 0, sigma: 1 });
  if (link === "logit") return new Logistic({ mu: 0, sigma: 1 });
  if (link === "cloglog")
    return id === "cumulative"
      ? new GumbelMin({ mu: 0, sigma: 1 })
      : new GumbelMax({ mu: 0, sigma: 1 });
  return new StudentT({ nu: Number(link.slice("robit".length)) });
}

function variableOf(family: Family, law: Distribution): Distribution | OrderedVariable {
  if (!["binomial", "bernoulli", "cumulative"].includes(family.id)) return law;
  const latent = latentLaw(family);
  const cutPoints = Array.from({ length: law.support.upper }, (_, k) =>
    latent.quantileOfLogit(law.logCdf(k) - law.logSurvival(k)),
  );
  return { cutPoints, latent };
}

/** The law of a joint family with the Gaussian copula, at the predictors of one row. */
export function mixedLaw(family: Family, eta: ArrayLike<number>): MixedDistribution {
  const { joint, parameters, associations = [], options } = family;
  const copula = options.copula as Partial<Descriptor> | undefined;
  if (!joint || copula?.id !== "gaussian" || copula.options?.parameter)
    throw new InputError("This needs a joint fit with the plain gaussian copula.");
  const values = parameters.map(({ link }, k) => link.inverse(eta[k]));
  const { margins } = joint.distribution(values);
  const correlations =
    margins.length === 2
      ? values.slice(-1)
      : associations.map(({ reads, of }) => of(reads.map((k) => values[k])));
  return new MixedDistribution({
    variables: Object.fromEntries(
      joint.margins.map(({ name, family: own }, j) => [name, variableOf(own, margins[j])]),
    ),
    correlation: margins.map((_, i) =>
      margins.map((_, j) =>
        i === j ? 1 : correlations[pairIndex(Math.max(i, j) - 1, Math.min(i, j))],
      ),
    ),
  });
}

/** The fitted law of a joint model with the Gaussian copula. If it has covariates, `at` is one row of them. */
export function fittedDistribution(fit: Fit, at: TableLike = [{}]): MixedDistribution {
  const eta = fit.predictor(oneRow(at)).atEstimate();
  return mixedLaw(
    fit.family,
    eta.map(([value]) => value),
  );
}
