import type { DisplayTable } from "@partialpool/tables";
import type { JSX } from "preact";
import { useState } from "preact/hooks";

/** More would make the page slow. The downloads are whole. */
const MOST_ROWS = 500;

const figureOf = (cell: string): number => Number.parseFloat(cell.replace(/[,<]/g, ""));

function compareFigures(a: string, b: string, sign: number): number {
  const [x, y] = [a, b].map(figureOf);
  return Number(Number.isNaN(x)) - Number(Number.isNaN(y)) || sign * (x - y) || 0;
}

interface Props {
  readonly label: string;
  readonly table: DisplayTable;
  /** How many of the first columns hold text. */
  readonly labelColumns?: number;
  readonly sortable?: boolean;
  readonly stale?: boolean;
}

export function DataTable({ label, table, labelColumns = 1, sortable, stale }: Props): JSX.Element {
  const [order, setOrder] = useState<{ column: number; sign: number }>();
  const sorted = order
    ? table.rows.toSorted(({ [order.column]: a }, { [order.column]: b }) =>
        order.column < labelColumns
          ? order.sign * a.localeCompare(b, "en", { numeric: true })
          : compareFigures(a, b, order.sign),
      )
    : table.rows;
  const kindOf = (column: number): string => (column < labelColumns ? "label" : "number");
  const sortBy = (column: number): void =>
    setOrder({
      column,
      sign: order?.column === column ? -order.sign : column < labelColumns ? 1 : -1,
    });
  const direction = order?.sign === 1 ? "ascending" : "descending";
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard. */}
      <section class="scroller" aria-label={label} tabIndex={0}>
        <table aria-label={label} aria-busy={stale}>
          <thead>
            <tr>
              {table.header.map((name, k) => (
                <th
                  key={k}
                  scope="col"
                  class={kindOf(k)}
                  aria-sort={order?.column === k ? direction : undefined}
                >
                  {sortable ? (
                    <button type="button" onClick={() => sortBy(k)}>
                      {name}
                    </button>
                  ) : (
                    name
                  )}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sorted.slice(0, MOST_ROWS).map((cells, row) => (
              <tr key={row}>
                {cells.map((cell, k) => (
                  <td key={k} class={kindOf(k)}>
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {sorted.length > MOST_ROWS && (
        <p class="hint">
          These are the first {MOST_ROWS} of {sorted.length.toLocaleString("en")} rows.
        </p>
      )}
    </>
  );
}
