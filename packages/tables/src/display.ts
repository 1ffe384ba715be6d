/** Cells formatted for people to read, ready for a terminal or a page. */
export interface DisplayTable {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** Formats figures with enough decimals to show `digits` significant digits of `precision`, such as a standard error. A missing value is a dash. */
export function figureFormat(precision: number, digits = 2): (value: number | undefined) => string {
  const wanted =
    precision > 0 && Number.isFinite(precision)
      ? digits - 1 - Math.floor(Math.log10(precision))
      : 3;
  return (value) => {
    if (value === undefined || Number.isNaN(value)) return "–";
    return wanted > 9 || Math.abs(value) >= 1e12
      ? value.toExponential(3)
      : value.toFixed(Math.max(0, wanted));
  };
}

/** Aligned columns of plain text: the first `labelColumns` to the left, and the rest to the right. */
export function displayText({ header, rows }: DisplayTable, labelColumns = 1): string {
  // Control characters in a label could move the cursor or break the line.
  const lines = [header, ...rows].map((cells) =>
    cells.map((cell) => cell.replace(/\p{Cc}/gu, " ")),
  );
  const widths = header.map((_, k) =>
    lines.reduce((widest, cells) => Math.max(widest, cells[k].length), 0),
  );
  return lines
    .map((cells) =>
      cells
        .map((cell, k) => (k < labelColumns ? cell.padEnd(widths[k]) : cell.padStart(widths[k])))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
