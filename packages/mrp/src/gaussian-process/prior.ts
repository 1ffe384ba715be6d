// The prior of the cells' latent means: a mean for each coarse group, which has a normal prior of its
// own, plus a process over the cells. m[k] = μ[h(k)] and C[k, l] = Σ[h(k), h(l)] + α² K[k, l].
import type { Link } from "@partialpool/distributions";
import { fromRows, type Matrix, matrix, symmetricEigenvalues } from "@partialpool/linalg";
import {
  type Kernel,
  kernelDiagonal,
  kernelMatrix,
  takePoints,
} from "@partialpool/splines-and-penalties";
import { groupBy, InputError, Table, type TableLike } from "@partialpool/tables";
import { listLabels, matchLabels } from "@partialpool/tables/internal";

export interface GroupPrior {
  /**
   * What is known of the groups' means, on the outcome's scale: one number for all, or a table with
   * the grouping's columns, `mean` and optionally `sd`. Default: the survey's mean.
   */
  readonly means?: number | TableLike;
  /** How far each may be off, on the scale of the link. Default: wide. */
  readonly sd?: number;
  /** In place of sds: the whole covariance, in the order of the rows of `means`. */
  readonly covariance?: readonly (readonly number[])[];
}

export interface GroupLaw {
  readonly means: Float64Array;
  readonly covariance: Matrix;
}

function checkedCovariance(rows: readonly (readonly number[])[], size: number): Matrix {
  const square = rows.length === size && rows.every((row) => row.length === size);
  const symmetric = (value: number, i: number, j: number): boolean =>
    Math.abs(value - rows[j][i]) <= 1e-10 * Math.abs(value);
  if (square && rows.every((row, i) => row.every((value, j) => symmetric(value, i, j)))) {
    const covariance = fromRows(rows);
    const values = symmetricEigenvalues(covariance);
    if (values[size - 1] >= -1e-10 * Math.abs(values[0])) return covariance;
  }
  throw new InputError(
    `The groups' covariance must be a symmetric, positive semidefinite matrix, with a row for each of the ${size} rows of their means.`,
  );
}

/** `labels` are the groups' in `columns`. */
export function groupLawOf(
  { means, sd, covariance }: GroupPrior,
  columns: readonly string[],
  labels: readonly (readonly string[])[],
  link: Link,
  defaults: { readonly mean: number; readonly sd: number },
): GroupLaw {
  const table = typeof means === "object" ? Table.from(means, "the groups' means") : undefined;
  if (covariance && (!table || table.has("sd") || sd !== undefined))
    throw new InputError("The groups' covariance needs a table of their means, and no sd.");
  const listed = table && groupBy(table, columns);
  if (table && listed && listed.count < table.rows)
    throw new InputError(
      `${table.name} must have one row for each ${columns.join(":") || "model"}.`,
    );
  const matches = listed && matchLabels(labels, listed.labels);
  const absent = labels.filter((_, g) => matches && matches[g] < 0).map((of) => of.join(":"));
  if (absent.length > 0)
    throw new InputError(`${table?.name} has no row for ${listLabels(absent)}. Add them.`);
  const rows = labels.map((_, g) => (listed && matches ? listed.firstRow[matches[g]] : 0));
  const read = (name: string, fallback: number): number[] =>
    rows.map((row) =>
      table && (name === "mean" || table.has(name)) ? table.numbers(name)[row] : fallback,
    );
  const rates = read("mean", typeof means === "number" ? means : defaults.mean);
  const sds = read("sd", sd ?? defaults.sd);
  const odd = rates.findIndex(
    (rate, g) => !Number.isFinite(link.apply(rate) + sds[g]) || sds[g] < 0,
  );
  if (odd >= 0) {
    throw new InputError(
      `The prior of ${labels[odd].join(":") || "the mean"} has mean ${rates[odd]} and sd ${sds[odd]}. A share must lie between 0 and 1, and an sd be zero or more.`,
    );
  }
  const given = covariance && checkedCovariance(covariance, table?.rows ?? 0);
  const entries = rows.flatMap((column, h) =>
    rows.map((row, g) => given?.data[row + column * given.rows] ?? (g === h ? sds[g] ** 2 : 0)),
  );
  return {
    means: Float64Array.from(rates, (rate) => link.apply(rate)),
    covariance: matrix(rows.length, rows.length, Float64Array.from(entries)),
  };
}

/** Each cell's point, as a row, and its group. */
export interface CellLayout {
  readonly points: Matrix;
  readonly groupOf: Int32Array;
  readonly groups: GroupLaw;
}

export class CellPrior {
  constructor(
    private readonly layout: CellLayout,
    private readonly kernel: Kernel,
    private readonly alpha: number,
  ) {}

  means(cells: Int32Array): Float64Array {
    const { groups, groupOf } = this.layout;
    return Float64Array.from(cells, (k) => groups.means[groupOf[k]]);
  }

  covariance(rows: Int32Array, columns: Int32Array): Matrix {
    const { points, groupOf, groups } = this.layout;
    const result = kernelMatrix(this.kernel, takePoints(points, rows), takePoints(points, columns));
    const { data } = result;
    const [variance, between] = [this.alpha ** 2, groups.covariance];
    for (let j = 0, p = 0; j < columns.length; j++) {
      const top = groupOf[columns[j]] * between.rows;
      for (let i = 0; i < rows.length; i++, p++)
        data[p] = variance * data[p] + between.data[top + groupOf[rows[i]]];
    }
    return result;
  }

  variances(): Float64Array {
    const { points, groupOf, groups } = this.layout;
    const { rows, data } = groups.covariance;
    return kernelDiagonal(this.kernel, points).map(
      (value, k) => this.alpha ** 2 * value + data[groupOf[k] * (rows + 1)],
    );
  }
}
