import { logisticEach, type Matrix } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { Problem } from "../../algebra/problem.js";
import type { Engine, EngineInput, Estimates } from "../../engine.js";
import { fixedOf } from "../../model/fixed.js";
import { scalesOf } from "../../model/scales.js";
import { unpooledCoefficients } from "../../model/unpooled.js";
import { flatPrior, studentPrior } from "../../priors/laws.js";
import { formatPrior, type Prior } from "../../priors/prior.js";
import { Cells, noiseCoefficient, samplingWarnings } from "../conjugate/cells.js";
import { type ConjugatePriors, conjugatePriors } from "../conjugate/priors.js";
import { checkDrawOptions, type DrawOptions } from "../normal-approximation.js";
import { checkWhole } from "../options.js";
import { refuseAdaptive } from "../refinement.js";
import { refuseSeparation } from "../separation.js";
import { undetermined } from "../undetermined.js";
import { ascend } from "./squarem.js";
import { summariseVariational } from "./summaries.js";
import { type NormalFactor, type PooledTerm, Sweeper, type VariationalModel } from "./sweep.js";
import { type CovariancePrior, diagonalMatrix, huangWand, inverseWishart } from "./variance.js";

export interface VbOptions extends DrawOptions {
  /**
   * "joint" (the default) keeps one normal law for all coefficients. "strong" gives each term its
   * own, as Goplerud (2024) does: its estimates are as good, but its intervals are wrong.
   */
  readonly factorisation?: "joint" | "strong";
  /** Default "huang-wand", whose ν and A a prior such as `sd ~ student_t(2, 0, 5)` sets. */
  readonly covariancePrior?: "huang-wand" | "inverse-wishart";
  /** Set to false for plain coordinate ascent, without SQUAREM and parameter expansion. */
  readonly accelerate?: boolean;
  /** Default 1000. */
  readonly maxIterations?: number;
}

type Settings = Required<VbOptions>;

/** Goplerud's ν and A. For a normal outcome, A is in its standard deviations. */
const [FREEDOM, REACH] = [2, 5];
/** Variational intervals are kept as long as they have this share of their true width. */
const NARROWEST = 0.9;

function checkModel({ model, family }: EngineInput): void {
  const { censoring, truncation } = model.observations;
  const logit =
    ["binomial", "bernoulli"].includes(family.id) && family.parameters[0].link.name === "logit";
  if (!(logit && !censoring && !truncation) && noiseCoefficient(model, family) === undefined) {
    throw new InputError(
      "The vb engine fits the binomial family with the logit link, and the gaussian family with one sigma, without censoring or truncation. Use the mcmc or reml engine.",
    );
  }
  refuseAdaptive("vb", model);
  const tensor = model.blocks.find(({ term }) => term.penalties[0]?.kind === "precision");
  if (tensor) {
    throw new InputError(
      `The vb engine cannot fit ${tensor.term.label}, whose penalties overlap. Use the mcmc or reml engine.`,
    );
  }
}

function halfStudent(names: readonly string[], { scales }: ConjugatePriors): CovariancePrior {
  const laws = names.map((name) => {
    const prior = scales.get(name) as Prior;
    const { freedom = 1, location, scale } = prior.options;
    if (["student_t", "cauchy"].includes(prior.id) && location === 0)
      return { nu: Number(freedom), reach: Number(scale) };
    throw new InputError(
      `The vb engine needs a half-t prior for ${name}, as in student_t(2, 0, 5), not ${formatPrior(prior)}. Change it, or use the mcmc engine.`,
    );
  });
  if (laws.some(({ nu }) => nu !== laws[0].nu))
    throw new InputError(`Give ${names.join(" and ")} priors with the same degrees of freedom.`);
  return huangWand(
    laws[0].nu,
    laws.map(({ reach }) => reach),
  );
}

function prepare(
  input: EngineInput,
  settings: Settings,
): VariationalModel & Pick<Estimates, "priors"> {
  const { model, family } = input;
  const unit = Number(model.starts[0].spread.toPrecision(3));
  const priors = conjugatePriors("vb", input, ({ subject }) =>
    subject.kind === "combination"
      ? flatPrior()
      : studentPrior(FREEDOM, 0, Number((REACH * unit).toPrecision(4))),
  );
  const fixed = fixedOf(model, family);
  const records = new Map(priors.records.map((record) => [record.parameter, record]));
  const priorOf = (names: readonly string[]): CovariancePrior => {
    if (settings.covariancePrior === "huang-wand") return halfStudent(names, priors);
    for (const parameter of names) {
      if (records.get(parameter)?.source === "user")
        throw new InputError(`${parameter} has the inverse-Wishart prior. Remove its other one.`);
      const prior = `inverse-Wishart(${names.length + 1}, ${unit === 1 ? "" : `${unit}² `}I)`;
      records.set(parameter, { parameter, prior, source: "user" });
    }
    return inverseWishart(names.length, unit);
  };
  const terms = scalesOf(model).map(({ size, coefficients, names, spreads, first }): PooledTerm => {
    const held = fixed.theta.get(first);
    if (held === 0)
      throw new InputError(`The vb engine cannot hold ${names[0]} at 0. Remove the term instead.`);
    return {
      size,
      coefficients,
      count: coefficients.length / size,
      prior: held === undefined ? priorOf(names) : undefined,
      start: diagonalMatrix(spreads.map((spread) => (held ?? spread / 2) ** -2)),
    };
  });
  const cells = new Cells(model, family);
  const coefficient = noiseCoefficient(model, family);
  const logSigma = fixed.coefficients.get(coefficient ?? -1);
  return {
    cells,
    terms,
    unpooled: model.blocks.flatMap(unpooledCoefficients).filter((j) => j !== coefficient),
    anchors: priors.anchors,
    noise:
      coefficient === undefined
        ? undefined
        : {
            coefficient,
            size: 1,
            count: cells.observations,
            prior: logSigma === undefined ? halfStudent(["sigma"], priors) : undefined,
            start: diagonalMatrix([Math.exp(-2 * (logSigma ?? model.starts[1].centre))]),
          },
    strong: settings.factorisation === "strong",
    expand: settings.accelerate,
    priors: [...records.values()],
  };
}

const STRONG_WARNING =
  "The strong factorisation drops the correlations between terms, so its intervals can be far too wide or too narrow. Use the joint factorisation for intervals.";

/**
 * The normal law that intervals come from. Pólya-Gamma weights exceed the likelihood's curvature, the
 * more so as a probability nears 0 or 1. Where that matters, the curvature takes their place.
 */
function intervalLaw(
  { cells, noise, strong }: VariationalModel,
  sweeper: Sweeper,
  precisions: readonly Matrix[],
  normal: NormalFactor,
): { law: NormalFactor; warnings: string[] } {
  if (strong || noise) return { law: normal, warnings: strong ? [STRONG_WARNING] : [] };
  const curvature = logisticEach(cells.predictor(normal.mean)).map(
    (p, i) => cells.weights[i] * p * (1 - p),
  );
  const share = Math.sqrt(sum(curvature) / sum(normal.weights));
  if (share >= NARROWEST) return { law: normal, warnings: [] };
  const widened = sweeper.normalFactor(precisions, curvature);
  const remedy = widened ? "They were widened by the likelihood's own curvature, but" : "Also,";
  return {
    law: { ...(widened ?? normal), mean: normal.mean },
    warnings: [
      `Many fitted probabilities are near 0 or 1, where variational intervals have only about ${Math.round(100 * share)}% of their true width. ${remedy} the scales of small groups may be too low. Confirm with the mcmc engine.`,
    ],
  };
}

function estimate(input: EngineInput, settings: Settings): Estimates {
  const { model, family, signal } = input;
  const { accelerate, maxIterations, factorisation, draws, seed } = settings;
  checkModel(input);
  const prepared = prepare(input, settings);
  if (!prepared.noise && prepared.anchors.length <= 1) refuseSeparation(new Problem(model, family));
  const sweeper = new Sweeper(prepared);
  const ascent = ascend((x) => sweeper.sweep(x), sweeper.start(), {
    accelerate,
    maxIterations,
    onIteration: () => signal?.throwIfAborted(),
  });
  if (!ascent) throw undetermined(model);
  const { point, converged, bounds, sweeps } = ascent;
  const { precisions, tilts } = sweeper.unpack(point.x);
  const normal = sweeper.normalFactor(precisions, sweeper.weightsAt(precisions, tilts));
  // Residuals the size of rounding errors mean an exact fit, where σ has no posterior.
  const { centre, spread } = model.starts[0];
  const sigma = prepared.noise?.prior
    ? precisions[prepared.terms.length].data[0] ** -0.5
    : Infinity;
  if (!normal || sigma < 1e-13 * Math.hypot(centre, spread)) throw undetermined(model);
  const { law, warnings } = intervalLaw(prepared, sweeper, precisions, normal);
  const unfinished = `The variational bound was still rising after ${maxIterations} iterations. Allow more, simplify the model, or use the mcmc engine.`;
  return {
    logLik: null,
    ...summariseVariational(input, prepared, law, precisions, { draws, seed }),
    priors: prepared.priors,
    warnings: [...(converged ? [] : [unfinished]), ...warnings, ...samplingWarnings(model)],
    optimiser: { stop: converged ? "converged" : "iteration-limit", evaluations: sweeps },
    variational: { factorisation, elbo: point.bound, elboByIteration: bounds },
  };
}

function checkChoice<Choice extends string>(
  name: string,
  value: Choice | undefined,
  choices: readonly Choice[],
): Choice {
  if (value === undefined || choices.includes(value)) return value ?? choices[0];
  throw new InputError(`${name} must be ${choices.join(" or ")}, not "${value}".`);
}

/** Variational Bayes for binomial-logit and normal multilevel models, by the Pólya-Gamma ascent of Goplerud (2024). */
export function vb(options: VbOptions = {}): Engine {
  const settings: Settings = {
    ...checkDrawOptions(options),
    factorisation: checkChoice("factorisation", options.factorisation, ["joint", "strong"]),
    covariancePrior: checkChoice("covariancePrior", options.covariancePrior, [
      "huang-wand",
      "inverse-wishart",
    ]),
    accelerate: options.accelerate ?? true,
    maxIterations: checkWhole("maxIterations", options.maxIterations ?? 1000, 1),
  };
  return { id: "vb", run: (input) => estimate(input, settings) };
}
