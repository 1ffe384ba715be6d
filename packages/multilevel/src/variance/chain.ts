// One sweep of Browne et al. (2002, appendix A). The coefficients are drawn with the group effects
// integrated out, and the effects after them: the paper's separate steps mix slowly in the intercept.
import type { Random } from "@partialpool/distributions";
import {
  addScaled,
  cholesky,
  crossProduct,
  type Matrix,
  matrix,
  multiply,
  multiplyVector,
} from "@partialpool/linalg";
import { conditionalEffects, type Gls } from "@partialpool/regression/internal";
import { InputError, sumBy } from "@partialpool/tables";
import { type CovariancePrior, drawCovariance } from "../sampling/priors.js";
import type { Sweeper } from "../sampling/run.js";
import { BATCH } from "../sampling/tuning.js";
import { principalPart } from "../two-level/information.js";
import { entryOf } from "../two-level/matrices.js";
import { type VarianceDesign, variancesOf } from "./design.js";
import type { Errors, Level1Kernel } from "./kernels.js";

export interface VariancePriors {
  /** Zero for a flat prior. */
  readonly coefficientPrecision: number;
  /** For each block of correlated effects. */
  readonly blocks: readonly CovariancePrior[];
}

const MOST_REPEATS = 10;

function collapsed(): never {
  throw new InputError(
    "A variance has collapsed to zero while sampling. Simplify the variances, or give them a firmer prior.",
  );
}

export class VarianceChain implements Sweeper {
  /** Level-1 updates since the proposals were last tuned. */
  updates = 0;
  private beta: Float64Array;
  private readonly errors: Errors;
  private readonly weights: Float64Array;
  /** With few distinct rows the level-1 update is so cheap that it pays to repeat it. */
  private readonly repeats: number;
  private settledBatches = 0;

  constructor(
    private readonly design: VarianceDesign,
    private readonly priors: VariancePriors,
    readonly kernel: Level1Kernel,
    private readonly covariance: Matrix,
    private readonly values: Float64Array,
    private readonly random: Random,
  ) {
    const { model, y, distinct } = design;
    this.beta = model.leastSquares(y);
    this.errors = { counts: sumBy(distinct), squares: new Float64Array(distinct.count) };
    this.weights = new Float64Array(y.length);
    const cheap = kernel.names.length > 0 ? Math.floor(y.length / distinct.count) : 1;
    this.repeats = Math.min(MOST_REPEATS, cheap);
  }

  sweep(): void {
    const { design, weights, errors, values } = this;
    const { model, y, distinct } = design;
    const variances = variancesOf(design, values);
    for (let i = 0; i < y.length; i++) weights[i] = 1 / variances[distinct.codes[i]];
    model.nested.observe(y, this.beta, weights);
    const gls = model.solve(this.covariance) ?? collapsed();
    this.beta = this.drawCoefficients(gls);
    const effects = this.drawEffects({ ...gls, beta: this.beta });
    this.drawCovariance(effects);

    const residuals = model.residuals(y, this.beta);
    const [{ codes }, z] = [model.groups, model.random.data];
    for (let a = 0; a < effects.columns; a++)
      for (let i = 0; i < y.length; i++)
        residuals[i] -= z[i + a * y.length] * effects.data[codes[i] + a * effects.rows];
    errors.squares.fill(0);
    for (let i = 0; i < y.length; i++) errors.squares[distinct.codes[i]] += residuals[i] ** 2;
    for (let k = 0; k < this.repeats; k++) this.kernel.update(values, errors, this.random);
    this.updates += this.repeats;
  }

  /** The paper's rule: three batches in a row near the target. */
  adapt(): boolean {
    this.settledBatches = this.kernel.adapt(BATCH * this.repeats) ? this.settledBatches + 1 : 0;
    this.updates = 0;
    return this.settledBatches >= 3;
  }

  state(): Float64Array {
    const { model, level2 } = this.design;
    return Float64Array.of(
      ...multiplyVector(model.transform, this.beta),
      ...level2.entries.map((entry) => entryOf(this.covariance, entry)),
      ...this.values,
    );
  }

  private drawCoefficients({ beta, factor }: Gls): Float64Array {
    const noise = this.random.normals(new Float64Array(beta.length));
    const { coefficientPrecision } = this.priors;
    if (coefficientPrecision === 0) return addScaled(factor.solveBackward(noise), 1, beta);
    const information = multiply(factor.lower, factor.lower, { transposeB: true });
    const score = multiplyVector(information, beta);
    addScaled(
      information.data,
      coefficientPrecision,
      crossProduct(this.design.model.transform).data,
    );
    const posterior = cholesky(information) ?? collapsed();
    return posterior.solveBackward(addScaled(noise, 1, posterior.solveForward(score)));
  }

  /** One row for each group. */
  private drawEffects(gls: Gls): Matrix {
    const { model } = this.design;
    const [{ count }, size] = [model.groups, model.random.columns];
    const [{ means, covariances }] = conditionalEffects(model.nested, gls, false);
    const effects = matrix(count, size);
    for (let group = 0; group < count; group++) {
      const { data } = (cholesky(model.blockOf(group, covariances)) ?? collapsed()).lower;
      for (let b = 0; b < size; b++) {
        const z = this.random.normal();
        effects.data[group + b * count] += means[group * size + b];
        for (let a = b; a < size; a++) effects.data[group + a * count] += data[a + b * size] * z;
      }
    }
    return effects;
  }

  private drawCovariance(effects: Matrix): void {
    const squares = crossProduct(effects);
    this.design.level2.blocks.forEach((members, k) => {
      const own = principalPart(squares, members);
      const drawn = drawCovariance(this.priors.blocks[k], own, effects.rows, this.random);
      for (const [b, column] of members.entries())
        for (const [a, row] of members.entries())
          this.covariance.data[row + column * effects.columns] = entryOf(drawn, [a, b]);
    });
  }
}
