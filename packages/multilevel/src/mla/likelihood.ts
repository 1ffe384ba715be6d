// MLA's criterion in the variances, with the free G's at their generalised least-squares values.
import { addScaled, cholesky, dot, type Matrix, matrix } from "@partialpool/linalg";
import { LOG_SQRT_2PI } from "@partialpool/numerics";
import { conditionalEffects, type Gls } from "@partialpool/regression/internal";
import { principalPart, varianceInformation } from "../two-level/information.js";
import { entriesOf, entryOf, fromColumns, scaled } from "../two-level/matrices.js";
import { TwoLevel } from "../two-level/model.js";
import { type Design, fixedColumns, randomColumns } from "./design.js";
import { parameterNames } from "./language/equations.js";

export interface Variances {
  /** Θ */
  readonly covariance: Matrix;
  /** σ² */
  readonly error: number;
}

export interface Evaluation extends Variances {
  /** Minus the log-likelihood. Under REML it keeps all N constants, as MLA prints it. */
  readonly value: number;
  /** `value` changes by ½ tr(`covariance` dΘ) + `error` dσ². */
  readonly slope: Variances;
  readonly gls: Gls;
  /** The shrunken residuals, group after group. */
  readonly means: Float64Array;
}

export class Likelihood {
  readonly model: TwoLevel;
  readonly names: readonly string[];
  private readonly freeGammas: readonly number[];
  /** The part of Xγ that is held. */
  private readonly offset: Float64Array;

  constructor(
    readonly design: Design,
    readonly constraints: ReadonlyMap<string, number>,
    readonly restricted: boolean,
  ) {
    const columns = fixedColumns(design);
    const count = design.groups.codes.length;
    const names = parameterNames(design.equations);
    const free = [...columns.keys()].filter((g) => !constraints.has(names[g]));
    this.names = names;
    this.freeGammas = free;
    this.offset = columns.reduce(
      (total, x, g) => addScaled(total, constraints.get(names[g]) ?? 0, x),
      new Float64Array(count),
    );
    this.model = new TwoLevel(
      fromColumns(
        count,
        free.map((g) => columns[g]),
      ),
      free.map((g) => names[g]),
      randomColumns(design),
      design.groups,
    );
  }

  observe(y: Float64Array): void {
    const left = addScaled(y.slice(), -1, this.offset);
    this.model.nested.observe(left, this.model.leastSquares(left));
  }

  /** `undefined` where V is not positive definite. The model is left solved in units of σ². */
  at({ covariance, error }: Variances): Evaluation | undefined {
    const { model, restricted, offset } = this;
    const relative = scaled(covariance, 1 / error);
    const gls =
      error > 0 && relative.data.every(Number.isFinite) ? model.solve(relative) : undefined;
    if (!gls || !(gls.squares > 0)) return undefined;
    const freedom = offset.length - (restricted ? gls.beta.length : 0);
    const value =
      offset.length * LOG_SQRT_2PI +
      0.5 * (freedom * Math.log(error) + gls.logDeterminant + gls.squares / error) +
      (restricted ? 0.5 * gls.factor.logDeterminant() : 0);
    const [{ squares, traces, means }] = conditionalEffects(model.nested, gls, restricted);
    const inRelative = addScaled(traces.data, -1 / error, squares.data);
    const slope = {
      covariance: scaled({ ...traces, data: inRelative }, 1 / error),
      error: (freedom - gls.squares / error - dot(inRelative, relative.data)) / (2 * error),
    };
    return { covariance, error, value, slope, gls, means };
  }

  /** All the parameters, in the order of `names`. */
  estimates({ covariance, error, gls }: Evaluation): Float64Array {
    const { beta } = this.model.coefficients(gls);
    const gammas = this.design.equations.gammas.map(
      ({ name }, g) => this.constraints.get(name) ?? beta[this.freeGammas.indexOf(g)],
    );
    return Float64Array.of(
      ...gammas,
      ...entriesOf(covariance.rows).map((entry) => entryOf(covariance, entry)),
      error,
    );
  }

  /** From the expected information of the full likelihood, under REML too. Zero for what is held. */
  standardErrors(at: Evaluation): Float64Array {
    const { model, names, constraints } = this;
    const { covariance, error, gls } = at;
    const sds = new Float64Array(names.length);
    const ofGammas = model.coefficients(gls).covariance;
    for (const [k, g] of this.freeGammas.entries())
      sds[g] = Math.sqrt(error * entryOf(ofGammas, [k, k]));
    const relative = scaled(covariance, 1 / error);
    const ones = this.offset.map(() => 1);
    model.solve(relative);
    const information = varianceInformation(model, relative, entriesOf(covariance.rows), ones, [
      ones,
    ]);
    const first = names.length - information.rows;
    const free = [...new Array(information.rows).keys()].filter(
      (k) => !constraints.has(names[first + k]),
    );
    const inverse = cholesky(principalPart(information, free))?.inverse() ?? matrix(0, 0);
    for (const [j, k] of free.entries())
      sds[first + k] = error * Math.sqrt(2 * entryOf(inverse, [j, j]));
    return sds;
  }
}
