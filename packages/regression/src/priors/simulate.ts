// Draws a state from a model's priors by running their definitions forward. It shares no density
// with the samplers, so calibrating against it tests those densities and their Jacobians too.
import { type Family, LKJ, type Random } from "@partialpool/distributions";
import { addScaled, cholesky, type Matrix, matrix, toDense } from "@partialpool/linalg";
import { InputError } from "@partialpool/tables";
import { combine } from "../algebra/penalisation.js";
import { fixedOf } from "../model/fixed.js";
import type { Block, Model } from "../model/model.js";
import {
  factorIndex,
  forEachFactorEntry,
  type Scale,
  scalesOf,
  thetaSize,
} from "../model/scales.js";
import { constantCoefficient, unpooledCoefficients } from "../model/unpooled.js";
import { type Assignment, assignPriors } from "./assign.js";
import { formatPrior, type PriorSetting } from "./prior.js";
import { deriver } from "./shrinkage/derived.js";
import { drawShares } from "./shrinkage/r2d2m2.js";
import type { Selection } from "./shrinkage/settings.js";

const MOST_TRIES = 100_000;

function drawOf({ name, prior, subject }: Assignment, random: Random): number {
  for (let tries = 0; prior.draw && tries < MOST_TRIES; tries++) {
    const value = prior.draw(random);
    if (subject.kind === "combination" || (value > 0 && value < Infinity)) return value;
  }
  throw new InputError(
    `${name} cannot be drawn from ${formatPrior(prior)}. Give it a proper prior with most of its mass in range.`,
  );
}

function drawSelection({ effects, omega, a0, b0 }: Selection, random: Random): number[] {
  const [yes, no] = [random.gamma(a0), random.gamma(b0)];
  return effects.map(({ a, b, r }) => {
    const ratio = random.uniform() < (omega ?? yes / (yes + no)) ? 1 : r;
    return Math.abs(random.normal()) * Math.sqrt((ratio * b) / random.gamma(a));
  });
}

/** For a term with overlapping penalties. Its unpooled coefficients get draws that are then replaced. */
function drawOverlapping(
  block: Block,
  scales: readonly Scale[],
  theta: Float64Array,
  random: Random,
): Float64Array {
  const size = block.term.coefficients.length;
  const precision = matrix(size, size);
  for (const { penalty, first } of scales)
    if (penalty.kind === "precision")
      addScaled(precision.data, theta[first] ** -2, toDense(penalty.matrix).data);
  for (const j of unpooledCoefficients(block)) precision.data[(j - block.first) * (size + 1)] = 1;
  const z = random.normals(new Float64Array(size));
  return cholesky(precision)?.solveBackward(z) ?? z.fill(Number.NaN);
}

export function priorSimulator(
  model: Model,
  family: Family,
  settings: readonly PriorSetting[],
): (random: Random) => Float64Array {
  const { assignments } = assignPriors(model, family, settings);
  const [scales, fixed, derive] = [scalesOf(model), fixedOf(model, family), deriver(model)];
  const { selections = [], r2d2m2 } = model.shrinkage ?? {};

  function drawScales(beta: Float64Array, random: Random): Float64Array {
    const theta = new Float64Array(thetaSize(scales));
    const roots = new Map<number, Matrix>();
    for (const assignment of assignments) {
      const { subject, prior } = assignment;
      if (subject.kind === "sd")
        theta[factorIndex(scales[subject.scale], subject.effect, subject.effect)] = drawOf(
          assignment,
          random,
        );
      if (subject.kind === "correlation")
        roots.set(
          subject.scale,
          new LKJ({
            size: scales[subject.scale].size,
            eta: Number(prior.options.shape),
          }).drawFactor(random),
        );
    }
    for (const [s, { data }] of roots) {
      const scale = scales[s];
      const sds = scale.names.map((_, a) => theta[factorIndex(scale, a, a)]);

      forEachFactorEntry(scale, (a, b, index) => {
        theta[index] = sds[a] * data[a + b * scale.size];
      });
    }
    for (const selection of selections)
      for (const [j, tau] of drawSelection(selection, random).entries())
        theta[scales[selection.effects[j].scale].first] = tau;
    if (r2d2m2) {
      const { tauSquared, shares } = drawShares(r2d2m2, scales.length, random);
      const sigma = Math.exp(beta[constantCoefficient(model, 1) as number]);
      theta.set(
        shares.map((share, k) => sigma * Math.sqrt((share * tauSquared) / r2d2m2.variances[k])),
      );
    }
    for (const [index, value] of fixed.theta) theta[index] = value;
    return theta;
  }

  return (random) => {
    const beta = new Float64Array(model.size);
    for (const [j, value] of fixed.coefficients) beta[j] = value;
    for (const assignment of assignments)
      if (assignment.subject.kind === "exponentiated")
        beta[assignment.subject.coefficients[0]] = Math.log(drawOf(assignment, random));
    const theta = drawScales(beta, random);
    for (const scale of scales) {
      const { coefficients, size } = scale;
      for (let k = 0; k < coefficients.length; k += size) {
        const z = random.normals(new Float64Array(size));
        forEachFactorEntry(scale, (a, b, index) => {
          beta[coefficients[k + a]] += theta[index] * z[b];
        });
      }
    }
    for (const block of model.blocks.filter(({ term }) => term.penalties[0]?.kind === "precision"))
      beta.set(
        drawOverlapping(
          block,
          scales.filter((scale) => scale.block === block),
          theta,
          random,
        ),
        block.first,
      );
    // In reverse, an intercept comes after the slopes that its prior also reads.
    for (const assignment of assignments.toReversed()) {
      const { subject } = assignment;
      if (subject.kind === "combination")
        beta[subject.coefficients[0]] +=
          (drawOf(assignment, random) - combine(subject, beta)) / subject.weights[0];
    }
    const state = Float64Array.from([...beta, ...theta]);
    return Float64Array.from([...state, ...derive(state, random)]);
  };
}
