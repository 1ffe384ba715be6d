// Frees, Bolancé, Guillen and Valdez (2019): pairwise likelihood and GMM, with and without dropout.
import { binomial, tweedie } from "@partialpool/distributions";
import {
  type EstimatedMargin,
  type LongitudinalFit,
  type LongitudinalOptions,
  longitudinalCopula,
} from "@partialpool/joint-models";
import { sum } from "@partialpool/numerics";
import type { Table } from "@partialpool/tables";
import type { Check } from "../check.js";
import { compare, type Expected, readData } from "../reference.js";

type Values = [string, number][];

/** The reference's names for a margin's parameters, in their order. */
function marginValues(
  prefix: string,
  fit: LongitudinalFit,
  keys: readonly string[],
  response?: string,
): Values {
  const { parameters } = fit.margin(response);
  return keys.map((key, j) => [`${prefix}.${key}`, parameters[j].estimate]);
}

/** Both estimators of a single serial parameter. */
async function serialValues(
  prefix: string,
  options: LongitudinalOptions,
  margin: readonly string[],
): Promise<Values> {
  const pl = await longitudinalCopula(options);
  const gmm = await longitudinalCopula({ ...options, method: "gmm" });
  const values: Values = [
    ...Object.entries({ pl, gmm }).flatMap(
      ([
        method,
        {
          parameters: [{ estimate, sd }],
        },
      ]): Values => [
        [`${method}.rho`, estimate],
        [`${method}.se`, sd],
      ],
    ),
    ["n", pl.clusters],
    ["pl.loglik", pl.compositeLogLik],
    ["gmm.J", Number(gmm.overidentification?.statistic)],
    ["gmm.df", Number(gmm.overidentification?.df)],
  ];
  return [
    ...marginValues("margin", pl, margin),
    ...values.map(([key, value]): Values[0] => [prefix + key, value]),
  ];
}

const CLAIM_KEYS = ["intercept", "log_cover", "lndeduct", "phi"];
const FUND = { cluster: "id", time: "year", clamp: 1e-5 };

const claims = (line: string): EstimatedMargin => ({
  formula: `claim_${line} ~ log(cover_${line}) + lndeduct_${line}`,
  family: tweedie(),
  fixed: { nu: 1.67 },
});

/** For a row: whether its policyholder has all these lines in a year. */
function coverOf(fund: Table, lines: readonly string[]): (row: number, year: number) => boolean {
  const [ids, years] = [fund.numbers("id"), fund.numbers("year")];
  const covers = lines.map((line) => fund.numbers(`cover_${line}`));
  const held = new Set(
    Array.from(ids, (id, row) => covers.every((cover) => cover[row] > 0) && `${id} ${years[row]}`),
  );
  return (row, year) => held.has(`${ids[row]} ${year}`);
}

const YEARS = [2006, 2007, 2008, 2009, 2010];

async function dropoutValues(fund: Table): Promise<Values> {
  const covered = coverOf(fund, ["bc", "im"]);
  const years = fund.numbers("year");
  const data = fund
    .with(
      "lapse",
      years.map((year, row) => Number(!covered(row, year + 1))),
    )
    .with(
      "t",
      years.map((year) => year - 2005),
    )
    .filter(
      (row) => years[row] < 2010 && YEARS.every((year) => year > years[row] || covered(row, year)),
    );
  const dropout = { formula: "lapse ~ t + log(cover_bc)", family: binomial() };
  const options = { ...FUND, data, dropout, margins: [claims("bc"), claims("im")] };
  const tri = await longitudinalCopula(options);
  const clustered = await longitudinalCopula({ ...options, errors: "subjects" });
  const pairwise = await longitudinalCopula({ ...options, method: "pairwise" });
  return [
    ["rows", tri.rowsUsed],
    ["ids", tri.clusters],
    ["lapses", sum(data.numbers("lapse"))],
    ["tri.loglik", tri.compositeLogLik],
    ...marginValues("lapse", tri, ["intercept", "t", "log_cover"], "lapse"),
    ...["bc", "im"].flatMap((line) => marginValues(line, tri, CLAIM_KEYS, `claim_${line}`)),
    ...["lapse_bc", "lapse_im", "bc_im"].flatMap(
      (pair, j): Values => [
        [`pairwise.${pair}`, pairwise.parameters[j].estimate],
        [`tri.${pair}`, tri.parameters[j].estimate],
        [`tri.se.${pair}`, tri.parameters[j].sd],
        [`tri.se_cluster.${pair}`, clustered.parameters[j].sd],
      ],
    ),
  ];
}

function toleranceOf(correlation: number, relative: number, logLik: number) {
  return (key: string, expected: Expected): number => {
    if (/\.(se|J)/.test(key)) return relative * expected[key];
    if (key.endsWith("phi")) return 1e-3 * expected[key];
    if (key.endsWith("loglik")) return logLik;
    return /^(pairwise|tri)\.|rho$/.test(key) ? correlation : 1e-4;
  };
}

export async function validate(shared: string): Promise<Check[]> {
  const fund = readData(shared, "lgpif");
  const covered = coverOf(fund, ["bc"]);
  const data = fund.filter((row) => YEARS.every((year) => covered(row, year)));
  const serial = await serialValues("", { ...FUND, data, margins: [claims("bc")] }, CLAIM_KEYS);
  const wheeze = {
    data: readData(shared, "ohio-wheeze"),
    cluster: "id",
    time: "age",
    margins: [{ formula: "resp ~ age + smoke", family: binomial({ link: "probit" }) }],
  };
  const keys = ["intercept", "age", "smoke"];
  const binary = [
    ...(await serialValues("cs.", { ...wheeze, serial: "exchangeable" }, keys)),
    ...(await serialValues("ar1.", wheeze, keys)),
  ];
  const ofFund = toleranceOf(1e-3, 0.02, 0.02);
  return [
    ...compare(shared, "22-lgpif-tweedie-gmm", new Map(serial), ofFund),
    ...compare(shared, "22-lgpif-dropout", new Map(await dropoutValues(fund)), ofFund),
    ...compare(shared, "22-ohio-binary-gmm", new Map(binary), toleranceOf(1e-4, 0.01, 0.01)),
  ];
}
