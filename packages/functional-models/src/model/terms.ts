// Functional effects that s() and te() cannot write: the product of a centred covariate basis and a
// basis of time, with a variance for each direction (Volkmann, Umlauf and Greven 2024, equation 6).
import {
  bindArguments,
  type Call,
  type Expression,
  evaluateNumbers,
  formatExpression,
  type Penalty,
  type Term,
  type TermKind,
} from "@partialpool/formula";
import { columnsOf, constantOf } from "@partialpool/formula/internal";
import {
  columnOf,
  dot,
  type Matrix,
  multiply,
  sparseSymmetric,
  symmetricEigen,
  tabulate,
  toDense,
} from "@partialpool/linalg";
import { mean } from "@partialpool/numerics";
import {
  type Basis,
  cyclicPSpline,
  evaluate,
  penalties,
  pSpline,
  sumToZero,
} from "@partialpool/splines-and-penalties";
import { InputError, type Table } from "@partialpool/tables";
import { codeNumbers, crossCodes } from "@partialpool/tables/internal";
import { centredScores } from "./centred-scores.js";

/** A basis, turned so that its penalty is diagonal. */
interface Direction {
  readonly basis: Basis;
  readonly rotation: Matrix;
  readonly roughness: Float64Array;
}

interface ProductTerm extends Term {
  /** One column for ft(), and the points of a curve for signal(). */
  readonly covariates: readonly string[];
  readonly covariate: Direction;
  /** Tells the regression which columns a prediction of this term needs. */
  readonly reads: readonly Expression[];
  /** Taken from the covariate's columns. */
  readonly means: readonly number[];
  readonly time?: Direction & { readonly column: string };
  /** For each coefficient, its function of the covariate and of time. */
  readonly pairs: readonly (readonly [number, number])[];
}

function directionOf(basis: Basis): Direction {
  const [{ matrix: penalty, rank }] = penalties(basis);
  const { values, vectors } = symmetricEigen(toDense(penalty));
  return { basis, rotation: vectors, roughness: values.map((value, k) => (k < rank ? value : 0)) };
}

const valuesOf = ({ basis, rotation }: Direction, points: Float64Array): Matrix =>
  multiply(evaluate(basis, points), rotation);

const numbersOf = (table: Table, name: string): Float64Array =>
  evaluateNumbers({ type: "column", name }, table);

const gridOf = (length: number): Float64Array =>
  Float64Array.from({ length }, (_, j) => j / (length - 1));

function covariateColumns(
  { covariates, covariate }: Pick<ProductTerm, "covariates" | "covariate">,
  table: Table,
): Matrix {
  const curves = covariates.map((name) => numbersOf(table, name));
  if (curves.length === 1) return valuesOf(covariate, curves[0]);
  const last = curves.length - 1;
  const trapezoids = tabulate(
    table.rows,
    curves.length,
    (i, j) => curves[j][i] / (j === 0 || j === last ? 2 * last : last),
  );
  return multiply(trapezoids, valuesOf(covariate, gridOf(curves.length)));
}

/** A column for each distinct row, and each row's place among them. */
function productColumns(
  term: Omit<ProductTerm, keyof Term | "reads">,
  whole: Table,
): { columns: Matrix; index: Int32Array } {
  const { covariates, time, means, pairs } = term;
  const read = [...covariates, ...(time ? [time.column] : [])];
  const { codes, firstRow } = crossCodes(
    read.map((name) => codeNumbers(numbersOf(whole, name))),
    whole.rows,
  );
  const table = whole.take(firstRow);
  const n = table.rows;
  const x = covariateColumns(term, table).data;
  const t = time ? valuesOf(time, table.numbers(time.column)).data : new Float64Array(n).fill(1);
  const columns = tabulate(
    pairs.length,
    n,
    (c, i) => (x[i + pairs[c][0] * n] - means[pairs[c][0]]) * t[i + pairs[c][1] * n],
  );
  return { columns, index: codes };
}

function wholeOf(
  call: Call,
  node: Expression | undefined,
  fallback: number | undefined,
  least: number,
): number {
  const value = constantOf(call, node) ?? fallback;
  if (typeof value === "number" && Number.isInteger(value) && value >= least) return value;
  throw new InputError(
    `In ${formatExpression(call)}, ${value} must be a whole number of at least ${least}.`,
  );
}

function columnName(call: Call, node: Expression | undefined): string {
  if (node?.type === "column") return node.name;
  throw new InputError(
    `${formatExpression(call)} takes plain columns. Add the values to the table first.`,
  );
}

function timeDirection(
  call: Call,
  [node, size, cycle]: readonly (Expression | undefined)[],
  table: Table,
): ProductTerm["time"] {
  if (!node) return undefined;
  const column = columnName(call, node);
  const [t, period] = [numbersOf(table, column), constantOf(call, cycle)];
  const options = { size: wholeOf(call, size, 14, 5) };
  if (period === undefined) return { ...directionOf(pSpline(t, options)), column };
  if (!(typeof period === "number" && period > 0))
    throw new InputError(`In ${formatExpression(call)}, the period must be above zero.`);
  return { ...directionOf(cyclicPSpline(t, { ...options, range: [0, period] })), column };
}

function productTerm(
  kind: string,
  name: string,
  parts: Pick<ProductTerm, "covariates" | "covariate" | "time">,
  table: Table,
): ProductTerm {
  const { covariate, time } = parts;
  const label = `${kind}(${[name, ...(time ? [time.column] : [])].join(",")})`;
  const raw = covariateColumns(parts, table);
  const means = Array.from(covariate.roughness, (_, a) => mean(columnOf(raw, a)));
  const roughness = [covariate.roughness, time?.roughness ?? [0]];
  const total = ([a, b]: readonly [number, number]): number => roughness[0][a] + roughness[1][b];
  const pairs = means
    .flatMap((_, a) => Array.from(roughness[1], (_, b) => [a, b] as const))
    .sort((p, q) => total(p) - total(q));
  const { columns } = productColumns({ ...parts, means, pairs }, table);
  const variances = Float64Array.from(pairs, (pair) => (total(pair) > 0 ? 1 / total(pair) : 0));
  const spread = Math.sqrt(
    mean(
      Array.from({ length: columns.columns }, (_, i) =>
        dot(
          columnOf(columns, i).map((x) => x * x),
          variances,
        ),
      ),
    ),
  );
  if (!(spread > 0))
    throw new InputError(
      `The covariate of ${label} is the same in every row of ${table.name}. Remove the term.`,
    );
  const diagonal = [...pairs.keys()];
  const directions = [name, ...(time ? [time.column] : [])].map(
    (direction, d): Penalty => ({
      kind: "precision",
      name: `${label}[${direction}]`,
      matrix: sparseSymmetric(pairs.length, {
        rows: diagonal,
        columns: diagonal,
        values: pairs.map((pair) => roughness[d][pair[d]]),
      }),
      spread,
    }),
  );
  const coefficients = pairs.map((_, c) => `${label}.${c + 1}`);
  const reads = [...parts.covariates, ...(time ? [time.column] : [])].map(
    (column): Expression => ({ type: "column", name: column }),
  );
  return {
    ...parts,
    reads,
    kind,
    label,
    means,
    pairs,
    coefficients,
    tileSize: pairs.length,
    penalties: directions,
  };
}

const evaluateProduct: TermKind<ProductTerm>["evaluate"] = (term, table) => {
  const { columns, index } = productColumns(term, table);
  return {
    width: columns.rows,
    start: new Int32Array(columns.columns),
    values: columns.data,
    index,
  };
};

/** f(x, t), which sums to zero over the rows' x at every t. */
const surface: TermKind<ProductTerm> = {
  id: "ft",
  learn(call, table) {
    const [node, time, size, ...rest] = bindArguments(call, ["x", "time", "k", "kt", "period"], 2);
    const name = columnName(call, node);
    const x = numbersOf(table, name);
    if (new Set(x).size < 3)
      throw new InputError(
        `${name} has too few values for ${formatExpression(call)}. Write s(t, by = ${name}).`,
      );
    const covariate = directionOf(sumToZero(pSpline(x, { size: wholeOf(call, size, 7, 4) }), x));
    return productTerm(
      "ft",
      name,
      { covariates: [name], covariate, time: timeDirection(call, [time, ...rest], table) },
      table,
    );
  },
  evaluate: evaluateProduct,
};

const SIGNAL_ARGUMENTS = ["prefix", "points", "time", "k", "kt", "period"];

function signalColumns(call: Call): { prefix: string; covariates: string[] } {
  const [text, points] = bindArguments(call, SIGNAL_ARGUMENTS, 2);
  const prefix = String(constantOf(call, text));
  return {
    prefix,
    covariates: Array.from(
      { length: wholeOf(call, points, undefined, 3) },
      (_, j) => `${prefix}${j + 1}`,
    ),
  };
}

/** ∫ (X(s) − mean) β(s, t) ds, for a curve X that numbered columns hold at equal steps from 0 to 1. */
const signal: TermKind<ProductTerm> = {
  id: "signal",
  columns: (call) => [...signalColumns(call).covariates, ...columnsOf(call)],
  learn(call, table) {
    const [, , time, size, ...rest] = bindArguments(call, SIGNAL_ARGUMENTS, 2);
    const { prefix, covariates } = signalColumns(call);
    const covariate = directionOf(pSpline([0, 1], { size: wholeOf(call, size, 7, 4), padding: 0 }));
    return productTerm(
      "signal",
      prefix,
      { covariates, covariate, time: timeDirection(call, [time, ...rest], table) },
      table,
    );
  },
  evaluate: evaluateProduct,
};

export const FUNCTIONAL_TERMS: readonly TermKind[] = [surface, signal, centredScores];
