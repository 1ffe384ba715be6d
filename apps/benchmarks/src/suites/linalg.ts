import { Random } from "@partialpool/distributions";
import {
  cholesky,
  identity,
  matrix,
  multiply,
  rankUpdate,
  SparseCholesky,
  type SparseSymmetric,
  sparseSymmetric,
  symmetricEigen,
} from "@partialpool/linalg";
import { toMlMatrix } from "@partialpool/linalg/ml-matrix";
import { CholeskyDecomposition, EigenvalueDecomposition } from "ml-matrix";
import { type Comparison, medianMilliseconds, runR } from "../suite.js";

const SIZE = 500;
const SIDE = 300;

type Task = "product" | "cholesky" | "eigen" | "sparse" | "refactor";

/** The precision matrix of a field on a square grid, each point tied to its four neighbours. */
function grid(side: number): SparseSymmetric {
  const entries: [number, number, number][] = [];
  for (let v = 0; v < side * side; v++) {
    entries.push([v, v, 4.1]);
    if (v % side > 0) entries.push([v, v - 1, -1]);
    if (v >= side) entries.push([v, v - side, -1]);
  }
  const [rows, columns, values] = [0, 1, 2].map((k) => entries.map((entry) => entry[k]));
  return sparseSymmetric(side * side, { rows, columns, values });
}

function compare(task: string, ours: () => unknown, peers: Record<string, number>): Comparison[] {
  const time = medianMilliseconds(ours, 15);
  return Object.entries(peers).map(([peer, theirs]) => ({
    task,
    unit: "ms",
    ours: time,
    peer,
    theirs,
    better: "lower",
  }));
}

export function run(): Comparison[] {
  const r = runR<Record<Task, number> & { blas: string }>("linalg.R", `${SIZE}`, `${SIDE}`);
  const blas = `${r.blas}, one thread`;
  const random = new Random(1);
  const [a, b] = [0, 1].map(() => matrix(SIZE, SIZE, random.normals(new Float64Array(SIZE ** 2))));
  const positive = rankUpdate(identity(SIZE), 1, a);
  const [mlA, mlB, mlPositive] = [a, b, positive].map(toMlMatrix);
  const field = grid(SIDE);
  const analysed = new SparseCholesky(field);
  return [
    ...compare(`Product, n = ${SIZE}`, () => multiply(a, b), {
      "ml-matrix": medianMilliseconds(() => mlA.mmul(mlB), 3),
      [blas]: r.product,
    }),
    ...compare(`Cholesky, n = ${SIZE}`, () => cholesky(positive), {
      "ml-matrix": medianMilliseconds(() => new CholeskyDecomposition(mlPositive), 3),
      [blas]: r.cholesky,
    }),
    ...compare(`Symmetric eigendecomposition, n = ${SIZE}`, () => symmetricEigen(positive), {
      "ml-matrix": medianMilliseconds(() => new EigenvalueDecomposition(mlPositive), 1),
      [blas]: r.eigen,
    }),
    ...compare(
      `Sparse Cholesky of a ${SIDE} × ${SIDE} grid, with ordering`,
      () => new SparseCholesky(field).factor(field.values),
      { "R Matrix": r.sparse },
    ),
    ...compare("The same, new values only", () => analysed.factor(field.values), {
      "R Matrix": r.refactor,
    }),
  ];
}
