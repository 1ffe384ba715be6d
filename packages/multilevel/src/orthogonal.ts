// Orthogonal predictors (Browne et al. 2009, appendix B): P* = P U, and θ = U θ*.
import {
  columnOf,
  fromRows,
  type Matrix,
  matrix,
  multiply,
  qr,
  solveTriangular,
  toRows,
  transpose,
} from "@partialpool/linalg";
import { InputError, Table, type TableLike } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";

/** Each column less its regression on the earlier ones, and the unit upper-triangular U. */
export function orthogonalise(
  columns: readonly Float64Array[],
  names: readonly string[],
): { columns: Matrix; transform: Matrix } {
  const design = transpose(fromRows(columns));
  const { aliased, upper } = qr(design);
  if (aliased.length > 0) {
    throw new InputError(
      `${listLabels(aliased.map((j) => names[j]))} cannot be made orthogonal: each is a combination of the columns before it. Leave it out.`,
    );
  }
  const size = columns.length;
  const diagonal = upper.data.map((value, k) => (k % (size + 1) === 0 ? value : 0));
  const transform = solveTriangular(upper, matrix(size, size, diagonal), { upper: true });
  return { columns: multiply(design, transform), transform };
}

/**
 * Replaces each named column by its residual from the ones before it, without rescaling. `transform`,
 * given by rows, turns coefficients of the new columns into those of the old.
 */
export function orthogonalColumns(
  data: TableLike,
  names: readonly string[],
): { table: Table; transform: number[][] } {
  const table = Table.from(data);
  const given = names.map((name) => {
    const values = table.numbers(name);
    const gap = values.findIndex((value) => !Number.isFinite(value));
    if (gap < 0) return values;
    throw new InputError(`"${name}" has no finite value in ${table.locate(gap)}. Remove the row.`);
  });
  const { columns, transform } = orthogonalise(given, names);
  return {
    table: names.reduce((result, name, j) => result.with(name, columnOf(columns, j)), table),
    transform: toRows(transform),
  };
}
