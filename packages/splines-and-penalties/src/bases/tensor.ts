import { sparseSymmetric } from "@partialpool/linalg";
import type { Basis, Penalty, TensorBasis } from "../basis.js";

/**
 * The tensor product of bases (Wood 2006). It takes the margins' covariates in order, and has each
 * of their penalties, applied along that margin. Centre the margins first for a pure interaction.
 */
export function tensorProduct(margins: readonly Basis[]): TensorBasis {
  if (margins.length === 0) throw new RangeError("A tensor product needs at least one margin.");
  return {
    kind: "tensor",
    size: margins.reduce((product, { size }) => product * size, 1),
    covariates: margins.reduce((sum, { covariates }) => sum + covariates, 0),
    unpenalised: margins.reduce((product, { unpenalised }) => product * unpenalised, 1),
    margins: [...margins],
  };
}

/** Deals a list with one item for each covariate out to the margins. */
export function byMargin<T>({ margins }: TensorBasis, items: readonly T[]): T[][] {
  const rest = [...items];
  return margins.map(({ covariates }) => rest.splice(0, covariates));
}

/** I ⊗ S ⊗ I, for a penalty S of margin number `index`. */
export function alongMargin(
  { size, margins }: TensorBasis,
  index: number,
  { matrix, rank }: Penalty,
): Penalty {
  const stride = margins.slice(index + 1).reduce((product, margin) => product * margin.size, 1);
  const [rows, columns, values]: number[][] = [[], [], []];
  for (let column = 0; column < size; column++) {
    const j = Math.floor(column / stride) % matrix.size;
    for (let p = matrix.columnStart[j]; p < matrix.columnStart[j + 1]; p++) {
      rows.push(column + (matrix.rowIndex[p] - j) * stride);
      columns.push(column);
      values.push(matrix.values[p]);
    }
  }
  return {
    matrix: sparseSymmetric(size, { rows, columns, values }),
    rank: (rank * size) / matrix.size,
  };
}
