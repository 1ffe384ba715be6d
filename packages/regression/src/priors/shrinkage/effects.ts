// The effects of a model that can be selected, and the terms that hold them under selection.
import {
  isLinearTerm,
  isSmoothTerm,
  type RidgePenalty,
  type SmoothTerm,
  type Term,
} from "@partialpool/formula";
import {
  addScaled,
  cholesky,
  columnOf,
  dot,
  type Matrix,
  matrix,
  multiply,
  qr,
  solveTriangular,
  toDense,
  transpose,
} from "@partialpool/linalg";
import { variance } from "@partialpool/numerics";
import { mixedModelForm } from "@partialpool/splines-and-penalties";
import { InputError } from "@partialpool/tables";
import { sumOf } from "../../algebra/predictors.js";
import { partsOf } from "../../fit/parts.js";
import type { Block } from "../../model/model.js";
import type { Loading } from "../../model/rows.js";

/** An effect that a prior may name. */
export interface Candidate {
  readonly name: string;
  /** The names that select it, the most specific first. */
  readonly keys: readonly string[];
  /** Its index among the penalties of a group term, or else its coefficients within the term. */
  readonly penalty?: number;
  readonly coefficients: readonly number[];
}

const run = (from: number, to: number): number[] =>
  Array.from({ length: to - from }, (_, j) => from + j);

export function candidatesOf(block: Block): Candidate[] {
  const { term, prefix, first } = block;
  const candidate = (
    names: readonly string[],
    rest: Omit<Candidate, "name" | "keys">,
  ): Candidate => ({
    name: prefix + names[0],
    keys: [...names, "terms"].map((key) => prefix + key),
    ...rest,
  });
  if (isLinearTerm(term)) {
    return partsOf({ blocks: [{ ...block, prefix: "" }] }).map(({ name, block: part }) =>
      candidate([name, `b_${name}`, "b"], {
        coefficients: run(part.first - first, part.first - first + part.term.tileSize),
      }),
    );
  }
  if (isSmoothTerm(term)) {
    const { label, unpooled, tileSize } = term;
    if (unpooled === 0 || unpooled === tileSize)
      return [candidate([label], { coefficients: run(0, tileSize) })];
    return [
      candidate([`${label}.linear`, label], { coefficients: run(0, unpooled) }),
      candidate([`${label}.nonlinear`, label], { coefficients: run(unpooled, tileSize) }),
    ];
  }
  return term.penalties.flatMap((penalty, index) => {
    if (penalty.kind === "precision") return [];
    if (penalty.kind === "ridge")
      return candidate([penalty.name, term.label], {
        penalty: index,
        coefficients: penalty.coefficients,
      });
    const names = penalty.effects.map(({ name }) => name).join();
    const { tiles, effects, group } = penalty;
    return candidate(
      [`(${names}|${group})`, `(${names.replace(/^Intercept/, "1")}|${group})`, `sd(${group})`],
      {
        penalty: index,
        coefficients: tiles.flatMap((tile) =>
          effects.map(({ position }) => tile * term.tileSize + position),
        ),
      },
    );
  });
}

/** The penalised columns of a smooth, with the prior N(0, τ² K⁺) on its basis. Several penalties are summed. */
function nonlinearColumns({ basis, map, unpooled, penalties, tileSize }: SmoothTerm): Matrix {
  const size = tileSize - unpooled;
  const columns = matrix(map.rows, size, map.data.slice(unpooled * map.rows));
  if (penalties[0].kind === "precision") {
    const total = matrix(size, size);
    for (const penalty of penalties) {
      if (penalty.kind !== "precision") continue;
      const dense = toDense(penalty.matrix);
      for (let j = 0; j < size; j++)
        addScaled(
          columnOf(total, j),
          penalty.spread ** 2,
          columnOf(dense, unpooled + j).subarray(unpooled),
        );
    }
    return transpose(
      solveTriangular((cholesky(total) as { lower: Matrix }).lower, transpose(columns)),
    );
  }
  // Truncated lines have their penalty in the term, and none in the basis.
  if (basis.unpenalised === 0 || basis.unpenalised === basis.size) return columns;
  const free = matrix(
    map.rows,
    basis.unpenalised,
    Float64Array.from(mixedModelForm(basis).map.slice(0, map.rows * basis.unpenalised)),
  );
  const solver = qr(free);
  const shares = run(0, size).flatMap((j) => [...solver.solve(columnOf(columns, j))]);
  addScaled(
    columns.data,
    -1,
    multiply(free, matrix(free.columns, size, Float64Array.from(shares))).data,
  );
  return columns;
}

function selectedSmooth(
  term: SmoothTerm,
  chosen: readonly Candidate[],
  design: Loading,
): SmoothTerm {
  const { map, unpooled, tileSize } = term;
  const data = map.data.slice();
  const [linear, nonlinear] = [0, tileSize - 1].map(
    (j, side) =>
      j < unpooled !== side > 0 && chosen.some(({ coefficients }) => coefficients.includes(j)),
  );
  if (term.adaptive || (term.penalties[0]?.kind === "precision" && !nonlinear)) {
    throw new InputError(
      term.adaptive
        ? `The adaptive term ${term.label} cannot be selected. Smooth it globally.`
        : `The linear part of ${term.label} cannot be selected alone. Select the whole term.`,
    );
  }
  if (nonlinear) data.set(nonlinearColumns(term).data, unpooled * map.rows);
  // The linear part becomes the slope of the standardised covariate.
  const effect = sumOf([design], design.first);
  for (let j = 0; linear && j < unpooled; j++) {
    const [values] = effect.at(new Float64Array(tileSize).with(j, 1));
    const size = Math.sqrt(variance(values)) || Math.sqrt(dot(values, values) / values.length);
    for (let i = 0; i < map.rows; i++) data[i + j * map.rows] /= size;
  }
  return {
    ...term,
    map: { ...map, data },
    penalties: nonlinear ? [] : term.penalties,
  };
}

/** The term with one scale for each chosen effect. `design` has its columns on the rows. */
export function underSelection(block: Block, chosen: readonly Candidate[], design: Loading): Term {
  const { term, prefix } = block;
  const correlated = chosen.find(({ penalty: index = -1 }) => {
    const penalty = term.penalties[index];
    return penalty?.kind === "covariance" && penalty.effects.length > 1;
  });
  if (correlated)
    throw new InputError(
      `${correlated.name} has correlated effects, which cannot be selected. Write it with "||".`,
    );
  if (chosen.every(({ penalty }) => penalty !== undefined)) return term;
  const reshaped = isSmoothTerm(term) ? selectedSmooth(term, chosen, design) : term;
  const ridges = chosen.map(({ name, coefficients }): RidgePenalty => {
    const [j] = coefficients;
    const spread = isLinearTerm(term)
      ? term.moments[j].spread
      : j < (term as SmoothTerm).unpooled
        ? 1
        : Math.max(...term.penalties.map((penalty) => (penalty as RidgePenalty).spread));
    return { kind: "ridge", name: name.slice(prefix.length), coefficients, spread };
  });
  return { ...reshaped, penalties: [...reshaped.penalties, ...ridges] };
}
