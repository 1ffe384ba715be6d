// Where the engines begin, in the units of the data.
import {
  cholesky,
  columnOf,
  identity,
  multiply,
  type SparseCholesky,
  solveTriangular,
} from "@partialpool/linalg";
import { mean } from "@partialpool/numerics";
import { pick } from "@partialpool/tables/internal";
import { findMode } from "../algebra/mode.js";
import { type Anchor, type Constraints, Penalisation } from "../algebra/penalisation.js";
import type { Problem } from "../algebra/problem.js";
import { coefficientsOf } from "../model/model.js";
import {
  factorIndex,
  factorOf,
  forEachFactorEntry,
  type Scale,
  thetaSize,
} from "../model/scales.js";
import {
  linearBlocks,
  maskOf,
  startingCoefficients,
  unpooledCoefficients,
} from "../model/unpooled.js";

export function startingTheta({ scales, fixed }: Pick<Problem, "scales" | "fixed">): Float64Array {
  const theta = new Float64Array(thetaSize(scales));
  for (const scale of scales) {
    for (let a = 0; a < scale.size; a++)
      theta[factorIndex(scale, a, a)] = fixed.theta.get(scale.first) ?? 0.5 * scale.spreads[a];
  }
  return theta;
}

/** The share of the usual start that a warm one keeps, since no search can leave a scale of zero. */
const LIFT = 0.05;

/** The scales of a like fit, carried into this problem's own columns. */
export function warmTheta(
  problem: Pick<Problem, "model" | "scales" | "fixed" | "shear">,
  reported: Float64Array,
): Float64Array {
  const theta = startingTheta(problem);
  for (const scale of problem.scales.filter(({ first }) => !problem.fixed.theta.has(first))) {
    const { size, coefficients } = scale;
    // The shear is known only by what it does to coefficients.
    const toReported = identity(size);
    for (let b = 1; b < size; b++) {
      const unit = new Float64Array(problem.model.size).with(coefficients[b], 1);
      columnOf(toReported, b).set(
        pick(problem.shear.coefficients(unit), coefficients.subarray(0, size)),
      );
    }
    const own = solveTriangular(toReported, factorOf(scale, reported), { upper: true });
    const covariance = multiply(own, own, { transposeB: true });
    for (let a = 0; a < size; a++)
      covariance.data[a * (size + 1)] += (LIFT * theta[factorIndex(scale, a, a)]) ** 2;
    const root = cholesky(covariance)?.lower;
    forEachFactorEntry(scale, (a, b, index) => {
      theta[index] = root?.data[a + b * size] ?? theta[index];
    });
  }
  return theta;
}

/**
 * For each effect of a scale, the standard deviation at which the data begin to notice it: about
 * the standard error of one of its coefficients, were it unpooled.
 */
export function resolutionsOf(
  { pattern }: Problem,
  { penalty, coefficients, size, block, spreads }: Scale,
  information: Float64Array,
): number[] {
  const diagonal = (j: number): number =>
    information[pattern.lowerPosition[pattern.lower.columnStart[j]]];
  const strength = (a: number): number => {
    if (penalty.kind !== "precision")
      return mean(
        Float64Array.from(
          coefficients.filter((_, k) => k % size === a),
          diagonal,
        ),
      );
    const { values, columnStart } = penalty.matrix;
    return coefficientsOf(block).reduce(
      (most, j, k) =>
        values[columnStart[k]] > 0 ? Math.max(most, diagonal(j) / values[columnStart[k]]) : most,
      0,
    );
  };
  return spreads.map((spread, a) => (strength(a) > 0 ? strength(a) ** -0.5 : spread));
}

/** Wide priors on the further parameters. They keep a shape from running off to a limit, where no gradient could bring it back. */
export function wideAnchors({ model, fixed }: Problem): Anchor[] {
  return linearBlocks(model)
    .filter(({ predictor, first }) => predictor > 0 && !fixed.coefficients.has(first))
    .flatMap((block) => {
      const { centre, spread } = model.starts[block.predictor];
      const { moments, intercept } = block.term;
      return moments.map(
        (moment, j): Anchor =>
          intercept && j === 0
            ? {
                coefficients: coefficientsOf(block),
                weights: moments.map((other) => other.mean),
                mean: centre,
                sd: 2 * spread,
              }
            : {
                coefficients: [block.first + j],
                weights: [1],
                mean: 0,
                sd: (2 * (intercept ? spread : Math.hypot(spread, centre))) / moment.spread,
              },
      );
    });
}

/** With several parameters, a fit of all their unpooled coefficients together; else the family's start. */
export function roughCoefficients(
  problem: Problem,
  { anchors = [] }: Constraints,
  factor: SparseCholesky,
): Float64Array {
  const { model, fixed } = problem;
  const outside = startingCoefficients(model);
  for (const [j, value] of fixed.coefficients) outside[j] = value;
  if (model.starts.length === 1 || problem.noise !== undefined) return outside;

  const held = maskOf(model, model.blocks.flatMap(unpooledCoefficients)).map((free) => 1 - free);
  for (const j of fixed.coefficients.keys()) held[j] = 1;
  const penalisation = new Penalisation(problem, startingTheta(problem), {
    held,
    anchors: [...anchors, ...wideAnchors(problem)],
  });
  const from = outside.map((value, j) => (held[j] ? 0 : value));
  return (
    findMode(problem, penalisation, {
      from,
      outside,
      factor,
      curvature: "expected",
      tolerance: 1e-2,
    })?.beta ?? outside
  );
}
