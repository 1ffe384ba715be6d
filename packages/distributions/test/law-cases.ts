// One row for each law: how to make it, and parameters. The first set is ordinary, and the others
// lead its methods down their other branches.
import * as laws from "../src/index.js";

export const exported = (name) => Reflect.get(laws, name);

const make = (Law) => (parameters) => new Law(parameters);
const wrap = (Outer, Inner) => (parameters) => new Outer(new Inner(parameters), parameters);
const row = (name, create, ...sets) => ({ name, create: create ?? make(exported(name)), sets });

export const lawCases = [
  row("Normal", null, { mu: 1, sigma: 2 }),
  row(
    "StudentT",
    null,
    { mu: 1, sigma: 2, nu: 5 },
    { mu: 0, sigma: 1, nu: 0.6 },
    { mu: 0, sigma: 1, nu: 1e7 },
  ),
  row("Logistic", null, { mu: -1, sigma: 0.5 }),
  row("GumbelMin", null, { mu: 39, sigma: 1.5 }),
  row("GumbelMax", null, { mu: -2, sigma: 3 }),
  row("Shash", null, { mu: 1, sigma: 2, nu: 0.55, tau: 1.65 }),
  row("ShashJonesPewsey", null, { mu: 1, sigma: 2, nu: 0.5, tau: 0.7 }),
  row("ShashMgcv", null, { mu: -3, sigma: 0.5, nu: -2, tau: 3 }),
  row("LogNormal", null, { mu: 1, sigma: 0.7 }),
  row("Gamma", null, { mu: 3, sigma: 0.6 }, { shape: 0.05, scale: 2 }, { shape: 3e6, scale: 1e-3 }),
  row("InverseGamma", null, { mu: 3, sigma: 0.4 }, { shape: 0.7, scale: 2 }),
  row("Exponential", null, { mu: 3 }),
  row("Weibull", null, { mu: 2, sigma: 1.7 }, { mu: 2, sigma: 0.4 }),
  row("InverseGaussian", null, { mu: 2, sigma: 0.7 }, { mu: 1, sigma: 0.01 }, { mu: 5, sigma: 20 }),
  row("Fisk", null, { mu: 2, sigma: 5 }),
  row("Dagum", null, { mu: 2, sigma: 5, nu: 0.5 }),
  row("SinghMaddala", null, { mu: 2, sigma: 3, nu: 1.8 }),
  row("Beta", null, { mu: 0.3, sigma: 0.3 }, { a: 0.08, b: 3 }, { a: 5000, b: 8000 }),
  row(
    "Tweedie",
    null,
    { mu: 2, sigma: 1.5, nu: 1.4 },
    { mu: 20, sigma: 70, nu: 1.55 },
    { mu: 10, sigma: 0.002, nu: 1.3 },
    { mu: 2, sigma: 1, nu: 1.99 },
  ),
  row(
    "GeneralisedInverseGaussian",
    null,
    { lambda: 0.7, chi: 2, psi: 3 },
    { lambda: 0, chi: 1e-12, psi: 1 },
    { lambda: -50000, chi: 1e5, psi: 1e-3 },
    { lambda: 0.3, chi: 0, psi: 2 },
    { lambda: -4, chi: 2, psi: 0 },
  ),
  row("PolyaGamma", null, { b: 1, c: 1.5 }, { b: 0.3, c: 0 }, { b: 3.5, c: -12 }, { b: 200, c: 2 }),
  row(
    "TruncatedNormal",
    null,
    { mu: 1, sigma: 2, lower: 0 },
    { mu: 0, sigma: 1, upper: -50 },
    { mu: 0, sigma: 1, lower: -0.5, upper: 1 },
    { mu: 0, sigma: 1, lower: 3, upper: 3.2 },
    { mu: 0, sigma: 1, lower: 1, upper: 2.5 },
  ),
  row("Bernoulli", null, { mu: 0.3 }),
  row(
    "Binomial",
    null,
    { mu: 0.3, trials: 20 },
    { mu: 0.7, trials: 40 },
    { mu: 0.4, trials: 2000 },
  ),
  row(
    "BetaBinomial",
    null,
    { mu: 0.3, sigma: 0.2, trials: 20 },
    { mu: 0.6, sigma: 5, trials: 50 },
    { mu: 0.5, sigma: 1e-9, trials: 300 },
  ),
  row("Poisson", null, { mu: 3 }, { mu: 10.5 }, { mu: 2e5 }),
  row(
    "NegativeBinomial",
    null,
    { mu: 4, sigma: 0.5 },
    { mu: 5, size: 0.02 },
    { mu: 30, size: 1e9 },
  ),
  row("Categorical", null, { probabilities: [0.2, 0.5, 0, 0.3] }),
  row(
    "Cumulative",
    null,
    { mu: 0.4, thresholds: [-1, 0, 2] },
    { mu: 1, thresholds: [0, 1.5], link: "cloglog" },
  ),
  row(
    "ZeroInflated Poisson",
    wrap(laws.ZeroInflated, laws.Poisson),
    { mu: 3, zero: 0.2 },
    { mu: 0.1, zero: 0.9 },
  ),
  row(
    "Hurdle NegativeBinomial",
    wrap(laws.Hurdle, laws.NegativeBinomial),
    { mu: 3, sigma: 0.5, zero: 0.4 },
    { mu: 0.01, sigma: 2, zero: 0.1 },
  ),
  row(
    "Mixture of normal laws",
    ({ mu, weight }) =>
      new laws.Mixture(
        [new laws.Normal({ mu: 0, sigma: 1 }), new laws.Normal({ mu, sigma: 2 })],
        [1 - weight, weight],
      ),
    { mu: 4, weight: 0.3 },
  ),
  row("Hurdle Gamma", wrap(laws.Hurdle, laws.Gamma), { mu: 3, sigma: 0.6, zero: 0.3 }),
  row(
    "Truncated Poisson",
    wrap(laws.Truncated, laws.Poisson),
    { mu: 2, lower: 1 },
    { mu: 2, lower: 300 },
  ),
  row("Truncated StudentT", wrap(laws.Truncated, laws.StudentT), {
    mu: 0,
    sigma: 1,
    nu: 5,
    upper: -1,
  }),
  row("Truncated Tweedie", wrap(laws.Truncated, laws.Tweedie), {
    mu: 2,
    sigma: 1.5,
    nu: 1.4,
    upper: 3,
  }),
];
