// High-precision values of every bivariate copula.
import type { Copula } from "@partialpool/copulas";
import { resolveCopulaFamily } from "@partialpool/copulas/catalogue";
import { type Check, check } from "../check.js";
import { readReference } from "../reference.js";

const CASE = "copulas";

interface Member {
  readonly rotation: number;
  readonly theta: number;
  readonly df?: number;
}

const COLUMNS = {
  cdf: (copula, u, v) => copula.cdf(u, v),
  logcdf: (copula, u, v) => copula.logCdf(u, v),
  logpdf: (copula, u, v) => copula.logDensity(u, v),
  h1: (copula, u, v) => copula.h1(u, v),
  h2: (copula, u, v) => copula.h2(u, v),
  logh1: (copula, u, v) => copula.logH1(u, v),
  log1mh1: (copula, u, v) => copula.logH1(u, v, "upper"),
  logh2: (copula, u, v) => copula.logH2(u, v),
  log1mh2: (copula, u, v) => copula.logH2(u, v, "upper"),
} satisfies Record<string, (copula: Copula, u: number, v: number) => number>;

type Column = keyof typeof COLUMNS;

interface Table {
  readonly tau: readonly (Member & { readonly tau: number })[];
  /** A column is null where its value is not finite as a double. */
  readonly values: readonly (Member & Record<"u" | "v", number> & Record<Column, number | null>)[];
}

/** The tolerances that the reference file states. */
function tolerance(family: string, column: Column, expected: number): number {
  if (column === "cdf" && family === "t") return 1e-10;
  if (!column.startsWith("log")) return 1e-12;
  return (column === "logpdf" ? 1e-9 : 1e-7) * Math.max(1, Math.abs(expected));
}

function member(family: string, { rotation, theta, df }: Member): { copula: Copula; name: string } {
  const id = rotation === 0 ? family : `${family}${rotation}`;
  const copula = resolveCopulaFamily({ id, options: df === undefined ? {} : { df } }).at(theta);
  return { copula, name: `${id}(theta=${theta}${df === undefined ? "" : `,df=${df}`})` };
}

function checkTable(family: string, table: Table): Check[] {
  const taus = table.tau.map((row) => {
    const { copula, name } = member(family, row);
    return check(CASE, `${name}.tau`, row.tau, copula.tau, family === "plackett" ? 1e-7 : 1e-10);
  });
  const values = table.values.flatMap((row) => {
    const { copula, name } = member(family, row);
    return (Object.keys(COLUMNS) as Column[]).map((column): Check => {
      const key = `${name}.${column}(${row.u},${row.v})`;
      const [expected, actual] = [row[column], COLUMNS[column](copula, row.u, row.v)];
      if (expected !== null)
        return check(CASE, key, expected, actual, tolerance(family, column, expected));
      return {
        case: CASE,
        key,
        expected,
        actual,
        tolerance: 0,
        pass: Math.abs(actual) === Infinity,
      };
    });
  });
  return [...taus, ...values];
}

export function validate(shared: string): Check[] {
  const { families } = readReference<{ families: Record<string, Table> }>(shared, CASE);
  return Object.entries(families).flatMap(([family, table]) => checkTable(family, table));
}
