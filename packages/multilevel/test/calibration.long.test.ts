// Simulation-based calibration of every kernel, at fixed and proper priors.
import { binomial, InverseWishart, Random } from "@partialpool/distributions";
import { calibrate } from "@partialpool/inference";
import { cholesky, fromRows, multiplyVector } from "@partialpool/linalg";
import { logistic } from "@partialpool/numerics";
import { fit } from "@partialpool/regression";
import { describe, expect, it } from "vitest";
import { singleSite, varianceModel } from "../dist/index.js";

const replicates = Number(process.env.CALIBRATION_REPLICATES ?? 60);
const covariancePrior = {
  freedom: 6,
  scale: [
    [3, 0.5],
    [0.5, 1.5],
  ],
};
const priors = { coefficientSd: 1, variancePrior: { shape: 3, rate: 2 }, covariancePrior };
const wishart = ({ freedom, scale }) => new InverseWishart({ nu: freedom, scale: fromRows(scale) });
const inverseGamma = (random) => 2 / random.gamma(3);

const GROUPS = 6;
const layout = new Random(1, "layout");
const rows = Array.from({ length: 36 }, (_, i) => ({
  g: i % GROUPS,
  w: (i % GROUPS) / 3,
  x: 1 + layout.normal(),
}));

function effectsOf(covariance, random) {
  const { lower } = cholesky(covariance);
  return Array.from({ length: GROUPS }, () =>
    multiplyVector(lower, random.normals(new Float64Array(lower.rows))),
  );
}

async function run(name, options) {
  const { p } = await calibrate({ replicates, ...options });
  if (process.env.CALIBRATION_REPLICATES) console.log(`${name}: p = ${p.toPrecision(2)}`);
  return p;
}

describe("the single-site sampler", () => {
  function simulator(slopes, { expand }) {
    return (random) => {
      const [a, b, c] = random.normals(new Float64Array(3));
      const multiplier = expand ? random.normal() ** 2 : 1;
      const covariance = slopes
        ? wishart(covariancePrior).draw(random)
        : fromRows([[multiplier * (expand === "identified" ? 1 : inverseGamma(random))]]);
      const effects = effectsOf(covariance, random);
      const data = rows.map((row) => {
        const [level, slope = 0] = effects[row.g];
        return {
          ...row,
          y: Number(random.uniform() < logistic(a + level + (b + slope) * row.x + c * row.w)),
        };
      });
      const [first, both, , second] = covariance.data;
      const ofSlopes = slopes && {
        "sd(x|g)": Math.sqrt(second),
        "cor(Intercept,x|g)": both / Math.sqrt(first * second),
      };
      return {
        data,
        truth: {
          "(Intercept)": a,
          x: b,
          w: c,
          "sd(Intercept|g)": Math.sqrt(first),
          "r_g[0,Intercept]": effects[0][0],
          ...ofSlopes,
        },
      };
    };
  }
  const sampler = (slopes, options) => (data, seed) =>
    fit({
      data,
      formula: `y ~ x + w + (${slopes ? "x" : 1} | g)`,
      family: binomial(),
      engine: singleSite({
        ...priors,
        multiplierSd: 1,
        chains: 1,
        draws: 19,
        thin: 50,
        warmup: 0,
        seed,
        ...options,
      }),
    });

  it.each([
    [false, {}],
    [false, { centre: "g" }],
    [false, { orthogonalise: true }],
    [false, { expand: true }],
    [false, { centre: "g", orthogonalise: true, expand: "identified" }],
    [true, { centre: "g", orthogonalise: ["x", "w"] }],
  ])("is calibrated, with slopes %j and %j", async (slopes, options) => {
    const name = JSON.stringify({ slopes, ...options });
    expect(
      await run(name, { simulate: simulator(slopes, options), fit: sampler(slopes, options) }),
    ).toBeGreaterThan(0.001);
  });

  it("fails with the wrong prior", async () => {
    const wrong = sampler(false, { variancePrior: { shape: 3, rate: 0.3 } });
    expect(await run("wrong prior", { simulate: simulator(false, {}), fit: wrong })).toBeLessThan(
      1e-6,
    );
  });
});

describe("the sampler of variance models", () => {
  const matrixPrior = {
    freedom: 7,
    scale: [
      [4, 0],
      [0, 2],
    ],
  };
  const variants = {
    "inverse-wishart": {
      options: { level1: "w", matrixPrior },
      draw(random) {
        const [first, both, , second] = wishart(matrixPrior).draw(random).data;
        return {
          truth: { "var(Intercept)": first, "cov(Intercept,w)": both, "var(w)": second },
          variance: ({ w }) => first + 2 * w * both + w * w * second,
        };
      },
    },
    gibbs: {
      options: { level1: "0 + side", categoryPrior: { freedom: 6, variance: 2 / 3 } },
      draw(random) {
        const variances = { a: inverseGamma(random), b: inverseGamma(random) };
        return {
          truth: { "var(sidea)": variances.a, "var(sideb)": variances.b },
          variance: ({ side }) => variances[side],
        };
      },
    },
  };

  it.each(Object.keys(variants))("is calibrated with the update %s", async (update) => {
    const { options, draw } = variants[update];
    const simulate = (random) => {
      const [a, b] = random.normals(new Float64Array(2));
      const covariance = wishart(covariancePrior).draw(random);
      const [effects, { truth, variance }] = [effectsOf(covariance, random), draw(random)];
      const data = rows.map((given) => {
        const row = { ...given, side: given.x > 1 ? "a" : "b" };
        const [level, slope] = effects[row.g];
        return {
          ...row,
          y: a + level + (b + slope) * row.x + Math.sqrt(variance(row)) * random.normal(),
        };
      });
      const [first, both] = covariance.data;
      return {
        data,
        truth: {
          "(Intercept)": a,
          x: b,
          "var(Intercept|g)": first,
          "cov(Intercept,x|g)": both,
          ...truth,
        },
      };
    };
    const sample = async (data, seed) => {
      const settings = {
        ...priors,
        ...options,
        update,
        seed,
        chains: 1,
        draws: 19,
        thin: 6,
        warmup: 0,
      };
      return (
        await varianceModel({ data, formula: "y ~ x + (x | g)", engine: "mcmc", ...settings })
      ).draws();
    };
    expect(
      await run(update, { simulate, fit: sample, replicates: replicates / 2 }),
    ).toBeGreaterThan(0.001);
  });
});
