// From a specification and some rows to the columns that multiply the coefficients.
import { Random } from "@partialpool/distributions";
import { basisAt } from "@partialpool/distributions/internal";
import { evaluateDesign, isGroupTerm } from "@partialpool/formula";
import { type Matrix, matrix, multiply, tabulate } from "@partialpool/linalg";
import type { Loading } from "@partialpool/regression/internal";
import { evaluate } from "@partialpool/splines-and-penalties";
import type { Table } from "@partialpool/tables";
import { codeNumbers, pick } from "@partialpool/tables/internal";
import { type Margin, type Part, sliceCount, termsOf } from "./specification.js";

/** The effects of levels that the fit has not seen. They follow a state's own entries. */
export class NewLevels {
  private readonly effects: { readonly stream: string; readonly scale: number }[] = [];

  /** `names` are those of a state's entries. */
  constructor(
    private readonly names: readonly string[] = [],
    private readonly seed = 1,
  ) {}

  get next(): number {
    return this.names.length + this.effects.length;
  }

  add(level: string, scaleName: string): void {
    this.effects.push({ stream: `${scaleName} ${level}`, scale: this.names.indexOf(scaleName) });
  }

  /** In a draw each has an effect of its own, the same in any batch of rows. Otherwise it has none. */
  extend(state: Float64Array, draw?: number): Float64Array {
    if (this.effects.length === 0) return state;
    const extended = new Float64Array(this.next);
    extended.set(state);
    if (draw === undefined) return extended;
    for (const [k, { stream, scale }] of this.effects.entries())
      extended[state.length + k] = state[scale] * new Random(this.seed, stream, draw).normal();
    return extended;
  }
}

export interface PartRows {
  readonly loadings: readonly Loading[];
  readonly offset?: Float64Array;
}

export function evaluatePart(
  part: Part,
  table: Table,
  predictor = 0,
  unseen: NewLevels = new NewLevels(),
): PartRows {
  const { blocks, offset } = evaluateDesign(part.design, table);
  const loadings = termsOf(part).map(({ term, column }, t): Loading => {
    const { newTiles = [], ...block } = blocks[t];
    const [first, own, end] = [part.first + column, term.coefficients.length, unseen.next];
    if (isGroupTerm(term)) {
      for (const { label, penalties } of newTiles)
        for (const { effects, group } of penalties.map((k) => term.penalties[k]))
          unseen.add(label, `${part.prefix}sd(${effects[0].name}|${group})`);
    }
    const start = block.map
      ? block.start
      : block.start.map((j) => (j < own ? first + j : end + j - own));
    return { ...block, start, first, predictor };
  });
  return { loadings, offset };
}

/** The same columns, with a smooth's own values in place of those of its local basis. */
export function withoutMap({ map, ...loading }: Loading): Loading {
  if (!map) return loading;
  const { width, start, values, first } = loading;
  const local = matrix(map.rows, start.length);
  for (const [d, from] of start.entries())
    local.data.set(values.subarray(d * width, (d + 1) * width), from + d * map.rows);
  const own = multiply(map, local, { transposeA: true }).data;
  return { ...loading, width: map.columns, start: start.map(() => first), values: own };
}

/** The columns of the coefficients from `first` on. */
export function denseOf(
  loadings: readonly Loading[],
  rows: number,
  first: number,
  size: number,
): Matrix {
  const dense = matrix(rows, size);
  for (const { width, start, values, index } of loadings.map(withoutMap)) {
    for (let i = 0; i < rows; i++)
      for (let k = 0; k < width; k++)
        dense.data[i + (start[index[i]] - first + k) * rows] += values[index[i] * width + k];
  }
  return dense;
}

export function partColumns(part: Part, table: Table): Matrix {
  return denseOf(evaluatePart(part, table).loadings, table.rows, part.first, part.size);
}

/** What multiplies each slice of coefficients in each row: b(x), then minus the varying columns. */
export function multipliersOf(margin: Margin, table: Table): Matrix {
  const { monotone, varying } = margin;
  const slices = sliceCount(margin);
  const out = matrix(table.rows, slices + varying.size);
  if (monotone) out.data.set(evaluate(monotone.basis, table.numbers(monotone.column)).data);
  else out.data.fill(1, 0, table.rows);
  out.data.set(
    partColumns(varying, table).data.map((x) => -x),
    slices * table.rows,
  );
  return out;
}

/** a(y) ⊗ the multipliers. Rows with `sloped` set take the derivative of a. */
export function responseLoading(
  { scale, first }: Margin,
  multipliers: Matrix,
  y: Float64Array,
  predictor: number,
  sloped?: Uint8Array,
): Loading {
  const shared = multipliers.columns === 1 && scale.kind !== "continuous";
  const index = shared
    ? codeNumbers(y.map((v) => (Number.isFinite(v) ? v : -1))).codes
    : new Int32Array(y.length).map((_, i) => i);
  const rowOf = new Int32Array(index.reduce((most, d) => Math.max(most, d + 1), 0));
  for (let i = 0; i < index.length; i++) rowOf[index[i]] = i;
  const points = pick(y, rowOf);
  const [plain, slopes] = [basisAt(scale, points), sloped && basisAt(scale, points, 1)];
  const { rows, columns: size } = plain;
  const width = size * multipliers.columns;
  const { data: values } = tabulate(width, rows, (c, d) => {
    const basis = slopes && sloped?.[rowOf[d]] ? slopes : plain;
    return (
      basis.data[d + (c % size) * rows] *
      multipliers.data[rowOf[d] + Math.floor(c / size) * y.length]
    );
  });
  return { width, start: new Int32Array(rows).fill(first), values, index, first, predictor };
}
