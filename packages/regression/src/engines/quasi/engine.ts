import { rowArrays } from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import { addScaled, cholesky, matrix } from "@partialpool/linalg";
import type { Minimum } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { Penalisation } from "../../algebra/penalisation.js";
import { Problem } from "../../algebra/problem.js";
import { sheared } from "../../algebra/shear.js";
import type { Engine, EngineInput, Estimates } from "../../engine.js";
import { thetaSize } from "../../model/scales.js";
import { maskOf } from "../../model/unpooled.js";
import { conditionalEffects } from "../../nested/effects.js";
import { type NestedForm, nestedForm } from "../../nested/maximum.js";
import { boundaryWarning } from "../boundary.js";
import {
  checkDrawOptions,
  type DrawOptions,
  refusePriors,
  stateOf,
  summariseNormal,
} from "../normal-approximation.js";
import { refuseSeparation } from "../separation.js";
import { undetermined } from "../undetermined.js";
import { QuasiIteration, type Variant } from "./iteration.js";

export interface QuasiLikelihoodOptions extends DrawOptions {
  /** Of the Taylor expansion in the group effects. Default 1. */
  readonly order?: 1 | 2;
  /** Whether the working model is fitted by REML (RIGLS) in place of ML (IGLS). Default false. */
  readonly restricted?: boolean;
}

/** Those whose variance is a function of the mean, times σ² if they have one. */
const FAMILIES = "bernoulli binomial poisson gaussian gamma inverse-gaussian exponential".split(
  " ",
);
const MAX_ROUNDS = 500;
const TOLERANCE = 1e-6;
const STEP = 1e-4;

function formOf({ model, family }: Problem): NestedForm | string {
  const { censoring, truncation, weights } = model.outcome;
  if (!FAMILIES.includes(family.id)) return `the ${family.id} family`;
  if (censoring || truncation) return "a censored or truncated outcome";
  return weights?.kind === "sampling" ? "sampling weights" : nestedForm(model);
}

/** The working model's estimates at x, with σ multiplied by exp(`shift`). */
function pointAt(
  problem: Problem,
  { nested, levels, noise }: NestedForm,
  { maximum }: QuasiIteration,
  x: Float64Array,
  shift = 0,
): { beta: Float64Array; penalisation: Penalisation; dispersion: number } {
  const profile = maximum.profile(x);
  if (!profile) throw undetermined(problem.model);
  const { gls, dispersion } = profile;
  const sigma = Math.sqrt(dispersion) * Math.exp(shift);
  const beta = new Float64Array(problem.model.size);
  beta.set(gls.beta);
  if (noise !== undefined) beta[noise] = Math.log(sigma);
  conditionalEffects(nested, gls, false).forEach(({ means }, level) => {
    const { block, units } = levels[level];
    const [path, width] = [means.length / units, block.term.tileSize];
    for (let unit = 1; unit <= units; unit++)
      beta.set(means.subarray(unit * path - width, unit * path), block.first + (unit - 1) * width);
  });
  const held = maskOf(problem.model, noise === undefined ? [] : [noise]);
  const penalisation = new Penalisation(problem, maximum.theta(x, sigma), { held });
  return { beta, penalisation, dispersion };
}

/** The axes of the working likelihood's normal law in the `free` variables. None if it is flat in them. */
function axesOf({ x, hessian }: Minimum, free: readonly number[]): Float64Array[] | undefined {
  const entries = free.flatMap((j) => free.map((i) => hessian.data[i + j * hessian.rows]));
  const factor = cholesky(matrix(free.length, free.length, new Float64Array(entries)));
  if (!factor) return undefined;
  return free.map((_, a) => {
    const along = factor.solveBackward(new Float64Array(free.length).with(a, 1));
    return x.map((_, k) => along[free.indexOf(k)] ?? 0);
  });
}

function estimate(
  input: EngineInput,
  id: string,
  variant: Variant,
  drawOptions: Required<DrawOptions>,
): Estimates {
  const { model, shear } = sheared(input.model);
  const problem = new Problem(model, input.family, { shear, pooled: false });
  const form = formOf(problem);
  if (typeof form === "string")
    throw new InputError(`The ${id} engine cannot fit ${form}. Use the ml, reml or mcmc engine.`);
  refuseSeparation(problem);
  const iteration = new QuasiIteration(problem, form, variant, input.start);
  let [rounds, change] = [0, 1];
  for (; rounds < MAX_ROUNDS && change > TOLERANCE && Number.isFinite(change); rounds++) {
    input.signal?.throwIfAborted();
    change = iteration.step();
  }
  const { maximum, minimum } = iteration;
  if (!minimum || !Number.isFinite(change)) {
    throw new InputError(
      `The ${id} iteration diverged after ${rounds} rounds, as it can when groups are small and differ much. Use the quadrature or mcmc engine${variant.order === 2 ? ", or the first order" : ""}.`,
    );
  }
  const converged = change <= TOLERANCE && minimum.stop === "converged";

  const { x, vanished } = maximum.snap(minimum);
  const within = (scale: Problem["scales"][number], { index }: { index: number }): boolean =>
    index >= scale.first && index < scale.first + thetaSize([scale]);
  const singular = problem.scales.filter((scale) => vanished.some((axis) => within(scale, axis)));
  const free = [...x.keys()].filter((k) => !singular.some((s) => within(s, maximum.axes[k])));
  const axes = axesOf(minimum, free);
  // As in IGLS, the coefficients of the mean take the scales as known.
  const slope = (axis: Float64Array, shift: number): Float64Array => {
    const [up, down] = [STEP, -STEP].map((by) =>
      stateOf(
        problem,
        pointAt(problem, form, iteration, addScaled(x.slice(), by, axis), by * shift),
      ),
    );
    return up.map((value, j) =>
      j >= model.size || j === form.noise ? (value - down[j]) / (2 * STEP) : 0,
    );
  };
  const directions = (axes ?? []).map((axis) => slope(axis, 0));
  if (form.noise !== undefined)
    directions.push(slope(new Float64Array(x.length), (2 * maximum.freedom) ** -0.5));

  const { beta, penalisation, dispersion } = pointAt(problem, form, iteration, x);
  const second = rowArrays(pairIndex(model.starts.length, 0), model.rows.count);
  addScaled(second[0], -1 / dispersion, iteration.weights);
  const { information } = problem.rows.assemble(problem.rows.first, second);
  const factor = problem.newFactor();
  if (!penalisation.factor(information, factor)) throw undetermined(model);
  const mode = { beta, penalisation, information };
  const theta = shear.theta(problem.scales, penalisation.theta);
  const warnings = [
    ...singular.map((scale) =>
      boundaryWarning(
        scale,
        theta,
        scale.names.map(() => 0),
      ),
    ),
    !converged &&
      `The ${id} iteration did not converge in ${rounds} rounds, so these are not its estimates. Use the quadrature or mcmc engine.`,
    !axes && "The data cannot tell the scales apart, so they have no standard errors.",
  ];
  return {
    logLik: null,
    ...summariseNormal(problem, { mode, factor, directions }, drawOptions),
    warnings: warnings.filter((warning) => warning !== false),
    optimiser: { stop: converged ? "converged" : "iteration-limit", evaluations: rounds },
  };
}

function quasiEngine(name: "mql" | "pql", options: QuasiLikelihoodOptions): Engine {
  const { order = 1, restricted = false } = options;
  if (order !== 1 && order !== 2) throw new InputError(`order must be 1 or 2, got ${order}.`);
  const drawOptions = checkDrawOptions(options);
  const id = `${name}${order}`;
  return {
    id,
    options: { ...drawOptions, order, restricted },
    run(input) {
      refusePriors(id, input);
      return estimate(input, id, { penalised: name === "pql", order, restricted }, drawOptions);
    },
  };
}

/** Marginal quasi-likelihood (Goldstein 1991), for nested groups. Quick, and biased towards zero when they are small. */
export function mql(options: QuasiLikelihoodOptions = {}): Engine {
  return quasiEngine("mql", options);
}

/** Penalised quasi-likelihood (Breslow and Clayton 1993), for nested groups. Less biased than `mql`. */
export function pql(options: QuasiLikelihoodOptions = {}): Engine {
  return quasiEngine("pql", options);
}
