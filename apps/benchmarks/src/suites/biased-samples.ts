// Accuracy, not speed: 200 biased samples of California's 6,194 schools, whose county means are known.
import { Random } from "@partialpool/distributions";
import {
  cellsFromMicrodata,
  type MrpResult,
  mrp,
  poststratify,
  sampleMeans,
} from "@partialpool/mrp";
import { mean, sum } from "@partialpool/numerics";
import { type Engine, mcmc, moments, vb } from "@partialpool/regression";
import { join, Table } from "@partialpool/tables";
import type { Comparison, SuiteOptions } from "../suite.js";
import { dataTable } from "../survey-data.js";

const [SAMPLES, EXPECTED_SIZE, LEVEL] = [200, 500, 0.9];
/** Counties of at least this many schools are also scored apart. */
const LARGE = 100;
const TERMS = "stype + band + county_meals + (1 | cname)";
const CASES: readonly (readonly [outcome: string, engine: (seed: number) => Engine])[] = [
  ["api00", (seed) => moments({ seed, draws: 1000 })],
  ["sch.wide", (seed) => mcmc({ seed, chains: 1, draws: 1000, threads: 1 })],
  ["sch.wide", (seed) => vb({ seed, draws: 1000 })],
];

/** The chance of answering falls sevenfold from the richest school to the poorest, and doubles beyond elementary school. */
function chancesOf(schools: Table): Float64Array {
  const odds = schools
    .numbers("meals")
    .map((meals, i) => Math.exp(-meals / 50) * (schools.cell("stype", i) === "E" ? 1 : 2));
  const total = sum(odds);
  return odds.map((own) => (EXPECTED_SIZE * own) / total);
}

/** `finite` are the same fits' estimates for the counties' very schools. */
function comparisons(
  task: string,
  results: readonly MrpResult[],
  finite: MrpResult["estimates"],
): Comparison[] {
  const errors = ["raw", "raking"].map((method): Comparison => {
    const scores = results.flatMap(({ scores: own }) => own.filter((one) => one.method === method));
    return {
      task: `${task}: sampled counties`,
      unit: "mean absolute error",
      ours: mean(scores.map(({ mrpError }) => mrpError)),
      peer: method,
      theirs: mean(scores.map(({ meanAbsoluteError }) => meanAbsoluteError)),
      better: "lower",
    };
  });
  const counties = results.flatMap(({ estimates }) => estimates.filter(({ by }) => by.cname));
  const sets = {
    "all counties": counties,
    "large counties": counties.filter(({ population }) => population >= LARGE),
    "all counties, finite population": finite,
  };
  const coverages = Object.entries(sets).map(
    ([name, own]): Comparison => ({
      task: `${task}: ${name}`,
      unit: "coverage",
      ours: mean(
        own.map(({ lower, upper, truth = Number.NaN }) => Number(lower <= truth && truth <= upper)),
      ),
      peer: "nominal",
      theirs: LEVEL,
      better: "higher",
    }),
  );
  return [...errors, ...coverages];
}

export async function run(options: SuiteOptions): Promise<Comparison[]> {
  const all = dataTable(options, "apipop");
  const schools = all.with(
    "band",
    Array.from(all.numbers("meals"), (meals) => `meals${Math.min(Math.floor(meals / 20), 4)}`),
  );
  const countyMeans = (outcome: string, name: string): object[] =>
    sampleMeans(schools, { outcome, by: ["cname"] }).map(({ by, estimate }) => ({
      ...by,
      [name]: estimate,
    }));
  const population = cellsFromMicrodata(schools, { by: ["cname", "stype", "band"] });
  const areas = countyMeans("meals", "county_meals");
  const chances = chancesOf(schools);
  const found: Comparison[] = [];
  for (const [outcome, engineOf] of CASES) {
    const results: MrpResult[] = [];
    const finite: MrpResult["estimates"][number][] = [];
    for (let seed = 1; seed <= SAMPLES; seed++) {
      const random = new Random(seed, "biased sample");
      const result = await mrp({
        population,
        areas,
        level: LEVEL,
        by: ["cname"],
        baselines: ["raking"],
        survey: schools.filter((i) => random.uniform() < chances[i]),
        formula: `${outcome} ~ ${TERMS}`,
        engine: engineOf(seed),
        truth: countyMeans(outcome, "truth"),
      });
      results.push(result);
      const settings = { by: ["cname"], level: LEVEL, finitePopulation: true };
      const { estimates } = poststratify(result.fit, join(population, Table.from(areas)), settings);
      finite.push(...estimates.map((own, g) => ({ ...own, truth: result.estimates[g + 1].truth })));
    }
    found.push(...comparisons(`${outcome} by ${results[0].fit.engine}`, results, finite));
  }
  return found;
}
