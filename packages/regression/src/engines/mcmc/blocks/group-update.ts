// The update of a group term. Its groups are independent given all else, so each is accepted on its
// own: one proposal for hundreds of groups would hardly ever be (Lang et al. 2014).

import type { Unit } from "../../../model/hierarchy.js";
import type { Scale } from "../../../model/scales.js";
import type { Level, Working } from "./level.js";
import type { State } from "./state.js";
import type { Update } from "./term-update.js";

/** One small normal law for each tile, as L and L⁻¹ m, where the precision is L Lᵀ and the mean (L Lᵀ)⁻¹ m. */
class TileLaws {
  private readonly factors: Float64Array;
  private readonly shifts: Float64Array;

  constructor(
    private readonly size: number,
    private readonly tiles: number,
  ) {
    this.factors = new Float64Array(tiles * size * size);
    this.shifts = new Float64Array(tiles * size);
  }

  /** The conditional laws, from a level's derivatives at the coefficients `at`. */
  fit(
    { loading }: Unit,
    { slopes, curvatures }: Working,
    at: Float64Array,
    priors: Float64Array,
  ): void {
    const { size, factors, shifts } = this;
    const { index, start, values } = loading;
    factors.set(priors);
    shifts.fill(0);
    for (let i = 0; i < index.length; i++) {
      const p = index[i] * size;
      const j = start[index[i]];
      const weight = Math.max(0, -curvatures[i]);
      let pull = slopes[i];
      for (let a = 0; a < size; a++) pull += weight * values[p + a] * at[j + a];
      for (let a = 0; a < size; a++) {
        shifts[j + a] += pull * values[p + a];
        for (let b = 0; b <= a; b++)
          factors[(j + a) * size + b] += weight * values[p + a] * values[p + b];
      }
    }
    for (let j = 0; j < shifts.length; j += size) {
      for (let a = 0, row = j * size; a < size; a++, row += size) {
        for (let b = 0, other = j * size; b <= a; b++, other += size) {
          let rest = factors[row + b];
          for (let c = 0; c < b; c++) rest -= factors[row + c] * factors[other + c];
          factors[row + b] = a === b ? Math.sqrt(rest) : rest / factors[other + b];
          if (b < a) shifts[j + a] -= factors[row + b] * shifts[j + b];
        }
        shifts[j + a] /= factors[row + a];
      }
    }
  }

  /** Turns standard normal draws into draws of the coefficients, in place. */
  colour(z: Float64Array): Float64Array {
    const { size, factors, shifts } = this;
    for (let j = 0; j < z.length; j += size) {
      for (let a = size - 1; a >= 0; a--) {
        let rest = z[j + a] + shifts[j + a];
        for (let b = a + 1; b < size; b++) rest -= factors[(j + b) * size + a] * z[j + b];
        z[j + a] = rest / factors[(j + a) * size + a];
      }
    }
    return z;
  }

  /** Adds `sign` times each tile's log density at x to `ratios`. */
  addLogDensities(x: Float64Array, sign: number, ratios: Float64Array): void {
    const { size, factors, shifts } = this;
    for (let tile = 0, j = 0; tile < this.tiles; tile++, j += size) {
      for (let a = 0; a < size; a++) {
        let z = -shifts[j + a];
        for (let b = a; b < size; b++) z += factors[(j + b) * size + a] * x[j + b];
        ratios[tile] += sign * (Math.log(factors[(j + a) * size + a]) - 0.5 * z * z);
      }
    }
  }
}

function addLogPriors(
  size: number,
  precisions: Float64Array,
  x: Float64Array,
  sign: number,
  ratios: Float64Array,
): void {
  for (let tile = 0, j = 0; tile < ratios.length; tile++, j += size) {
    for (let a = 0; a < size; a++)
      for (let b = 0; b < size; b++)
        ratios[tile] -= 0.5 * sign * x[j + a] * precisions[(j + a) * size + b] * x[j + b];
  }
}

export function groupUpdate(
  state: State,
  scales: readonly Scale[],
  unit: Unit,
  level: Level,
): Update {
  const { index, start, values, width: size } = unit.loading;
  const own = state.beta.subarray(
    unit.coefficients[0],
    unit.coefficients[0] + unit.coefficients.length,
  );
  const tiles = own.length / size;
  const tileOfRow = index.map((d) => start[d] / size);
  const [forward, reverse] = [0, 1].map(() => new TileLaws(size, tiles));
  const [drawn, ratios, shift] = [own.length, tiles, index.length].map(
    (length) => new Float64Array(length),
  );
  const [taken, rows] = [new Uint8Array(tiles), new Uint8Array(index.length)];
  return (random) => {
    const priors = state.tilePrecisions(scales);
    forward.fit(unit, level.working(), own, priors);
    forward.colour(random.normals(drawn));
    shift.fill(0);
    for (let i = 0; i < shift.length; i++) {
      const p = index[i] * size;
      const j = start[index[i]];
      for (let a = 0; a < size; a++) shift[i] += values[p + a] * (drawn[j + a] - own[j + a]);
    }
    const gains = level.propose(shift);
    if (level.quadratic) {
      own.set(drawn);
      level.accept();
      return;
    }
    ratios.fill(0);
    for (let i = 0; i < gains.length; i++) ratios[tileOfRow[i]] += gains[i];
    reverse.fit(unit, level.proposed(), drawn, priors);
    reverse.addLogDensities(own, 1, ratios);
    forward.addLogDensities(drawn, -1, ratios);
    addLogPriors(size, priors, drawn, 1, ratios);
    addLogPriors(size, priors, own, -1, ratios);
    for (let tile = 0; tile < tiles; tile++) {
      taken[tile] = Number(ratios[tile] >= 0 || -random.exponential() < ratios[tile]);
      for (let j = tile * size; taken[tile] && j < (tile + 1) * size; j++) own[j] = drawn[j];
    }
    for (let i = 0; i < rows.length; i++) rows[i] = taken[tileOfRow[i]];
    level.accept(rows);
  };
}
