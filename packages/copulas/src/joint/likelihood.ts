// The log-likelihood of a joint family. Each margin is differentiated in its own predictors and the
// copula in its few arguments, and the chain rule joins them. That is far less work than carrying
// all the predictors through every formula.
import {
  type JointMargin,
  type Response,
  type RowArrays,
  type RowLikelihood,
  rowArrays,
} from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import { Dual, mean, sum } from "@partialpool/numerics";
import type { Dependence } from "./dependence.js";
import { ABOVE_ALL, BELOW_ALL, MarginRows, type Order, overwrite } from "./margin-rows.js";

/** An argument of the copula in one row: a function of the `size` predictors from `first` on. */
interface Argument {
  entries: Float64Array;
  /** Where its value lies in `entries`. The derivatives follow. */
  at: number;
  first: number;
  size: number;
}

/** The entry of a predictor as a function of itself. */
const ITSELF = Float64Array.of(0, 1, 0);

/** Every row's log-likelihood and derivatives, at one set of predictors. */
class Expansion {
  readonly values: Float64Array;
  readonly first: Float64Array[];
  readonly second: Float64Array[];
  private readonly arguments: Argument[];
  private readonly cells: { from: Dual; to: Dual }[];
  /** The copula's parameters. */
  private readonly linked: Dual[] = [];
  private readonly gradient: Float64Array;
  private readonly hessian: Float64Array;

  constructor(
    private readonly dependence: Dependence,
    responses: number,
    predictors: number,
    rows: number,
  ) {
    this.cells = Array.from({ length: responses }, () => ({ from: BELOW_ALL, to: ABOVE_ALL }));
    this.values = new Float64Array(rows);
    this.first = rowArrays(predictors, rows);
    this.second = rowArrays(pairIndex(predictors, 0), rows);
    this.gradient = new Float64Array(this.first.length);
    this.hessian = new Float64Array(this.second.length);
    this.arguments = Array.from({ length: 2 * predictors }, () => ({
      entries: ITSELF,
      at: 0,
      first: 0,
      size: 1,
    }));
  }

  update(margins: readonly MarginRows[], eta: RowArrays, order: Order): void {
    const { values, first, second, gradient, hessian } = this;
    for (const margin of margins) margin.update(eta, order);
    for (let i = 0; i < values.length; i++) {
      values[i] = this.row(margins, eta, i, order);
      for (let k = 0; order > 0 && k < first.length; k++) first[k][i] = gradient[k];
      for (let pair = 0; order > 1 && pair < second.length; pair++) second[pair][i] = hessian[pair];
    }
  }

  private row(margins: readonly MarginRows[], eta: RowArrays, i: number, order: Order): number {
    const { parameters } = this.dependence;
    const { cells, linked } = this;
    for (let k = 0; k < this.gradient.length; k++) this.gradient[k] = 0;
    for (let pair = 0; pair < this.hessian.length; pair++) this.hessian[pair] = 0;
    const inputs: number[] = [];
    let total = 0;
    for (const { entries, width, first, size, hasDensity } of margins) {
      const at = 2 * i * width;
      if (hasDensity[i]) {
        if (!Number.isFinite(entries[at] + entries[at + width])) return -Infinity;
        total += entries[at];
        if (order > 0)
          this.addOwn(this.argument(inputs.length, entries, at, first, size), 1, order);
      }
      for (let end = at + hasDensity[i] * width; end <= at + width; end += width) {
        if (Math.abs(entries[end]) === Infinity) continue;
        this.argument(inputs.length, entries, end, first, size);
        inputs.push(entries[end]);
      }
    }
    for (let k = eta.length - parameters.length; k < eta.length; k++) {
      this.argument(inputs.length, ITSELF, 0, k, 1);
      inputs.push(eta[k][i]);
    }

    const variables = Dual.variables(inputs, order);
    let next = 0;
    for (let j = 0; j < margins.length; j++) {
      const { entries, width, hasDensity } = margins[j];
      const lower = entries[(2 * i + hasDensity[i]) * width];
      const upper = entries[(2 * i + 1) * width];
      // Both ends of an interval are at one infinity if its probability has rounded to zero.
      if (lower === Infinity || upper === -Infinity) return -Infinity;
      const cell = cells[j];
      cell.from = lower === -Infinity ? BELOW_ALL : variables[next++];
      if (hasDensity[i]) cell.to = cell.from;
      else cell.to = upper === Infinity ? ABOVE_ALL : variables[next++];
    }
    for (let k = 0; k < parameters.length; k++)
      linked[k] = parameters[k].link.dualInverse(variables[next++]);
    const copula = this.dependence.logMeasure(cells, linked);
    for (let a = 0; order > 0 && a < inputs.length; a++) {
      this.addOwn(this.arguments[a], copula.gradient(a), order);
      for (let b = 0; order > 1 && b <= a; b++)
        this.addCross(this.arguments[a], this.arguments[b], copula.hessian(a, b));
    }
    return total + copula.value;
  }

  private argument(
    index: number,
    entries: Float64Array,
    at: number,
    first: number,
    size: number,
  ): Argument {
    const argument = this.arguments[index];
    argument.entries = entries;
    argument.at = at;
    argument.first = first;
    argument.size = size;
    return argument;
  }

  /** Adds a multiple of an argument's own derivatives. */
  private addOwn({ entries, at, first, size }: Argument, weight: number, order: Order): void {
    const { gradient, hessian } = this;
    for (let k = 0, pair = at + 1 + size; k < size; k++) {
      gradient[first + k] += weight * entries[at + 1 + k];
      const row = pairIndex(first + k, first);
      for (let l = 0; order > 1 && l <= k; l++) hessian[row + l] += weight * entries[pair++];
    }
  }

  /** Adds the outer products of two arguments' gradients, in both orders. `b` is not after `a`. */
  private addCross(a: Argument, b: Argument, weight: number): void {
    const { hessian } = this;
    const shared = a.first === b.first;
    for (let k = 0; k < a.size; k++) {
      const row = pairIndex(a.first + k, b.first);
      const slope = weight * a.entries[a.at + 1 + k];
      const mirrored = shared && a !== b ? weight * b.entries[b.at + 1 + k] : 0;
      for (let l = 0; l < (shared ? k + 1 : b.size); l++) {
        hessian[row + l] += slope * b.entries[b.at + 1 + l];
        if (mirrored !== 0) hessian[row + l] += mirrored * a.entries[a.at + 1 + l];
      }
    }
  }
}

/** The step of the differences that give third derivatives, in units of a row's standard error. */
const STEP = 1e-6;

export function jointLikelihood(
  margins: readonly JointMargin[],
  dependence: Dependence,
  parts: readonly Response[],
): RowLikelihood {
  const rows = parts[0].columns[0].length;
  const bind = (j: number): MarginRows =>
    new MarginRows(margins[j].family, parts[j], margins[j].first);
  const bound = margins.map((_, j) => bind(j));
  const predictors = bound.reduce((count, { size }) => count + size, dependence.parameters.length);
  const current = new Expansion(dependence, margins.length, predictors, rows);
  const currentEta = rowArrays(predictors, rows);
  let currentOrder = -1;
  // Engines ask for the value and the derivatives at one point in separate calls.
  // Where that was wanted at the last point, as in Newton's method, the first call finds both.
  let lastWanted: Order = 0;
  const at = (eta: RowArrays, order: Order): Expansion => {
    const moved = overwrite(currentEta, eta);
    if (moved || order > currentOrder) {
      const ahead = moved && order === 0 && lastWanted === 2 ? 2 : order;
      current.update(bound, eta, ahead);
      currentOrder = ahead;
    }
    if (moved || order > lastWanted) lastWanted = order;
    return current;
  };
  let shifted: Expansion | undefined;
  const shiftedMargins: MarginRows[] = [];

  return {
    rows,
    total: (eta) => sum(at(eta, 0).values),
    pointwise: (eta, out) => out.set(at(eta, 0).values),
    derivatives(eta, first, second) {
      const expansion = at(eta, second ? 2 : 1);
      overwrite(first, expansion.first);
      if (second) overwrite(second, expansion.second);
    },
    // A forward difference, in which only the margin that owns the predictor is worked out again.
    third(eta, m, out) {
      const { second } = at(eta, 2);
      const curvature = mean(second[pairIndex(m, m)].map(Math.abs));
      const isLocation = margins.some(({ first }) => first === m);
      const step = STEP / Math.sqrt(isLocation ? curvature || 1 : Math.max(curvature, 1));
      const moved = eta[m].map((value) => value + step);
      const own = bound.map((margin, j) => {
        if (m < margin.first || m >= margin.first + margin.size) return margin;
        shiftedMargins[j] ??= bind(j);
        return shiftedMargins[j];
      });
      shifted ??= new Expansion(dependence, margins.length, predictors, rows);
      shifted.update(own, eta.with(m, moved), 2);
      shifted.second.forEach((values, pair) => {
        const [base, slopes, from] = [second[pair], out[pair], eta[m]];
        for (let i = 0; i < rows; i++) slopes[i] = (values[i] - base[i]) / (moved[i] - from[i]);
      });
    },
  };
}
