// Small dense matrix helpers that the bases and forms share.
import {
  addScaled,
  columnOf,
  dot,
  identity,
  type Matrix,
  matrix,
  multiply,
} from "@partialpool/linalg";

/** A vector depends on earlier ones when they explain all but this share of its length. */
const DEPENDENCE = 1e-9;

export function build(
  rows: number,
  columns: number,
  entry: (i: number, j: number) => number,
): Matrix {
  const result = matrix(rows, columns);
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) result.data[i + j * rows] = entry(i, j);
  }
  return result;
}

export function diagonal(values: ArrayLike<number>): Matrix {
  return build(values.length, values.length, (i, j) => (i === j ? values[i] : 0));
}

export function columnRange({ rows, columns, data }: Matrix, from: number, to = columns): Matrix {
  return matrix(rows, to - from, data.slice(from * rows, to * rows));
}

export function sideBySide(left: Matrix, right: Matrix): Matrix {
  const result = matrix(left.rows, left.columns + right.columns);
  result.data.set(left.data);
  result.data.set(right.data, left.data.length);
  return result;
}

export function scaleColumns(a: Matrix, factor: (j: number) => number): Matrix {
  const factors = Array.from({ length: a.columns }, (_, j) => factor(j));
  return build(a.rows, a.columns, (i, j) => a.data[i + j * a.rows] * factors[j]);
}

export function trace({ rows, data }: Matrix): number {
  let sum = 0;
  for (let i = 0; i < rows; i++) sum += data[i + i * rows];
  return sum;
}

/** Tᵀ S T for symmetric S, symmetric to the last bit. */
export function congruence(s: Matrix, t: Matrix): Matrix {
  const { rows: n, data } = multiply(t, multiply(s, t), { transposeA: true });
  return build(n, n, (i, j) => data[Math.max(i, j) + Math.min(i, j) * n]);
}

/** Orthonormal bases of the span of a matrix's columns and of its complement, by reflections. */
export function splitSpace(a: Matrix): { span: Matrix; complement: Matrix } {
  const reflectors: Float64Array[] = [];
  const reflect = (x: Float64Array, v: Float64Array): Float64Array => addScaled(x, -dot(v, x), v);
  for (let j = 0; j < a.columns; j++) {
    const v = columnOf(a, j).slice();
    const whole = Math.sqrt(dot(v, v));
    for (const earlier of reflectors) reflect(v, earlier);
    const k = reflectors.length;
    const rest = Math.sqrt(dot(v.fill(0, 0, k), v));
    if (rest <= DEPENDENCE * whole) continue;
    v[k] += v[k] < 0 ? -rest : rest;
    const length = Math.sqrt(dot(v, v) / 2);
    reflectors.push(v.map((value) => value / length));
  }
  const q = identity(a.rows);
  for (const v of reflectors.toReversed()) {
    for (let j = 0; j < a.rows; j++) reflect(columnOf(q, j), v);
  }
  return {
    span: columnRange(q, 0, reflectors.length),
    complement: columnRange(q, reflectors.length),
  };
}
