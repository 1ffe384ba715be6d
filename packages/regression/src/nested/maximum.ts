// Maximum likelihood and REML for a model's nested normal form, with β and any dispersion φ profiled.
import { columnOf, dot, type Matrix, matrix } from "@partialpool/linalg";
import { LOG_SQRT_2PI, type Minimum, minimise } from "@partialpool/numerics";
import type { Model } from "../model/model.js";
import { denseColumns, nestedLevels, type TermLevel } from "../model/nesting.js";
import { linearBlocks } from "../model/unpooled.js";
import { conditionalEffects } from "./effects.js";
import { type CovarianceRoot, type Gls, NestedNormal } from "./normal.js";

/** A model whose first predictor is unpooled columns plus nested groups, with at most a constant `sigma`. */
export interface NestedForm {
  readonly nested: NestedNormal;
  readonly levels: readonly TermLevel[];
  /** The coefficient log σ. */
  readonly noise: number | undefined;
}

/** Or else the reason, as `nestedLevels` words it. The unpooled coefficients are the model's first. */
export function nestedForm(model: Model): NestedForm | string {
  const levels = nestedLevels(model);
  if (typeof levels === "string") return levels;
  if (model.fixed.length > 0) return `a model that holds ${model.fixed[0][0]} fixed`;
  const batched = levels.find(({ factorEntries: all }) => all.some((own) => own !== all[0]));
  if (batched) return `several scales for the groups of ${batched.block.term.label}`;
  const further = linearBlocks(model).filter(({ predictor }) => predictor > 0);
  const constant = further.every(({ term }) => term.intercept && term.tileSize === 1);
  if (!constant || further.length !== model.starts.length - 1)
    return "a formula for a further parameter";
  const unpooled = linearBlocks(model)[0]?.predictor === 0;
  const fixed = unpooled ? denseColumns(model.rows.loadings[0]) : matrix(model.rows.count, 0);
  return { nested: new NestedNormal(fixed, levels), levels, noise: further[0]?.first };
}

/** An entry (a, b) of a level's covariance factor, relative to σ. It is `unit` times a variable. */
interface Axis {
  readonly level: number;
  readonly a: number;
  readonly b: number;
  /** In θ. */
  readonly index: number;
  readonly unit: number;
  /** The size at which the data begin to notice the effect. */
  readonly resolution: number;
}

export interface Profile {
  readonly gls: Gls;
  readonly dispersion: number;
  /** Minus the criterion, but for log |W|. */
  readonly value: number;
}

export class NestedMaximum {
  readonly axes: readonly Axis[];
  readonly start: Float64Array;
  /** The observations, less the coefficients that REML removes. */
  readonly freedom: number;

  /** `relative` is a rough θ / σ, `count` the number of observations, and `weights` about their W. */
  constructor(
    private readonly form: NestedForm,
    private readonly restricted: boolean,
    relative: Float64Array,
    count: number,
    weights?: Float64Array,
  ) {
    this.freedom = count - (restricted ? form.nested.fixed.columns : 0);
    this.axes = form.levels.flatMap(({ covariates, units, factorEntries: [entries] }, level) => {
      const q = covariates.columns;
      return Array.from({ length: q }, (_, a) => {
        const z = columnOf(covariates, a);
        const weighted = weights ? z.map((value, i) => value * weights[i]) : z;
        const resolution = Math.sqrt(units / dot(z, weighted));
        const row = Array.from({ length: a + 1 }, (_, b) => ({ b, index: entries[a + b * q] }));
        const free = row.filter(({ index }) => index >= 0);
        const size = Math.hypot(resolution, ...free.map(({ index }) => relative[index]));
        const unit = size / Math.sqrt(units);
        return free.map(({ b, index }) => ({ level, a, b, index, unit, resolution }));
      }).flat();
    });
    // Zero is a stationary point, so the search must not start on it.
    this.start = Float64Array.from(this.axes, ({ a, b, index, unit, resolution }) => {
      const lifted = a === b && Math.abs(relative[index]) < 0.2 * resolution;
      return (lifted ? 0.2 * resolution : relative[index]) / unit;
    });
  }

  /** θ, for a standard deviation of `sigma`. */
  theta(x: Float64Array, sigma: number): Float64Array {
    const theta = new Float64Array(x.length);
    for (const [k, { index, unit }] of this.axes.entries()) theta[index] = sigma * unit * x[k];
    return theta;
  }

  /** Each level's covariance factor, relative to σ. */
  rootsAt(x: Float64Array): CovarianceRoot[] {
    const roots = this.form.levels.map(({ covariates: { columns } }) => ({
      factor: matrix(columns, columns),
    }));
    for (let k = 0; k < x.length; k++) {
      const { level, a, b, unit } = this.axes[k];
      const { rows, data } = roots[level].factor;
      data[a + b * rows] = unit * x[k];
    }
    return roots;
  }

  /** For the rows that were last observed. */
  profile(x: Float64Array, gradient?: Float64Array): Profile | undefined {
    const { axes, restricted, freedom } = this;
    const { nested, noise } = this.form;
    const gls = nested.solve(this.rootsAt(x));
    if (!gls || !(gls.squares > 0)) return undefined;
    const dispersion = noise === undefined ? 1 : gls.squares / freedom;
    const value =
      freedom * (LOG_SQRT_2PI + 0.5 * Math.log(dispersion)) +
      0.5 * (gls.logDeterminant + gls.squares / dispersion) +
      (restricted ? 0.5 * gls.factor.logDeterminant() : 0);
    const effects = gradient ? conditionalEffects(nested, gls, restricted, { sumsOnly: true }) : [];
    for (let k = 0; gradient && k < axes.length; k++) {
      const { level, a, b, unit } = axes[k];
      const { squares, traces } = effects[level];
      const { rows: q, data } = gls.roots[level].factor;
      gradient[k] = 0;
      for (let c = 0; c < q; c++) {
        const slope = traces.data[a + c * q] - squares.data[a + c * q] / dispersion;
        gradient[k] += unit * slope * data[c + b * q];
      }
    }
    return { gls, dispersion, value };
  }

  /** `undefined` if the rows do not determine the coefficients. */
  descend(from: Float64Array, roughHessian?: Matrix): Minimum | undefined {
    const objective = (x: Float64Array, gradient: Float64Array): number =>
      this.profile(x, gradient)?.value ?? Number.POSITIVE_INFINITY;
    if (!this.profile(from)) return undefined;
    return minimise(objective, from, { differences: "forward", roughHessian, polish: true });
  }

  /** A second start, at which uncorrelated effects explain much and the noise little. */
  afar(): Float64Array {
    return Float64Array.from(this.axes, ({ a, b, unit, resolution }) =>
      a === b ? (4 * resolution) / unit : 0,
    );
  }

  /** Sets to zero the diagonal entries that the criterion cannot tell from it, and gives their axes. */
  snap({ x: found, value }: Minimum): { x: Float64Array; vanished: Axis[] } {
    let x = found;
    const vanished = this.axes.filter(({ a, b, unit, resolution }, k) => {
      if (a !== b || Math.abs(unit * x[k]) > 0.1 * resolution) return false;
      if (!(Number(this.profile(x.with(k, 0))?.value) <= value + 1e-7)) return false;
      x = x.with(k, 0);
      return true;
    });
    return { x, vanished };
  }
}
