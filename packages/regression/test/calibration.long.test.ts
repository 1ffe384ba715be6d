// Simulation-based calibration (Talts et al. 2018): draw parameters from the prior and data from
// them. If the sampler is right, the truth's rank among the posterior draws is uniform.
import { Binomial, binomial, gaussian, Random } from "@partialpool/distributions";
import { logistic, mean, normalQuantile } from "@partialpool/numerics";
import { fit, mcmc } from "@partialpool/regression";
import { drawsOf } from "@partialpool/samplers";
import { expect, it } from "vitest";

const REPLICATES = Number(process.env.CALIBRATION_REPLICATES ?? 40);

function binaryGroups({ groups, size, trials, centre, shape, rate }) {
  return {
    options: {
      formula: "cbind(y, n - y) ~ x + (1 | g)",
      family: binomial(),
      priors: [
        `Intercept ~ normal(${centre}, 0.5)`,
        "b ~ normal(0, 1)",
        `sd ~ gamma(${shape}, ${rate})`,
      ],
    },
    simulate(random) {
      const [intercept, slope, sd] = [
        centre + 0.5 * random.normal(),
        random.normal(),
        random.gamma(shape) / rate,
      ];
      const effects = Array.from({ length: groups }, () => sd * random.normal());
      // x has mean zero, so the intercept is also the one that the prior is on.
      const row = (effect, g, x) => ({
        g,
        x,
        n: trials,
        y: new Binomial({ trials, mu: logistic(intercept + slope * x + effect) }).draw(random),
      });
      const data = effects.flatMap((effect, g) =>
        Array.from({ length: size }, (_, i) => row(effect, g, (i % 2) - 0.5)),
      );
      return {
        data,
        truth: {
          "(Intercept)": intercept,
          x: slope,
          "sd(Intercept|g)": sd,
          "r_g[0,Intercept]": effects[0],
        },
      };
    },
  };
}

const correlatedSlopes = {
  options: {
    formula: "y ~ 1 + (x | g)",
    family: gaussian(),
    priors: [
      "Intercept ~ normal(0, 1)",
      "sd ~ exponential(1)",
      "sigma ~ gamma(3, 3)",
      "cor ~ lkj(1)",
    ],
  },
  simulate(random) {
    const [intercept, sd0, sd1, cor, sigma] = [
      random.normal(),
      random.exponential(),
      random.exponential(),
      2 * random.uniform() - 1,
      random.gamma(3) / 3,
    ];
    const data = Array.from({ length: 8 }, (_, g) => {
      const [u, v] = [random.normal(), random.normal()];
      const slope = sd1 * (cor * u + Math.sqrt(1 - cor * cor) * v);
      return [-1, 0, 1, 2].map((x) => ({
        g,
        x,
        y: intercept + sd0 * u + slope * x + sigma * random.normal(),
      }));
    }).flat();
    return {
      data,
      truth: {
        "(Intercept)": intercept,
        "sd(Intercept|g)": sd0,
        "sd(x|g)": sd1,
        "cor(Intercept,x|g)": cor,
        sigma,
      },
    };
  },
};

/** For each parameter, z statistics for a shift and for a wrong spread in the normal scores of its ranks. */
async function calibrate({ options, simulate }, label) {
  const scores = {};
  for (let seed = 0; seed < REPLICATES; seed++) {
    const random = new Random(seed, label);
    const { data, truth } = simulate(random);
    const draws = (
      await fit({ ...options, data, engine: mcmc({ chains: 1, draws: 120, seed }) })
    ).draws();
    for (const [name, value] of Object.entries(truth)) {
      const kept = drawsOf(draws, name).filter((_, s) => s % 6 === 0);
      const rank = kept.filter((draw) => draw < value).length;
      scores[name] = [
        ...(scores[name] ?? []),
        normalQuantile((rank + random.uniform()) / (kept.length + 1)),
      ];
    }
  }
  return Object.values(scores).flatMap((z) => [
    mean(z) * Math.sqrt(REPLICATES),
    (mean(z.map((v) => v * v)) - 1) * Math.sqrt(REPLICATES / 2),
  ]);
}

const worst = (statistics) => Math.max(...statistics.map(Math.abs));
/** Some forty statistics are held to this limit, so a right sampler passes them all 99 times in 100. */
const LIMIT = 3.7;

it.each([
  [
    "200 groups of two binary rows",
    binaryGroups({ groups: 200, size: 2, trials: 1, centre: 0, shape: 4, rate: 2.5 }),
  ],
  [
    "a rare outcome",
    binaryGroups({ groups: 15, size: 2, trials: 20, centre: -5, shape: 4, rate: 4 }),
  ],
  [
    "a scale near zero",
    binaryGroups({ groups: 8, size: 2, trials: 30, centre: 0, shape: 1, rate: 20 }),
  ],
  ["correlated slopes with normal errors", correlatedSlopes],
])("is calibrated for %s", { timeout: 10_000 * REPLICATES }, async (label, model) => {
  expect(worst(await calibrate(model, label))).toBeLessThan(LIMIT);
});

it("is not calibrated when the fit's prior is not the one simulated from", async () => {
  const model = binaryGroups({ groups: 8, size: 2, trials: 30, centre: 0, shape: 1, rate: 20 });
  // The law that a sampler would follow if it counted the Jacobian of log σ twice.
  const priors = model.options.priors.with(2, "sd ~ gamma(2, 20)");
  expect(
    worst(await calibrate({ ...model, options: { ...model.options, priors } }, "wrong")),
  ).toBeGreaterThan(LIMIT);
});
