// The priors of Carlan and Kneib (2022), on the sampler's coordinates.
import { isLinearTerm, type Penalty, type Term } from "@partialpool/formula";
import { matrix, symmetricEigenvalues, toDense } from "@partialpool/linalg";
import type { PriorRecord } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import { type Part, termsOf } from "../model/specification.js";
import type { Coordinates } from "./coordinates.js";

/** Every variance is inverse gamma. */
export const SHAPE = 1;
export const RATE = 0.001;
/** The values of a tensor's ω. */
export const ANISOTROPIES: readonly number[] = Array.from(
  { length: 11 },
  (_, k) => 0.05 + 0.09 * k,
);
/** Flat in the paper, which is improper for a step that the data do not need, or under separation. */
const LOG_STEP_SD = 3;
const EFFECT_SD = 10;

/** The entries of a symmetric matrix, with both triangles. */
export type Entries = readonly (readonly [row: number, column: number, value: number])[];

/** Coordinates with the precision K / τ², or (ω K₁ + (1 − ω) K₂) / τ². */
export interface Smoothing {
  /** As in `sd(s(x))`. */
  readonly name: string;
  readonly matrices: readonly Entries[];
  readonly coordinates: readonly number[];
  readonly rank: number;
  /** For two matrices: the log pseudo-determinant at each of `ANISOTROPIES`. */
  readonly logDeterminants?: readonly number[];
}

function smoothing(name: string, matrices: readonly Entries[]): Smoothing {
  const coordinates = [...new Set(matrices.flatMap((entries) => entries.map(([row]) => row)))];
  if (matrices.length === 1 && matrices[0].every(([row, column]) => row === column))
    return { name, matrices, coordinates, rank: coordinates.length };
  if (matrices.length > 2)
    throw new InputError(`${name} has more than two margins. Use te() with two.`);
  const place = new Map(coordinates.map((j, k) => [j, k]));
  const eigenvalues = (omega: number): Float64Array => {
    const sum = matrix(place.size, place.size);
    for (const [m, entries] of matrices.entries())
      for (const [row, column, value] of entries)
        sum.data[Number(place.get(row)) + Number(place.get(column)) * place.size] +=
          (m === 0 ? omega : 1 - omega) * value;
    return symmetricEigenvalues(sum);
  };
  const middle = eigenvalues(0.5);
  const rank = middle.filter((value) => value > 1e-12 * middle[0]).length;
  if (matrices.length === 1) return { name, matrices, coordinates, rank };
  const logDeterminants = ANISOTROPIES.map((omega) =>
    eigenvalues(omega)
      .subarray(0, rank)
      .reduce((total, value) => total + Math.log(value), 0),
  );
  return { name, matrices, coordinates, rank, logDeterminants };
}

/** DᵀD for the differences with these weights along a run of coordinates. */
function differences(run: readonly number[], weights: readonly number[]): Entries {
  return run
    .slice(weights.length - 1)
    .flatMap((_, k) =>
      weights.flatMap((a, i) => weights.map((b, j) => [run[k + i], run[k + j], a * b] as const)),
    );
}

function baselineSmoothing({ margin, steps, width }: Coordinates): Smoothing[] {
  const across = Array.from({ length: margin.monotone?.penalised ? width : 0 }, (_, d) =>
    steps.map((_, k) => k * width + d),
  );
  const matrices = [
    margin.scale.kind === "ordinal" ? [] : steps.flatMap((run) => differences(run, [-1, 1])),
    across.flatMap((run) => differences(run, [1, -2, 1])),
  ].filter((entries) => entries.length > 0);
  return matrices.length > 0
    ? [smoothing(`sd(${margin.monotone?.label ?? "baseline"})`, matrices)]
    : [];
}

function entriesOf(penalty: Penalty, { tileSize, label }: Term): Entries {
  if (penalty.kind === "ridge") return penalty.coefficients.map((j) => [j, j, 1]);
  if (penalty.kind === "precision") {
    const { data, rows } = toDense(penalty.matrix);
    return Array.from(data, (value, p) => [p % rows, Math.floor(p / rows), value] as const).filter(
      ([, , value]) => value !== 0,
    );
  }
  if (penalty.effects.length > 1)
    throw new InputError(
      `A transformation model has no correlated group effects. Write (x || ${label}).`,
    );
  return penalty.tiles
    .map((tile) => tile * tileSize + penalty.effects[0].position)
    .map((j) => [j, j, 1]);
}

/** Each column of the part has `copies` coefficients, which share the term's variance. */
function partSmoothings(
  part: Part,
  copies: number,
  wrap = (label: string): string => label,
): Smoothing[] {
  return termsOf(part).flatMap(({ term, column }) => {
    const place = (j: number, d: number): number => part.first + (column + j) * copies + d;
    const placed = (penalty: Penalty): Entries =>
      entriesOf(penalty, term).flatMap(([row, other, value]) =>
        Array.from({ length: copies }, (_, d) => [place(row, d), place(other, d), value] as const),
      );
    if (term.penalties[0]?.kind === "precision")
      return smoothing(`${part.prefix}sd(${wrap(term.label)})`, term.penalties.map(placed));
    return term.penalties.map((penalty) => {
      const label =
        penalty.kind === "covariance"
          ? `${penalty.effects[0].name}|${penalty.group}`
          : penalty.name;
      return smoothing(`${part.prefix}sd(${wrap(label)})`, [placed(penalty)]);
    });
  });
}

export interface Priors {
  readonly smoothings: readonly Smoothing[];
  /** The precision of each coordinate's own normal prior about zero. */
  readonly weak: Float64Array;
  readonly records: readonly PriorRecord[];
}

export function priorsOf(coordinates: Coordinates): Priors {
  const { margin, steps, width } = coordinates;
  const weak = new Float64Array(margin.size);
  for (const j of steps.flat()) weak[j] = LOG_STEP_SD ** -2;
  for (const [part, copies] of [
    [margin.varying, width],
    [margin.shift, 1],
    [margin.zero, 1],
  ] as const) {
    const [term] = part.design.terms;
    if (!term || !isLinearTerm(term)) continue;
    for (let c = Number(term.intercept); c < term.moments.length; c++)
      weak.fill(
        (term.moments[c].spread / EFFECT_SD) ** 2,
        part.first + c * copies,
        part.first + (c + 1) * copies,
      );
  }
  const smoothings = [
    ...baselineSmoothing(coordinates),
    ...partSmoothings(margin.varying, width, (label) => `varying(${label})`),
    ...partSmoothings(margin.shift, 1),
    ...partSmoothings(margin.zero, 1),
  ];
  const records = [
    ["log steps", `normal(0, ${LOG_STEP_SD})`],
    ["b", `normal(0, ${EFFECT_SD} / sd(x))`],
    ...smoothings.map(({ name }) => [name, `inv_gamma_variance(${SHAPE}, ${RATE})`]),
  ].map(([parameter, prior]): PriorRecord => ({ parameter, prior, source: "default" }));
  return { smoothings, weak, records };
}
