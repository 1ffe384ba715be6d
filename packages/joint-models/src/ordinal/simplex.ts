const TINY = 1e-11;

/**
 * The x ≥ 0 with A x = b whose last entry is greatest, by the two-phase simplex method. Each row
 * holds a row of A and then its b ≥ 0. The rows are independent, and the region is bounded and not
 * empty. The rule of Bland (1977) keeps the many degenerate steps from cycling.
 */
export function maximiseLast(constraints: readonly (readonly number[])[]): number[] {
  const rows = constraints.map((row) => Float64Array.from(row));
  const size = rows[0].length - 1;
  // An artificial variable is numbered below zero, leaves first, and never returns.
  const basis = rows.map((_, i) => -1 - i);
  const gainOfLast = new Float64Array(size + 1).fill(1, size - 1, size);
  const gainOfFit = gainOfLast.map((_, j) => rows.reduce((total, row) => total + row[j], 0));

  function pivot(leaving: number, entering: number): void {
    const source = rows[leaving].map((value) => value / rows[leaving][entering]);
    for (const row of [...rows, gainOfLast, gainOfFit]) {
      const factor = row[entering];
      if (factor !== 0) for (let j = 0; j <= size; j++) row[j] -= factor * source[j];
    }
    rows[leaving] = source;
    basis[leaving] = entering;
  }

  function climb(gain: Float64Array): void {
    for (;;) {
      const entering = gain.findIndex((value, j) => j < size && value > 1e-9);
      if (entering < 0) return;
      const ratios = rows.map((row) =>
        row[entering] > 1e-9 ? Math.max(row[size], 0) / row[entering] : Infinity,
      );
      const least = Math.min(...ratios);
      if (least === Infinity) throw new Error("The linear programme lost its precision.");
      const tied = basis.filter((_, i) => ratios[i] <= least * (1 + TINY) + 1e-15);
      pivot(basis.indexOf(Math.min(...tied)), entering);
    }
  }

  climb(gainOfFit);
  for (const [i, variable] of basis.entries()) {
    if (variable >= 0) continue;
    const sizes = rows[i].subarray(0, size).map(Math.abs);
    pivot(i, sizes.indexOf(Math.max(...sizes)));
  }
  climb(gainOfLast);
  const x = new Array<number>(size).fill(0);
  for (const [i, variable] of basis.entries()) x[variable] = Math.max(rows[i][size], 0);
  return x;
}
