// A problem as dense matrices over its free coefficients, each scaled to about unit curvature.
import { type Matrix, matrix } from "@partialpool/linalg";
import type { Problem } from "../../algebra/problem.js";
import type { Expansion } from "../../algebra/row-surface.js";
import type { Scale } from "../../model/scales.js";
import { resolutionsOf } from "../start.js";

/** The matrix S of a penalty ½ e^ρ xᵀ S x, entry by entry. At ρ = 0 it weighs about as much as the data. */
export type DensePenalty = readonly (readonly [row: number, column: number, value: number])[];

function entriesOf({ penalty, coefficients, block }: Scale): DensePenalty {
  if (penalty.kind !== "precision") return Array.from(coefficients, (j) => [j, j, 1]);
  const { size, columnStart, rowIndex, values } = penalty.matrix;
  const entries: [number, number, number][] = [];
  for (let j = 0; j < size; j++) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
      const [row, column] = [block.first + rowIndex[p], block.first + j];
      if (values[p] !== 0) entries.push([row, column, values[p]]);
      if (values[p] !== 0 && row !== column) entries.push([column, row, values[p]]);
    }
  }
  return entries;
}

/** The matrix plus Σ e^ρ S. */
export function penalised(
  square: Matrix,
  penalties: readonly DensePenalty[],
  rho: Float64Array,
): Matrix {
  const data = square.data.slice();
  penalties.forEach((entries, k) => {
    const weight = Math.exp(rho[k]);
    for (const [i, j, value] of entries) data[i + j * square.rows] += weight * value;
  });
  return { ...square, data };
}

/** e^ρ S x for each penalty. */
export function pullsOf(
  penalties: readonly DensePenalty[],
  rho: Float64Array,
  x: Float64Array,
): Float64Array[] {
  return penalties.map((entries, k) => {
    const [pull, weight] = [new Float64Array(x.length), Math.exp(rho[k])];
    for (const [i, j, value] of entries) pull[i] += weight * value * x[j];
    return pull;
  });
}

export class DenseProblem {
  /** One for each scale, whose τ is `resolutions[k]` × e^(−ρ / 2). */
  readonly penalties: readonly DensePenalty[];
  readonly resolutions: readonly number[];
  private readonly free: readonly number[];
  private readonly place: Int32Array;
  private readonly units: Float64Array;
  private last: { x: Float64Array; expansion: Expansion } | undefined;

  /** Coefficients that are `held` keep their value in `start`. */
  constructor(
    private readonly problem: Problem,
    private readonly start: Float64Array,
    held: Uint8Array,
  ) {
    const { pattern, scales, logLikelihood } = problem;
    const { information } = logLikelihood.expand(start, "positive");
    this.free = [...start.keys()].filter((j) => !held[j]);
    this.place = new Int32Array(start.length).fill(-1);
    for (const [a, j] of this.free.entries()) this.place[j] = a;
    this.resolutions = scales.map((scale) => resolutionsOf(problem, scale, information)[0]);
    const entries = scales.map(entriesOf);
    const curvatures = start.map((_, j) => information[pattern.position(j, j)]);
    entries.forEach((own, k) => {
      for (const [i, j, value] of own)
        if (i === j) curvatures[j] += value / this.resolutions[k] ** 2;
    });
    this.units = curvatures.map((curvature) => (curvature || 1) ** -0.5);
    const { units, place } = this;
    this.penalties = entries.map((own, k) =>
      own
        .filter(([j]) => !held[j])
        .map(([i, j, value]) => [
          place[i],
          place[j],
          (value * units[i] * units[j]) / this.resolutions[k] ** 2,
        ]),
    );
  }

  get startingPoint(): Float64Array {
    return Float64Array.from(this.free, (j) => this.start[j] / this.units[j]);
  }

  coefficients(x: Float64Array): Float64Array {
    return this.start.map((value, j) =>
      this.place[j] < 0 ? value : x[this.place[j]] * this.units[j],
    );
  }

  logLikelihood(x: Float64Array): number {
    return this.problem.logLikelihood.at(this.coefficients(x));
  }

  /** In the problem's own coefficients. Both steps of a round ask for it at the same point. */
  expansion(x: Float64Array): Expansion {
    if (this.last?.x !== x) {
      const beta = this.coefficients(x);
      this.problem.keepAccurate(beta);
      this.last = { x, expansion: this.problem.logLikelihood.expand(beta, "observed") };
    }
    return this.last.expansion;
  }

  expand(x: Float64Array): { score: Float64Array; information: Matrix } {
    const { free, place, units } = this;
    const { columnStart, rowIndex } = this.problem.pattern;
    const { score, information } = this.expansion(x);
    const dense = matrix(free.length, free.length);
    free.forEach((j, b) => {
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
        const i = rowIndex[p];
        if (place[i] >= 0)
          dense.data[place[i] + b * free.length] = information[p] * units[i] * units[j];
      }
    });
    return { score: Float64Array.from(free, (j) => score[j] * units[j]), information: dense };
  }
}
