import { Random } from "@partialpool/distributions";
import { integrate, sum } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { Anchor } from "../../algebra/penalisation.js";
import type { Engine, EngineInput, Estimates } from "../../engine.js";
import { fixedOf } from "../../model/fixed.js";
import { scalesOf } from "../../model/scales.js";
import { startingCoefficients, unpooledCoefficients } from "../../model/unpooled.js";
import { normalPrior } from "../../priors/laws.js";
import type { Prior } from "../../priors/prior.js";
import { Cells, noiseCoefficient, samplingWarnings } from "../conjugate/cells.js";
import { conjugatePriors } from "../conjugate/priors.js";
import { checkDrawOptions, type DrawOptions } from "../normal-approximation.js";
import { refuseAdaptive } from "../refinement.js";
import { undetermined } from "../undetermined.js";
import { accumulate, type Moments, meansAndSds } from "./accumulate.js";
import { drawMixture } from "./draws.js";
import { type AngleNode, Grid, type LogScalePrior } from "./grid.js";
import { fitsExactly, reduce, type Statistics } from "./statistics.js";
import { type Layout, summariseMoments } from "./summaries.js";

export interface MomentsOptions extends DrawOptions {
  /** Nodes are doubled until no mean or sd moves by more than this many posterior sds. Default 1e-4. */
  readonly tolerance?: number;
}

const NODE_COUNTS = [24, 48, 96, 192];
/** The work is cubic in this. */
const MOST_COEFFICIENTS = 2500;

function layoutOf({ model, family }: EngineInput): Layout {
  const refuse = (reason: string, way = "Use the vb or mcmc engine"): never => {
    throw new InputError(`The moments engine ${reason}. ${way}.`);
  };
  const noise =
    noiseCoefficient(model, family) ??
    refuse("needs the gaussian family with one sigma, and no censoring or truncation");
  refuseAdaptive("moments", model);
  const scales = scalesOf(model);
  const odd = scales.find(({ size, penalty }) => size > 1 || penalty.kind === "precision");
  if (odd) {
    refuse(
      `cannot fit ${odd.block.term.label}, whose effects are correlated`,
      "Write (x || g) for uncorrelated effects, or use the mcmc engine",
    );
  }
  const fixed = fixedOf(model, family);
  const free = scales.filter(({ first }) => !fixed.theta.has(first));
  if (free.length > 2) {
    refuse(
      `integrates over two scales beside sigma, and this model has ${listLabels(free.flatMap(({ names }) => names))}`,
      "Hold the others (the option fixed, or --fix), make their terms unpooled, or use the vb or mcmc engine",
    );
  }
  if (model.size > MOST_COEFFICIENTS)
    refuse(`takes up to ${MOST_COEFFICIENTS} coefficients, and this model has ${model.size}`);
  const held = scales
    .filter((scale) => !free.includes(scale))
    .map((scale) => ({ scale, value: fixed.theta.get(scale.first) as number }));
  return { noise, heldNoise: fixed.coefficients.get(noise), free, held };
}

/** Priors are given up to a constant, which the marginal likelihood needs. `proper` is false if there is none. */
function onLogScale(prior: Prior, typical: number): { prior: LogScalePrior; proper: boolean } {
  const logKernel = (scale: number): number => prior.logDensity(scale) + Math.log(scale);
  if (prior.id === "flat") return { prior: logKernel, proper: false };
  const logs = Array.from({ length: 1201 }, (_, k) => Math.log(typical) + (k - 600) / 20);
  const heights = logs.map((x) => logKernel(Math.exp(x)));
  const top = Math.max(...heights);
  const peak = logs[heights.indexOf(top)];
  const density = (x: number): number => Math.exp(logKernel(Math.exp(x)) - top) || 0;
  const { value, converged } = integrate(density, -Infinity, Infinity, {
    breaks: [-3, -0.1, 0, 0.1, 3].map((step) => peak + step),
  });
  const constant = converged ? top + Math.log(value) : 0;
  return { prior: (scale) => logKernel(scale) - constant, proper: converged };
}

/** The largest change in a mean or sd, in posterior sds. */
function distance(coarse: Moments, fine: Moments): number {
  const before = meansAndSds(coarse);
  return meansAndSds(fine).reduce((most, [centre, sd], k) => {
    const change = Math.max(Math.abs(centre - before[k][0]), Math.abs(sd - before[k][1]));
    // A held σ has only rounding error for a spread.
    return sd > 1e-6 * Math.abs(centre) ? Math.max(most, change / sd) : most;
  }, 0);
}

function refine(
  statistics: Statistics,
  grid: Grid,
  tolerance: number,
  { model, signal }: EngineInput,
): { angles: AngleNode[]; moments: Moments; nodes: number; error: number } {
  let previous: Moments | undefined;
  for (let level = 0; ; level++) {
    signal?.throwIfAborted();
    const angles = grid.build(NODE_COUNTS[level]);
    if (!angles.some(({ logMass }) => Number.isFinite(logMass))) throw undetermined(model);
    const moments = accumulate(statistics, angles);
    const error = previous ? distance(previous, moments) : Infinity;
    // With two groups the finest rule would hold too many decompositions.
    const last = level === NODE_COUNTS.length - (angles.length > 1 ? 2 : 1);
    if (error <= tolerance || last) return { angles, moments, nodes: NODE_COUNTS[level], error };
    previous = moments;
  }
}

function estimate(input: EngineInput, options: Required<MomentsOptions>): Estimates {
  const { model, family } = input;
  const layout = layoutOf(input);
  const { noise, heldNoise, free, held } = layout;
  const { spread } = model.starts[0];
  const allScales = scalesOf(model);
  // The paper's half-normal(0, 1) is meant for standardised data.
  const priors = conjugatePriors("moments", input, ({ subject, prior }) => {
    if (subject.kind === "combination") return prior;
    const reach = subject.kind === "sd" ? allScales[subject.scale].spreads[0] : spread;
    return normalPrior(0, Number(reach.toPrecision(3)));
  });
  const anchors = [
    ...priors.anchors,
    ...held.flatMap(({ scale, value: sd }) =>
      Array.from(
        sd > 0 ? scale.coefficients : [],
        (j): Anchor => ({ coefficients: [j], weights: [1], mean: 0, sd }),
      ),
    ),
  ];
  const known = [
    ...model.blocks.flatMap(unpooledCoefficients).filter((j) => j !== noise),
    ...held.flatMap(({ scale, value }) => (value > 0 ? [...scale.coefficients] : [])),
  ];
  const cells = new Cells(model, family);
  const groups = free.map(({ coefficients }) => coefficients);
  const statistics = reduce(cells, groups, known, anchors, startingCoefficients(model));
  const lawOf = (name: string, typical: number): ReturnType<typeof onLogScale> =>
    onLogScale(priors.scales.get(name) as Prior, typical);
  const laws = free.map(({ names, spreads }) => ({
    ...lawOf(names[0], spreads[0]),
    unit: spreads[0] / spread,
  }));
  const noiseLaw = heldNoise === undefined ? lawOf("sigma", spread) : undefined;
  if (noiseLaw && fitsExactly(statistics, model.starts[0])) throw undetermined(model);
  const start = heldNoise === undefined ? spread : Math.exp(heldNoise);
  const grid = new Grid({ statistics, groups: laws, noise: { prior: noiseLaw?.prior, start } });
  const { angles, moments, nodes, error } = refine(statistics, grid, options.tolerance, input);

  const random = new Random(options.seed, "moments");
  const draws = drawMixture(statistics, grid, angles, options.draws, random);
  const improper = [known.length - anchors.length, ...laws.map(({ proper }) => Number(!proper))];
  const defined = sum(improper) === 0 && noiseLaw?.proper !== false;
  const unsettled = `The quadrature had not settled at ${nodes} nodes a direction: means and sds may be off by ${error.toPrecision(2)} posterior sds. Give the scales lighter-tailed priors, or use the mcmc engine.`;
  return {
    logLik: null,
    ...summariseMoments(input, layout, statistics, moments, draws, options.seed),
    priors: priors.records,
    warnings: [...(error <= options.tolerance ? [] : [unsettled]), ...samplingWarnings(model)],
    moments: {
      nodes,
      error,
      logMarginalLikelihood: defined ? moments.logMass + cells.logConstant : null,
    },
  };
}

/**
 * The posterior of a normal linear model with up to two group scales, without sampling: the
 * coefficients are integrated out exactly, and the scales by quadrature (Greengard et al. 2022).
 */
export function moments({ tolerance = 1e-4, ...rest }: MomentsOptions = {}): Engine {
  if (!(tolerance > 0)) throw new InputError(`tolerance must be above zero, got ${tolerance}.`);
  const options = { ...checkDrawOptions(rest), tolerance };
  return { id: "moments", run: (input) => estimate(input, options) };
}
