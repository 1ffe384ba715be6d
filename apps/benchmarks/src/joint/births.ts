// Simulated births in the shape of Klein et al. (2018, section 4): each of four predictors has nine
// indicators, two P-splines and a Markov field over 100 counties, which makes 524 coefficients.
import { clayton90, joint } from "@partialpool/copulas";
import { binomial, type Family, gumbelMin, Random } from "@partialpool/distributions";
import { mrf } from "@partialpool/formula";
import type { FitOptions } from "@partialpool/regression";
import { Table } from "@partialpool/tables";

const SIDE = 10;
const SHARES = [0.5, 0.13, 0.3, 0.6, 0.25, 0.15, 0.4, 0.1, 0.2];
const INDICATORS = SHARES.map((_, k) => `z${k + 1}`);
/** For each predictor: its intercept, and the size of its effects. */
const PREDICTORS = [
  [-1.4, 0.2],
  [39.3, 0.25],
  [0.6, 0.08],
  [-0.2, 0.25],
];

const family = (): Family =>
  joint({ margins: [binomial({ link: "probit" }), gumbelMin()], copula: clayton90() });

export function simulateBirths(rows: number): Table {
  const random = new Random(1, "births");
  const law = family();
  const birth = (): object => {
    const z = SHARES.map((share) => Number(random.uniform() < share));
    const age = Math.round(Math.min(Math.max(27 + 6 * random.normal(), 13), 48));
    const gain = 30 + 12 * random.normal();
    const county = random.integer(SIDE * SIDE);
    const values = PREDICTORS.map(([intercept, size], k) => {
      const linear = z.reduce((total, value, j) => total + 0.6 * value * Math.sin(3 * j + k), 0);
      const curves = ((age - 28) / 12) ** 2 * Math.cos(2 * k) + 0.7 * Math.sin(gain / 12 + k);
      const field =
        0.6 * Math.sin((county % SIDE) / 2 + k) * Math.cos(Math.floor(county / SIDE) / 3);
      return law.parameters[k].link.inverse(intercept + size * (linear + curves + field));
    });
    const [low, weeks] = law.jointDistribution?.(values).draw(random) ?? [];
    return {
      low,
      weeks,
      age,
      gain,
      county,
      ...Object.fromEntries(INDICATORS.map((name, j) => [name, z[j]])),
    };
  };
  return Table.from(Array.from({ length: rows }, birth));
}

/** The counties lie on a square grid. */
export function birthsModel(): Omit<FitOptions, "data"> {
  const counties = [...new Array(SIDE * SIDE).keys()];
  const pairs = counties.flatMap((county) => [
    ...(county % SIDE > 0 ? [[county, county - 1]] : []),
    ...(county >= SIDE ? [[county, county - SIDE]] : []),
  ]);
  const neighbours = { from: pairs.map(([from]) => from), to: pairs.map(([, to]) => to) };
  const right = [
    ...INDICATORS,
    's(age, bs = "ps", k = 12)',
    's(gain, bs = "ps", k = 12)',
    "mrf(county)",
  ].join(" + ");
  return {
    formula: ["low", "weeks", "weeks.sigma", "theta"].map((left) => `${left} ~ ${right}`),
    family: family(),
    terms: [mrf({ neighbours })],
  };
}
