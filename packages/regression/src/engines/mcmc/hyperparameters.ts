// The variables x that the samplers move apart from the coefficients: the scales that are not held
// and, in the joint sampler with normal errors of constant size, log σ.
import type { Problem } from "../../algebra/problem.js";
import { covarianceOf, factorIndex, forEachFactorEntry, thetaSize } from "../../model/scales.js";
import type { Assignment } from "../../priors/assign.js";
import type { Prior } from "../../priors/prior.js";
import { SelectionLaw } from "../../priors/shrinkage/spike-slab.js";

/**
 * x is laid out as θ is. On the diagonal of each factor stands the cube root of a standard
 * deviation, whose posterior is nearly symmetric whether it presses against zero or not. Below it
 * stands atanh of a partial correlation (Lewandowski, Kurowicka and Joe 2009).
 */
export class Hyperparameters {
  readonly size: number;
  /** For each entry of θ: its variable, or −1 if it is held. */
  readonly variableOf: Int32Array;
  readonly selections: readonly SelectionLaw[];
  private readonly sdPriors: (Prior | undefined)[] = [];
  private readonly correlationPriors: Prior[] = [];

  /** `noise` is the coefficient log σ, if it is to be the last variable. */
  constructor(
    private readonly problem: Problem,
    priors: readonly Assignment[],
    readonly noise?: number,
  ) {
    const { scales, fixed, model } = problem;
    let count = 0;
    this.variableOf = new Int32Array(thetaSize(scales)).map((_, k) =>
      fixed.theta.has(k) ? -1 : count++,
    );
    this.size = count + (noise === undefined ? 0 : 1);
    this.selections = (model.shrinkage?.selections ?? []).map((own) => new SelectionLaw(own));
    for (const { subject, prior } of priors) {
      if (subject.kind === "sd")
        this.sdPriors[factorIndex(scales[subject.scale], subject.effect, subject.effect)] = prior;
      if (subject.kind === "correlation") this.correlationPriors[subject.scale] = prior;
    }
  }

  /** The scales at x, and the log prior density of x: −Infinity outside its domain. */
  decode(x: Float64Array): { theta: Float64Array; logPrior: number } {
    const { scales, fixed } = this.problem;
    const { variableOf } = this;
    const theta = new Float64Array(variableOf.length);
    let logPrior = 0;
    for (let s = 0; s < scales.length; s++) {
      const scale = scales[s];
      if (variableOf[scale.first] < 0) {
        theta[scale.first] = fixed.theta.get(scale.first) as number;
        continue;
      }
      let determinant = 1;
      for (let a = 0; a < scale.size; a++) {
        const diagonal = factorIndex(scale, a, a);
        const root = x[variableOf[diagonal]];
        if (!(root > 0)) return { theta, logPrior: Number.NEGATIVE_INFINITY };
        const sd = root * root * root;
        logPrior += (this.sdPriors[diagonal]?.logDensity(sd) ?? 0) + 2 * Math.log(root);
        let left = 1;
        for (let b = 0; b < a; b++) {
          const index = factorIndex(scale, a, b);
          const unexplained = Math.cosh(x[variableOf[index]]) ** -2;
          theta[index] = sd * Math.sqrt(left) * Math.tanh(x[variableOf[index]]);
          // The Jacobian from the correlation matrix to this variable.
          logPrior += ((scale.size - b) / 2) * Math.log(unexplained);
          left *= unexplained;
        }
        theta[diagonal] = sd * Math.sqrt(left);
        determinant *= left;
      }
      if (scale.size > 1) logPrior += this.correlationPriors[s].logDensity(determinant);
    }
    for (const law of this.selections)
      logPrior += law.logDensity(
        law.selection.effects.map(({ scale }) => theta[scales[scale].first]),
      );
    return { theta, logPrior };
  }

  /** A point with the standard deviations of θ, each at least its `least`, and no correlation; and a modest step in each variable. */
  start(
    theta: Float64Array,
    beta: Float64Array,
    least: readonly (readonly number[])[],
  ): { x: Float64Array; steps: Float64Array } {
    const x = new Float64Array(this.size);
    const steps = new Float64Array(this.size);
    this.problem.scales.forEach((scale, s) => {
      const count = scale.coefficients.length || scale.block.term.coefficients.length;
      const step = 1 / Math.sqrt(count / scale.size);
      forEachFactorEntry(scale, (a, b, index) => {
        const k = this.variableOf[index];
        if (k < 0) return;
        if (a === b)
          x[k] = Math.cbrt(Math.max(Math.sqrt(covarianceOf(scale, theta, a, a)), least[s][a]));
        steps[k] = a === b ? step * x[k] : 3 * step;
      });
    });
    if (this.noise !== undefined) {
      x[this.size - 1] = beta[this.noise];
      steps[this.size - 1] = 2 / Math.sqrt(this.problem.count);
    }
    return { x, steps };
  }
}
