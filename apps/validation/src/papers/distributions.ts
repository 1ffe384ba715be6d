// The table of high-precision function values, at the tolerances that it states.
import {
  Beta,
  bivariateNormalCdf,
  bivariateNormalLogCdf,
  Dagum,
  type Distribution,
  Gamma,
  GumbelMax,
  GumbelMin,
  NegativeBinomial,
  Normal,
  Shash,
  ShashJonesPewsey,
  ShashMgcv,
  SinghMaddala,
  StudentT,
  type Tail,
  Tweedie,
} from "@partialpool/distributions";
import { type Check, check } from "../check.js";
import { readReference } from "../reference.js";

const CASE = "distributions";

type Row = Readonly<Record<string, number>> & { readonly tail?: Tail };

interface Table {
  readonly values: readonly Row[];
  readonly quantiles?: readonly Row[];
  readonly quantiles_from_log?: readonly Row[];
}

const LAWS: Readonly<Record<string, (row: Row) => Distribution>> = {
  shash: ({ mu, sigma, l, u }) => new Shash({ mu, sigma, nu: l, tau: u }),
  shash_jones_pewsey: ({ mu, sigma, epsilon, delta }) =>
    new ShashJonesPewsey({ mu, sigma, nu: epsilon, tau: delta }),
  shash_mgcv: ({ mu, sigma, epsilon, delta }) =>
    new ShashMgcv({ mu, sigma, nu: epsilon, tau: delta }),
  dagum: ({ b, a, shape_p }) => new Dagum({ mu: b, sigma: a, nu: shape_p }),
  singh_maddala: ({ b, a, q }) => new SinghMaddala({ mu: b, sigma: a, nu: q }),
  gumbel_min: ({ mu, sigma }) => new GumbelMin({ mu, sigma }),
  gumbel_max: ({ mu, sigma }) => new GumbelMax({ mu, sigma }),
  student_t: ({ df }) => new StudentT({ nu: df }),
  gamma: ({ shape, scale }) => new Gamma({ shape, scale }),
  beta: ({ a, b }) => new Beta({ a, b }),
  negative_binomial: ({ mu, size }) => new NegativeBinomial({ mu, size }),
  tweedie: ({ mu, sigma, nu }) => new Tweedie({ mu, sigma, nu }),
  normal: () => new Normal({ mu: 0, sigma: 1 }),
};

/** The table allows the Tweedie law and large shapes 10 to 100 times more. We take the 10. */
function looseness(family: string, { shape, size, df, a, b }: Row): number {
  const shapes = family === "beta" ? [a, b] : [shape, size, df];
  return family === "tweedie" || shapes.some((value) => value >= 1e4) ? 10 : 1;
}

/** Doubles below 1e-308 have fewer digits, so a relative tolerance stops at their spacing. */
const relative = (share: number, value: number): number =>
  Math.max(share * Math.abs(value), Number.MIN_VALUE);

const logTolerance = (value: number): number => 1e-11 * Math.max(1, Math.abs(value));

const logTailTolerance = (value: number): number =>
  Math.min(logTolerance(value), relative(1e-9, value));

/** The table writes null for a value that is not finite as a double. */
function compareValue(
  key: string,
  expected: number | null,
  actual: number,
  tolerance: number,
): Check {
  if (expected !== null) return check(CASE, key, expected, actual, tolerance);
  return { case: CASE, key, expected, actual, tolerance: 0, pass: actual === -Infinity };
}

function lawChecks(family: string, table: Table): Check[] {
  if (!Object.hasOwn(LAWS, family)) throw new Error(`No law is mapped to the table ${family}.`);
  const values = table.values.flatMap((row, i) => {
    const law = LAWS[family](row);
    const columns: [string, number, number][] = [
      ["logpdf", law.logDensity(row.x), logTolerance(row.logpdf)],
      ["cdf", law.cdf(row.x), relative(1e-10, row.cdf)],
      ["logcdf", law.logCdf(row.x), logTailTolerance(row.logcdf)],
      ["logsf", law.logSurvival(row.x), logTailTolerance(row.logsf)],
    ];
    return columns.map(([column, actual, tolerance]) =>
      compareValue(
        `${family}.values[${i}].${column}`,
        row[column],
        actual,
        tolerance * looseness(family, row),
      ),
    );
  });
  const quantiles = (["quantiles", "quantiles_from_log"] as const).flatMap((list) =>
    (table[list] ?? []).map((row, i) => {
      const law = LAWS[family](row);
      const actual =
        list === "quantiles" ? law.quantile(row.p, row.tail) : law.quantileOfLog(row.logp);
      const tolerance = row.quantile === 0 ? 1e-12 : relative(1e-9, row.quantile);
      const allowed = law.support.discrete ? 0 : tolerance * looseness(family, row);
      return compareValue(`${family}.${list}[${i}].quantile`, row.quantile, actual, allowed);
    }),
  );
  return [...values, ...quantiles];
}

function bivariateChecks(family: string, { values }: Table): Check[] {
  return values.flatMap(({ h, k, rho, cdf, logcdf }, i) => [
    compareValue(`${family}.values[${i}].cdf`, cdf, bivariateNormalCdf(h, k, rho), 1e-14),
    compareValue(
      `${family}.values[${i}].logcdf`,
      logcdf,
      bivariateNormalLogCdf(h, k, rho),
      1e-8 * Math.max(1, Math.abs(logcdf)),
    ),
  ]);
}

export function validate(shared: string): Check[] {
  const { families } = readReference<{ families: Record<string, Table> }>(shared, CASE);
  return Object.entries(families).flatMap(([family, table]) =>
    (family === "bivariate_normal" ? bivariateChecks : lawChecks)(family, table),
  );
}
