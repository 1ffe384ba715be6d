// The families, terms, priors and engines that are tried together, by name.
import { clayton, frank, gaussianCopula, joint, sampleSelection } from "@partialpool/copulas";
import { binomial, type Family, gamma, gaussian, poisson } from "@partialpool/distributions";
import { familyFrom, familyIds } from "@partialpool/distributions/catalogue";
import { singleSite } from "@partialpool/multilevel";
import * as regression from "@partialpool/regression";

export type OutcomeKind =
  "real" | "positive" | "unit" | "binary" | "successes" | "count" | "category";

export interface FamilyChoice {
  make(): Family;
  /** One for each response. */
  readonly outcomes: readonly OutcomeKind[];
  /** Whether some outcomes are set to zero. */
  readonly zeros?: boolean;
}

const OUTCOME_OF: readonly (readonly [RegExp, OutcomeKind])[] = [
  [/^(bernoulli|binomial)$/, "binary"],
  [/poisson|negative-binomial|count/, "count"],
  [/binomial/, "successes"],
  [/beta/, "unit"],
  [/categorical|cumulative/, "category"],
  [/log-normal|gamma|exponential|weibull|inverse|fisk|dagum|singh|tweedie/, "positive"],
];

function single(id: string): FamilyChoice {
  const kind = OUTCOME_OF.find(([pattern]) => pattern.test(id))?.[1] ?? "real";
  return {
    make: () => familyFrom({ id }),
    outcomes: id === "bivariate-normal" ? [kind, kind] : [kind],
    zeros: /zero|hurdle|tweedie/.test(id),
  };
}

const probit = (): Family => binomial({ link: "probit" });

export const FAMILIES: Readonly<Record<string, FamilyChoice>> = {
  ...Object.fromEntries([...familyIds, "orthogonal-gamma"].map((id) => [id, single(id)])),
  "binomial:probit": { make: probit, outcomes: ["binary"] },
  "binomial:cloglog": { make: () => binomial({ link: "cloglog" }), outcomes: ["successes"] },
  "gaussian and gaussian, gaussian copula": {
    make: () => joint({ margins: [gaussian(), gaussian()], copula: gaussianCopula() }),
    outcomes: ["real", "real"],
  },
  "probit and gamma, clayton copula": {
    make: () => joint({ margins: [probit(), gamma()], copula: clayton() }),
    outcomes: ["binary", "positive"],
  },
  "poisson and probit, frank copula": {
    make: () => joint({ margins: [poisson(), probit()], copula: frank() }),
    outcomes: ["count", "binary"],
  },
  "sample selection": {
    make: () => sampleSelection({ margins: [probit(), gaussian()], copula: gaussianCopula() }),
    outcomes: ["binary", "real"],
  },
};

/** On the numbers x and z, the factor f, the groupings g and h, and the ordered levels o. */
export const TERMS: readonly string[] = [
  ...["x", "f", "x * f", "x + z", "poly(x, 2)", "scale(z)", "offset(z / 10)"],
  ...["(1 | g)", "(x | g)", "(x || g)", "(1 | g) + (1 | h)", "(1 | g/h)", "(1 | gr(g, by = side))"],
  ...["s(x, k = 5)", 's(z, bs = "ps", k = 6)', "f + s(x, by = f, k = 4)", "te(x, z, k = 3)"],
  ...['s(x, bs = "ps", k = 11, adaptive = TRUE)', "spline(x)", "mrf(g)", "rw(o)"],
  ...["kriging(x, z, k = 6)", "gp(x, f, k = 6)"],
];

/** What may follow the outcome's bar. */
export const ADDITIONS: readonly string[] = [
  "frequency(w)",
  "sampling(w)",
  "precision(w)",
  "cens(censored)",
  "trunc(ub = limit)",
];

export const PRIORS: readonly string[] = [
  "b ~ normal(0, 1)",
  "b ~ student_t(3, 0, 1)",
  "sd ~ normal(0, 1)",
  "sd ~ inv_gamma_variance(1, 1)",
  "terms ~ spike_slab()",
  "R2 ~ r2d2m2(0.5, 2, 0.5)",
];

/** As short as each allows: only how a fit ends is of interest. */
const SHORT = { chains: 1, draws: 20 };
const FEW = { draws: 50 };

export const ENGINES: Readonly<Record<string, () => regression.Engine>> = {
  reml: () => regression.reml(FEW),
  ml: () => regression.ml(FEW),
  ubre: () => regression.ubre(FEW),
  em: () => regression.em(FEW),
  quadrature: () => regression.quadrature(FEW),
  mql1: () => regression.mql(FEW),
  pql2: () => regression.pql({ ...FEW, order: 2 }),
  vb: () => regression.vb(FEW),
  moments: () => regression.moments({ ...FEW, tolerance: 0.1 }),
  mcmc: () => regression.mcmc(SHORT),
  "single-site": () => singleSite({ ...SHORT, warmup: 20 }),
  "dirichlet-process": () => regression.dirichletProcess({ ...SHORT, warmup: 20 }),
};

/** The families that each special engine is for. */
export const SUITED: Readonly<Record<string, readonly string[]>> = {
  em: ["gaussian", "binomial", "poisson"],
  mql1: ["binomial", "binomial:probit", "poisson"],
  pql2: ["binomial", "binomial:cloglog", "poisson"],
  vb: ["gaussian", "binomial"],
  moments: ["gaussian"],
  "single-site": ["gaussian", "binomial", "poisson"],
  "dirichlet-process": ["gaussian and gaussian, gaussian copula"],
};
