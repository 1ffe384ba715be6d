// The built-in priors. Ids and the order of arguments are those of Stan and brms.
import { InputError } from "@partialpool/tables";
import { formatPrior, type Prior } from "./prior.js";

/** Every option must be finite, and all but a `location` positive. */
function checked(prior: Prior): Prior {
  for (const [name, value] of Object.entries(prior.options)) {
    if (typeof value === "number" && Number.isFinite(value) && (value > 0 || name === "location"))
      continue;
    throw new InputError(
      `In the prior ${formatPrior(prior)}, ${name} must be a ${name === "location" ? "finite" : "positive"} number.`,
    );
  }
  return prior;
}

export function normalPrior(location: number, scale: number): Prior {
  return checked({
    id: "normal",
    options: { location, scale },
    support: "real",
    logDensity: (x) => -0.5 * ((x - location) / scale) ** 2,
    slope: (x) => (location - x) / scale ** 2,
    draw: (random) => location + scale * random.normal(),
    likeNormal: { mean: location, sd: scale },
  });
}

export function studentPrior(freedom: number, location: number, scale: number): Prior {
  return checked({
    id: "student_t",
    options: { freedom, location, scale },
    support: "real",
    logDensity: (x) => -0.5 * (freedom + 1) * Math.log1p(((x - location) / scale) ** 2 / freedom),
    slope: (x) => ((freedom + 1) * (location - x)) / (freedom * scale ** 2 + (x - location) ** 2),
    draw: (random) =>
      location + (scale * random.normal()) / Math.sqrt((2 * random.gamma(freedom / 2)) / freedom),
    // The variance is the inverse of the law's Fisher information.
    likeNormal: { mean: location, sd: scale * Math.sqrt((freedom + 3) / (freedom + 1)) },
  });
}

export function cauchyPrior(location: number, scale: number): Prior {
  return { ...studentPrior(1, location, scale), id: "cauchy", options: { location, scale } };
}

export function flatPrior(): Prior {
  return { id: "flat", options: {}, support: "real", logDensity: () => 0, slope: () => 0 };
}

export function gammaPrior(shape: number, rate: number): Prior {
  return checked({
    id: "gamma",
    options: { shape, rate },
    support: "positive",
    logDensity: (x) => (shape - 1) * Math.log(x) - rate * x,
    slope: (x) => (shape - 1) / x - rate,
    draw: (random) => random.gamma(shape) / rate,
  });
}

export function exponentialPrior(rate: number): Prior {
  return checked({
    id: "exponential",
    options: { rate },
    support: "positive",
    logDensity: (x) => -rate * x,
    slope: () => -rate,
    draw: (random) => random.exponential() / rate,
  });
}

export function inverseGammaPrior(shape: number, scale: number): Prior {
  return checked({
    id: "inv_gamma",
    options: { shape, scale },
    support: "positive",
    logDensity: (x) => -(shape + 1) * Math.log(x) - scale / x,
    slope: (x) => (scale / x - shape - 1) / x,
    draw: (random) => scale / random.gamma(shape),
  });
}

/** For a standard deviation whose square is inverse gamma, as in BUGS and BayesX. */
export function inverseGammaVariancePrior(shape: number, scale: number): Prior {
  return checked({
    id: "inv_gamma_variance",
    options: { shape, scale },
    support: "positive",
    logDensity: (x) => -(2 * shape + 1) * Math.log(x) - scale / (x * x),
    slope: (x) => (2 * (scale / (x * x) - shape) - 1) / x,
    draw: (random) => Math.sqrt(scale / random.gamma(shape)),
  });
}

export function logNormalPrior(location: number, scale: number): Prior {
  return checked({
    id: "lognormal",
    options: { location, scale },
    support: "positive",
    logDensity: (x) => -0.5 * ((Math.log(x) - location) / scale) ** 2 - Math.log(x),
    slope: (x) => ((location - Math.log(x)) / scale ** 2 - 1) / x,
    draw: (random) => Math.exp(location + scale * random.normal()),
  });
}

/** The law of Lewandowski, Kurowicka and Joe (2009). Shape 1 is uniform over correlation matrices. */
export function lkjPrior(shape: number): Prior {
  return checked({
    id: "lkj",
    options: { shape },
    support: "correlation",
    logDensity: (determinant) => (shape - 1) * Math.log(determinant),
    slope: (determinant) => (shape - 1) / determinant,
  });
}
