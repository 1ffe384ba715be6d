// Marginal and penalised quasi-likelihood (Rodríguez 2008, section 9.3.2): linearise the model,
// maximise the normal likelihood of the working outcome, and repeat.
import { type Link, type RowArrays, rowArrays } from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import { addScaled, columnOf, dot, multiply } from "@partialpool/linalg";
import type { Minimum } from "@partialpool/numerics";
import { Predictors } from "../../algebra/predictors.js";
import type { Problem } from "../../algebra/problem.js";
import { addEffects, conditionalEffects, fittedVariances } from "../../nested/effects.js";
import { type NestedForm, NestedMaximum, type Profile } from "../../nested/maximum.js";
import { pilot } from "../em/iteration.js";
import { undetermined } from "../undetermined.js";

export interface Variant {
  /** Whether the expansion is about the fitted effects, or about none. */
  readonly penalised: boolean;
  readonly order: 1 | 2;
  readonly restricted: boolean;
}

const MOST_RELAXATION = 4;

/** μ″ / μ′ as a function of η. */
function bendOf(link: Link & { logDensitySlope?(eta: number): number }): (eta: number) => number {
  if (link.logDensitySlope) return link.logDensitySlope;
  // For the other links μ is exp(η), or a power of η.
  const power = new Map([
    ["identity", 1],
    ["inverse", -1],
    ["sqrt", 2],
  ]).get(link.name);
  return (eta) => (power === undefined ? 1 : power === 1 ? 0 : (power - 1) / eta);
}

export class QuasiIteration {
  readonly maximum: NestedMaximum;
  /** The working outcome's precisions, times the dispersion. */
  readonly weights: Float64Array;
  minimum: Minimum | undefined;
  /** The point of expansion: each row's predictor, then the variance of its random part. */
  private readonly pivot: Float64Array;
  private readonly eta: RowArrays;
  private readonly working: Float64Array;
  private beta: Float64Array;
  private dispersion: number;
  private lastMove: Float64Array | undefined;
  private relaxation = 1;

  constructor(
    private readonly problem: Problem,
    private readonly form: NestedForm,
    private readonly variant: Variant,
    start?: Float64Array,
  ) {
    const { rows } = problem.model;
    const { beta, penalisation } = pilot(problem, undefined, start).mode;
    const p = form.nested.fixed.columns;
    const sigma = form.noise === undefined ? 1 : Math.exp(beta[form.noise]);
    this.beta = beta.slice(0, p);
    this.dispersion = sigma ** 2;
    this.pivot = new Float64Array(2 * rows.count);
    // The likelihood is read at σ = 1, which leaves the dispersion to the working model.
    const counted = beta.map((value, j) =>
      j < p || (variant.penalised && j !== form.noise) ? value : 0,
    );
    const [mean, ...further] = new Predictors(rows).at(counted);
    this.pivot.set(mean);
    this.eta = [this.pivot.subarray(0, rows.count), ...further];
    [this.weights, this.working] = rowArrays(2, rows.count);
    this.linearise();
    const relative = penalisation.theta.map((value) => value / sigma);
    this.maximum = new NestedMaximum(
      form,
      variant.restricted,
      relative,
      problem.count,
      this.weights,
    );
  }

  /** One round. Returns the largest change in a row's predictor: Infinity if the round broke down. */
  step(): number {
    const { maximum, minimum, pivot, problem } = this;
    this.linearise();
    const found = maximum.descend(minimum?.x ?? maximum.start, minimum?.hessian);
    const profile = found && maximum.profile(found.x);
    if (!profile && !minimum) throw undetermined(problem.model);
    if (!profile) return Number.POSITIVE_INFINITY;
    [this.minimum, this.beta, this.dispersion] = [found, profile.gls.beta, profile.dispersion];

    const move = addScaled(this.pivotAt(profile), -1, pivot);
    const { lastMove } = this;
    // The secant step of Irons and Tuck (1969) damps a cycle, and hastens a crawl.
    const turn = lastMove && addScaled(move.slice(), -1, lastMove);
    const secant = turn ? (-this.relaxation * dot(lastMove, turn)) / dot(turn, turn) : 1;
    this.relaxation =
      secant > 0 ? Math.min(Math.max(secant, 1 / MOST_RELAXATION ** 2), MOST_RELAXATION) : 1;
    this.lastMove = move;
    addScaled(pivot, this.relaxation, move);
    const [{ spread }] = problem.model.starts;
    let change = 0;
    for (let i = 0; i < move.length; i++)
      change = Math.max(change, Math.abs(move[i]) / (2 * i < move.length ? spread : spread ** 2));
    return change;
  }

  private linearise(): void {
    const { problem, eta, weights, working, dispersion } = this;
    const { model, family } = problem;
    const { likelihood } = problem.rows;
    const count = weights.length;
    const first = rowArrays(eta.length, count);
    const second = rowArrays(pairIndex(eta.length, 0), count);
    likelihood.derivatives(eta, first);
    likelihood.expectedSecond?.(eta, second);
    const bend = this.variant.order === 2 ? bendOf(family.parameters[0].link) : () => 0;
    const [offset] = model.rows.offsets;
    const { multipliers } = model.observations;
    for (let i = 0; i < count; i++) {
      const weight = -second[0][i];
      const shift = 0.5 * bend(eta[0][i]) * this.pivot[count + i];
      working[i] = eta[0][i] - (offset?.[i] ?? 0) + (weight > 0 ? first[0][i] / weight : 0) - shift;
      weights[i] = 1 / (1 / weight + (2 * shift ** 2) / (dispersion * (multipliers?.[i] ?? 1)));
    }
    this.form.nested.observe(working, this.beta, weights);
  }

  private pivotAt({ gls, dispersion }: Profile): Float64Array {
    const { nested } = this.form;
    const { penalised, order, restricted } = this.variant;
    const count = this.weights.length;
    const pivot = new Float64Array(2 * count);
    const [eta, variance] = [pivot.subarray(0, count), pivot.subarray(count)];
    eta.set(this.problem.model.rows.offsets[0] ?? []);
    for (const [j, value] of gls.beta.entries()) addScaled(eta, value, columnOf(nested.fixed, j));
    if (penalised) {
      const effects = conditionalEffects(nested, gls, restricted);
      addEffects(nested, effects, eta);
      if (order === 2) addScaled(variance, dispersion, fittedVariances(nested, effects));
    } else if (order === 2) {
      for (const [level, { covariates }] of nested.tiers.entries()) {
        const { data } = multiply(covariates, gls.roots[level].factor);
        for (let e = 0; e < data.length; e++) variance[e % count] += dispersion * data[e] ** 2;
      }
    }
    return pivot;
  }
}
