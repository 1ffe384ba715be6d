// The variables x that the sampler moves outside the normal stand-in: the scales and, for normal
// errors of constant size, log σ.
import type { Problem } from "../../algebra/problem.js";
import { covarianceOf, factorIndex, forEachFactorEntry, thetaSize } from "../../model/scales.js";
import type { Assignment } from "../../priors/assign.js";
import type { Prior } from "../../priors/prior.js";

/**
 * x is laid out as θ is. On the diagonal of each factor stands the cube root of a standard
 * deviation, whose posterior is nearly symmetric whether it presses against zero or not. Below it
 * stands atanh of a partial correlation (Lewandowski, Kurowicka and Joe 2009).
 */
export class Hyperparameters {
  readonly size: number;
  /** The coefficient log σ, which is the last variable, if there is one. */
  readonly noise: number | undefined;
  private readonly sdPriors: Prior[] = [];
  private readonly correlationPriors: Prior[] = [];

  constructor(
    private readonly problem: Problem,
    priors: readonly Assignment[],
  ) {
    const { scales } = problem;
    this.noise = problem.noise;
    this.size = thetaSize(scales) + (this.noise === undefined ? 0 : 1);
    for (const { subject, prior } of priors) {
      if (subject.kind === "sd")
        this.sdPriors[factorIndex(scales[subject.scale], subject.effect, subject.effect)] = prior;
      if (subject.kind === "correlation") this.correlationPriors[subject.scale] = prior;
    }
  }

  /** The scales at x, and the log prior density of x: −Infinity outside its domain. */
  decode(x: Float64Array): { theta: Float64Array; logPrior: number } {
    const { scales } = this.problem;
    const theta = new Float64Array(thetaSize(scales));
    let logPrior = 0;
    for (let s = 0; s < scales.length; s++) {
      const scale = scales[s];
      let determinant = 1;
      for (let a = 0; a < scale.size; a++) {
        const diagonal = factorIndex(scale, a, a);
        const root = x[diagonal];
        if (!(root > 0)) return { theta, logPrior: Number.NEGATIVE_INFINITY };
        const sd = root * root * root;
        logPrior += this.sdPriors[diagonal].logDensity(sd) + 2 * Math.log(root);
        let left = 1;
        for (let b = 0; b < a; b++) {
          const index = factorIndex(scale, a, b);
          const unexplained = Math.cosh(x[index]) ** -2;
          theta[index] = sd * Math.sqrt(left) * Math.tanh(x[index]);
          // The Jacobian from the correlation matrix to this variable.
          logPrior += ((scale.size - b) / 2) * Math.log(unexplained);
          left *= unexplained;
        }
        theta[diagonal] = sd * Math.sqrt(left);
        determinant *= left;
      }
      if (scale.size > 1) logPrior += this.correlationPriors[s].logDensity(determinant);
    }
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
      const step = 1 / Math.sqrt(scale.block.term.coefficients.length / scale.size);
      forEachFactorEntry(scale, (a, b, index) => {
        if (a === b)
          x[index] = Math.cbrt(Math.max(Math.sqrt(covarianceOf(scale, theta, a, a)), least[s][a]));
        steps[index] = a === b ? step * x[index] : 3 * step;
      });
    });
    if (this.noise !== undefined) {
      x[this.size - 1] = beta[this.noise];
      steps[this.size - 1] = 2 / Math.sqrt(this.problem.count);
    }
    return { x, steps };
  }
}
