/** A dense matrix as plain data. Entry (i, j) is `data[i + j * rows]`. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

/** A matrix over column-major `data`, or of zeros. */
export function matrix(
  rows: number,
  columns: number,
  data: Float64Array = new Float64Array(rows * columns),
): Matrix {
  if (data.length !== rows * columns) {
    throw new RangeError(
      `A ${rows} × ${columns} matrix needs ${rows * columns} entries, got ${data.length}.`,
    );
  }
  return { rows, columns, data };
}

export function identity(size: number): Matrix {
  const result = matrix(size, size);
  for (let i = 0; i < size; i++) result.data[i + i * size] = 1;
  return result;
}

export function fromRows(rows: readonly ArrayLike<number>[]): Matrix {
  const result = matrix(rows.length, rows[0]?.length ?? 0);
  rows.forEach((row, i) => {
    if (row.length !== result.columns) {
      throw new RangeError(`Row ${i} has ${row.length} entries, but row 0 has ${result.columns}.`);
    }
    for (let j = 0; j < row.length; j++) result.data[i + j * result.rows] = row[j];
  });
  return result;
}

export function toRows({ rows, columns, data }: Matrix): number[][] {
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => data[i + j * rows]),
  );
}

/** Column `j`, sharing the matrix's memory. */
export function columnOf({ rows, data }: Matrix, j: number): Float64Array {
  return data.subarray(j * rows, (j + 1) * rows);
}

export function transpose({ rows, columns, data }: Matrix): Matrix {
  const result = matrix(columns, rows);
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) result.data[j + i * columns] = data[i + j * rows];
  }
  return result;
}

/** Copies the lower triangle of a square matrix into the upper one, in place. */
export function mirrorLower(a: Matrix): Matrix {
  const { rows: n, data } = a;
  // In bands of rows, so that the columns being written stay in cache.
  for (let band = 0; band < n; band += 32) {
    const end = Math.min(band + 32, n);
    for (let j = 0; j < end; j++) {
      for (let i = Math.max(band, j + 1); i < end; i++) data[j + i * n] = data[i + j * n];
    }
  }
  return a;
}

export function checkSquare({ rows, columns }: Matrix, operation: string): void {
  if (rows !== columns) {
    throw new RangeError(`${operation} needs a square matrix, got ${rows} × ${columns}.`);
  }
}

/** The matrix whose entry (i, j) is `entry(i, j)`. */
export function tabulate(
  rows: number,
  columns: number,
  entry: (i: number, j: number) => number,
): Matrix {
  const result = matrix(rows, columns);
  for (let j = 0; j < columns; j++)
    for (let i = 0; i < rows; i++) result.data[i + j * rows] = entry(i, j);
  return result;
}
