// Small models that between them use every move of every sampler, and every prior.
import {
  binomial,
  negativeBinomial,
  poisson,
  Random,
  zeroInflated,
} from "@partialpool/distributions";
import { mrf } from "@partialpool/formula";
import { type Calibration, calibrateModel } from "@partialpool/inference";
import { type FitOptions, fit, type McmcOptions, mcmc } from "@partialpool/regression";

export interface Study extends Omit<FitOptions, "data" | "engine"> {
  readonly name: string;
  /** What it is there to test. */
  readonly covers: string;
  readonly rows: number;
  /** The levels of `g`. Three of them make one level of `h`. */
  readonly groups: number;
  readonly sampler?: McmcOptions["sampler"];
}

/** `x1` to `x9` vary by row, and `w` by group. The outcomes only give the model its shape. */
function design({ rows, groups }: Study): Record<string, Float64Array> {
  const random = new Random(1, "design");
  const column = (of: (i: number) => number): Float64Array =>
    Float64Array.from({ length: rows }, (_, i) => of(i));
  const w = random.normals(new Float64Array(groups));
  return {
    // Replicates replace it, but it must vary within the groups to be fitted at all.
    y: column((i) => Number(i % 7 < 3)),
    g: column((i) => i % groups),
    h: column((i) => Math.floor((i % groups) / 3)),
    w: column((i) => w[i % groups]),
    ...Object.fromEntries(
      Array.from({ length: 9 }, (_, k) => [`x${k + 1}`, column(() => 2 * random.uniform() - 1)]),
    ),
  };
}

const UNPOOLED = ["Intercept ~ normal(0, 0.7)", "b ~ normal(0, 0.7)"];
const SMOOTH = 's(x1, bs = "ps", k = 6)';
const chain = [
  mrf({
    neighbours: Array.from({ length: 8 }, (_, k): [string, string] => [String(k), String(k + 1)]),
  }),
];
const selection = [
  "Intercept ~ normal(0, 0.7)",
  'b ~ spike_slab(b = 3, r = 0.01, a0 = 2, b0 = 1, share = "slopes")',
  "s(x1).linear ~ spike_slab(b = 2, r = 0.02, omega = 0.3)",
  "s(x1).nonlinear ~ spike_slab(b = 2, r = 0.02)",
  "(1|g) ~ spike_slab(b = 2, r = 0.02)",
];

export const STUDIES: readonly Study[] = [
  {
    name: "correlated slopes",
    covers: "joint: redraw with normal errors; exponential, gamma, lkj, student_t",
    rows: 32,
    groups: 8,
    formula: "y ~ x1 + (x1 | g)",
    priors: [
      "Intercept ~ normal(0, 1)",
      "b ~ student_t(4, 0, 1)",
      "sd ~ exponential(1)",
      "sigma ~ gamma(3, 3)",
      "cor ~ lkj(2)",
    ],
  },
  {
    name: "tiny binary groups",
    covers: "joint: NUTS, walk and carry; lognormal, cauchy",
    rows: 80,
    groups: 40,
    sampler: "joint",
    family: binomial(),
    formula: "y ~ x1 + (1 | g)",
    priors: ["Intercept ~ normal(0, 0.7)", "b ~ cauchy(0, 0.3)", "sd ~ lognormal(0.4, 0.4)"],
  },
  {
    name: "negative binomial with a surface",
    covers: "joint: a shape parameter, overlapping penalties; inv_gamma, half-normal",
    rows: 60,
    groups: 6,
    family: negativeBinomial(),
    formula: "y ~ te(x1, x2, k = 3)",
    priors: [
      "Intercept ~ normal(1.5, 0.3)",
      "trend ~ normal(0, 0.3)",
      "sd ~ normal(0, 0.3)",
      "sigma ~ inv_gamma(5, 1)",
    ],
  },
  {
    name: "selection, zero-inflated",
    covers: "joint: ramble and the Gibbs steps of spike_slab, with ω shared, fixed and separate",
    rows: 60,
    groups: 6,
    family: zeroInflated(poisson()),
    formula: [`y ~ x2 + x3 + x4 + ${SMOOTH} + (1 | g)`, "sigma ~ x2 + x3"],
    priors: [
      ...selection.with(0, "Intercept ~ normal(1, 0.3)"),
      "sigma_Intercept ~ normal(-1, 0.5)",
      "sigma_b ~ spike_slab(b = 3, r = 0.01)",
    ],
  },
  {
    name: "three levels with selection",
    covers:
      "blocks: Gibbs on every level, the diagonal sampler, spike_slab on a higher level; inv_gamma_variance",
    rows: 45,
    groups: 9,
    sampler: "blocks",
    formula: [`y ~ x2 + ${SMOOTH} + (x2 | g)`, "(1 | g) ~ w + (1 | h)", "(x2 | g) ~ w"],
    priors: [
      ...UNPOOLED,
      "w ~ spike_slab(b = 3, r = 0.01)",
      "trend ~ normal(0, 0.5)",
      "sd ~ inv_gamma_variance(4, 1)",
      "sigma ~ gamma(5, 5)",
    ],
  },
  {
    name: "probit with a map",
    covers: "blocks: latent outcomes, the constrained sparse draw, stretches",
    rows: 63,
    groups: 9,
    sampler: "blocks",
    family: binomial({ link: "probit" }),
    formula: ["y ~ x1 + (1 | g)", "(1 | g) ~ mrf(g)"],
    terms: chain,
    priors: [...UNPOOLED, "sd ~ gamma(3, 6)"],
  },
  {
    name: "Poisson with a map and slopes",
    covers: "blocks: IWLS for dense, constrained and group terms; the overrelaxed stretch",
    rows: 54,
    groups: 9,
    sampler: "blocks",
    family: poisson(),
    formula: `y ~ x2 + ${SMOOTH} + mrf(g) + (x2 | h)`,
    terms: chain,
    priors: [
      "Intercept ~ normal(0.5, 0.4)",
      "b ~ normal(0, 0.5)",
      "trend ~ normal(0, 0.3)",
      "sd ~ gamma(3, 12)",
    ],
  },
  {
    name: "a smooth scaled by group",
    covers: "blocks: multiplicative effects with an equation, and a modelled sigma",
    rows: 54,
    groups: 6,
    formula: [`y ~ ${SMOOTH} + (0 + ${SMOOTH} | g)`, `(${SMOOTH} | g) ~ w`, "sigma ~ x2"],
    priors: [
      "Intercept ~ normal(0, 1)",
      "trend ~ normal(1, 0.3)",
      "sd ~ gamma(3, 6)",
      "s(x1):b ~ normal(0, 0.2)",
      "s(x1):sd ~ gamma(4, 16)",
      "sigma_Intercept ~ normal(-0.5, 0.3)",
      "sigma_b ~ normal(0, 0.3)",
    ],
  },
  {
    name: "R2D2M2, more coefficients than rows",
    covers: "r2d2m2: the form over rows, with α₀ above a₁",
    rows: 15,
    groups: 5,
    formula: "y ~ x1 + x2 + x3 + (x1 + x2 + x3 || g)",
    priors: ["R2 ~ r2d2m2(0.4, 3, 0.5)", "Intercept ~ normal(0, 5)", "sigma ~ student_t(3, 0, 1)"],
  },
  {
    name: "R2D2M2, single level",
    covers: "r2d2m2: the form over coefficients, with α₀ below a₁",
    rows: 25,
    groups: 5,
    formula: "y ~ x1 + x2 + x3",
    priors: ["R2 ~ r2d2m2(0.6, 6, 0.5)", "Intercept ~ normal(0, 5)", "sigma ~ student_t(3, 0, 1)"],
  },
];

export async function runStudy(study: Study, replicates: number): Promise<Calibration> {
  const engine = mcmc({ chains: 1, draws: 2, sampler: study.sampler });
  return calibrateModel(await fit({ ...study, data: design(study), engine }), { replicates });
}
