// Iterative generalised least squares (Goldstein 1986), which is Fisher scoring, and its restricted form.
import { addScaled, cholesky, dot, type Matrix, matrix, multiply } from "@partialpool/linalg";
import { mean, minimise } from "@partialpool/numerics";
import type { OptimiserRecord } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { multiplicity, principalPart } from "../two-level/information.js";
import { entryOf, floored, fromEntries, leastVariance } from "../two-level/matrices.js";
import type { VarianceDesign } from "./design.js";
import { informationAt, type Point, scoreAt, startOf, visit } from "./surface.js";

export interface IglsFit {
  readonly beta: Float64Array;
  readonly betaCovariance: Matrix;
  /** The free entries of level 2, then those of level 1. */
  readonly psi: Float64Array;
  /** NaN for entries on the boundary. */
  readonly psiCovariance: Matrix;
  readonly logLik: number;
  readonly optimiser: OptimiserRecord;
  readonly warnings: readonly string[];
}

interface Search extends OptimiserRecord {
  readonly point: Point;
}

const MAX_ITERATIONS = 50;
/** Of a step's squared length in standard errors. */
const TOLERANCE = 1e-14;
/** A variance that is this share of the usual has run to zero. */
const VANISHED = 1e-6;

/** For each effect, the standard error of a typical group's own estimate. */
function resolutions({ model }: VarianceDesign, { variances }: Point): Float64Array {
  return model.effectSizes((mean(variances) * model.groups.count) / variances.length);
}

/** Scoring steps, for as long as they gain and keep Ω a covariance matrix. */
function score(design: VarianceDesign, restricted: boolean): Search {
  let point = startOf(design, restricted);
  for (let evaluations = 1; evaluations <= MAX_ITERATIONS; evaluations++) {
    const slope = scoreAt(design, point, restricted);
    const step = cholesky(informationAt(design, point))?.solve(slope);
    if (!step && evaluations === 1) {
      const names = [...design.level2.names, ...design.level1.names];
      throw new InputError(
        `The data cannot tell ${listLabels(names, 20)} apart. Centre the covariates, or leave an entry out.`,
      );
    }
    if (step && dot(step, slope) < TOLERANCE) return { point, stop: "converged", evaluations };
    const next = step && visit(design, addScaled(point.psi.slice(), 1, step), restricted);
    const gains = next && next.logLik >= point.logLik - 1e-12 * Math.abs(point.logLik);
    if (!gains || !cholesky(next.covariance)) return { point, stop: "no-progress", evaluations };
    point = next;
  }
  return { point, stop: "iteration-limit", evaluations: MAX_ITERATIONS };
}

/** The same maximum by BFGS in a Cholesky factor of Ω, on which the boundary is an ordinary place. */
function climb(design: VarianceDesign, restricted: boolean, from: Search): Search {
  const { size, entries } = design.level2;
  const sizes = resolutions(design, from.point);
  const lifted = floored(from.point.covariance, sizes, 0.3);
  const lower = cholesky(lifted)?.lower;
  const own = [...from.point.psi.keys()].slice(entries.length);
  const start = visit(
    design,
    from.point.psi.map((value, k) => (entries[k] ? entryOf(lifted, entries[k]) : value)),
    restricted,
  );
  const whitening = start && cholesky(principalPart(informationAt(design, start), own));
  if (!lower || !whitening) return from;
  // The variables are about in standard errors.
  const units = entries.map(([a]) =>
    Math.sqrt((sizes[a] ** 2 + entryOf(lifted, [a, a])) / design.model.groups.count),
  );
  const evaluate = (x: Float64Array, gradient?: Float64Array): Point | undefined => {
    const factor = { ...lower, data: lower.data.slice() };
    for (const [k, [a, b]] of entries.entries()) factor.data[a + b * size] += units[k] * x[k];
    const covariance = multiply(factor, factor, { transposeB: true });
    const values = addScaled(
      whitening.solveBackward(x.slice(entries.length)),
      1,
      start.psi.subarray(entries.length),
    );
    const point = visit(
      design,
      Float64Array.of(...entries.map((entry) => entryOf(covariance, entry)), ...values),
      restricted,
    );
    if (!point || !gradient) return point;
    const slope = scoreAt(design, point, restricted).map((value) => -value);
    const inCovariance = fromEntries(
      size,
      entries,
      entries.map((entry, k) => (2 * slope[k]) / multiplicity(entry)),
    );
    const inFactor = multiply(inCovariance, factor);
    gradient.set(entries.map((entry, k) => units[k] * entryOf(inFactor, entry)));
    gradient.set(whitening.solveForward(slope.subarray(entries.length)), entries.length);
    return point;
  };
  const { x, stop, steps } = minimise(
    (at, gradient) => -(evaluate(at, gradient)?.logLik ?? Number.NEGATIVE_INFINITY),
    new Float64Array(start.psi.length),
    { maxIterations: 1000, polish: true },
  );
  const point = evaluate(x);
  return point ? { point, stop, evaluations: from.evaluations + steps } : from;
}

/** The indices in ψ of the blocks of Ω that are singular. */
function singularEntries(design: VarianceDesign, point: Point): number[] {
  const { blocks, entries } = design.level2;
  const sizes = resolutions(design, point);
  const singular = blocks.filter(
    (members) =>
      leastVariance(
        principalPart(point.covariance, members),
        members.map((a) => sizes[a]),
      ) < VANISHED,
  );
  return [...entries.keys()].filter((k) => singular.flat().includes(entries[k][0]));
}

export function igls(design: VarianceDesign, restricted: boolean): IglsFit {
  const { level2, model, used } = design;
  const scored = score(design, restricted);
  const { point, ...optimiser } =
    scored.stop === "converged" ? scored : climb(design, restricted, scored);
  const { logLik, gls, variances } = point;
  visit(design, point.psi, restricted);
  const singular = singularEntries(design, point);
  const free = [...point.psi.keys()].filter((k) => !singular.includes(k));
  const inverse = cholesky(principalPart(informationAt(design, point), free))?.inverse();
  const psiCovariance = matrix(point.psi.length, point.psi.length);
  psiCovariance.data.fill(Number.NaN);
  for (const [b, l] of free.entries())
    for (const [a, k] of free.entries())
      psiCovariance.data[k + l * point.psi.length] = inverse
        ? entryOf(inverse, [a, b])
        : Number.NaN;
  const sizes = resolutions(design, point);
  const isZero = (a: number): boolean =>
    entryOf(point.covariance, [a, a]) < (VANISHED * sizes[a]) ** 2;
  const psi = point.psi.map((value, k) => (level2.entries[k]?.some(isZero) ? 0 : value));

  const usual = mean(variances);
  const row = variances.findIndex((value) => value < VANISHED * usual);
  const warnings = [
    singular.length > 0 &&
      `Singular fit: among ${listLabels(singular.map((k) => level2.names[k]))} a variance is zero, or a correlation is ±1, so they have no standard errors. Simplify the group term, or use the mcmc engine.`,
    row >= 0 &&
      `The level-1 variance has run to zero in ${used.locate(row)}, where the likelihood may have no maximum. Omit an entry, or use the log-precision scale.`,
    optimiser.stop !== "converged" &&
      `IGLS did not converge (${optimiser.stop}), so these are not its estimates. Simplify the variances, or use the mcmc engine.`,
  ].filter((warning) => warning !== false);
  const { beta, covariance: betaCovariance } = model.coefficients(gls);
  return { beta, betaCovariance, psi, psiCovariance, logLik, optimiser, warnings };
}
