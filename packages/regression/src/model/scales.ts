// The scale parameters θ. Each penalty owns the rows of a small lower-triangular factor T: its
// effects have covariance T Tᵀ. Other penalties own the single number τ.
import type { Penalty } from "@partialpool/formula";
import { type Matrix, matrix } from "@partialpool/linalg";
import type { Block, Specification } from "./model.js";

export interface Scale {
  readonly penalty: Penalty;
  readonly block: Block;
  /** The index in θ of T[0, 0]. */
  readonly first: number;
  /** The order of T. */
  readonly size: number;
  /** The coefficients that T multiplies, in runs of `size`. None for a precision penalty. */
  readonly coefficients: Int32Array;
  /** The name of each effect's standard deviation. */
  readonly names: readonly string[];
  /** A large value for each effect's standard deviation. */
  readonly spreads: readonly number[];
}

/** The index in θ of T[a, b], for a ≥ b. */
export function factorIndex({ first }: Pick<Scale, "first">, a: number, b: number): number {
  return first + (a * (a + 1)) / 2 + b;
}

export function thetaSize(scales: readonly Scale[]): number {
  return scales.reduce((total, { size }) => total + (size * (size + 1)) / 2, 0);
}

export function scalesOf({ blocks, starts }: Specification): Scale[] {
  const scales: Scale[] = [];
  const next = (): number => {
    const last = scales.at(-1);
    return last ? factorIndex(last, last.size, 0) : 0;
  };
  for (const block of blocks) {
    const { term, prefix } = block;
    // A factor of a smooth has no units.
    const spread = block.times === undefined ? starts[block.predictor].spread : 1;
    for (const penalty of term.penalties) {
      const common = { penalty, block, first: next() };
      if (penalty.kind !== "covariance") {
        const coefficients = Int32Array.from(
          penalty.kind === "ridge" ? penalty.coefficients : [],
          (j) => block.first + j,
        );
        scales.push({
          ...common,
          size: 1,
          coefficients,
          names: [`${prefix}sd(${penalty.name})`],
          spreads: [spread / penalty.spread],
        });
        continue;
      }
      const { effects, tiles, group } = penalty;
      scales.push({
        ...common,
        size: effects.length,
        coefficients: Int32Array.from(
          tiles.flatMap((tile) =>
            effects.map(({ position }) => block.first + tile * term.tileSize + position),
          ),
        ),
        names: effects.map(({ name }) => `${prefix}sd(${name}|${group})`),
        spreads: effects.map((effect) => spread / effect.spread),
      });
    }
  }
  return scales;
}

export function factorOf(scale: Scale, theta: Float64Array): Matrix {
  const factor = matrix(scale.size, scale.size);
  forEachFactorEntry(scale, (a, b, index) => {
    factor.data[a + b * scale.size] = theta[index];
  });
  return factor;
}

export function forEachFactorEntry(
  scale: Scale,
  visit: (a: number, b: number, index: number) => void,
): void {
  for (let a = 0; a < scale.size; a++)
    for (let b = 0; b <= a; b++) visit(a, b, factorIndex(scale, a, b));
}

/** Entry (a, b) of T Tᵀ. */
export function covarianceOf(scale: Scale, theta: Float64Array, a: number, b: number): number {
  let sum = 0;
  for (let c = 0; c <= Math.min(a, b); c++)
    sum += theta[factorIndex(scale, a, c)] * theta[factorIndex(scale, b, c)];
  return sum;
}
