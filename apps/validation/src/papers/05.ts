// Browne, Steele, Golalizadeh and Green (2009). The tolerances are those that each reference file states.
import { binomial } from "@partialpool/distributions";
import {
  orthogonalColumns,
  personPeriods,
  type SingleSiteOptions,
  singleSite,
} from "@partialpool/multilevel";
import { sum } from "@partialpool/numerics";
import { type Fit, fit, quadrature } from "@partialpool/regression";
import { drawsOf, summarise } from "@partialpool/samplers";
import type { Table } from "@partialpool/tables";
import { type Check, check } from "../check.js";
import { BANGLADESH, BANGLADESH_KEYS, coefficientFigures } from "../multilevel.js";
import { compare, readData } from "../reference.js";

const family = binomial();
const HAZARD = "band + treat";
const HAZARD_KEYS = ["intercept", "dur2to3", "dur4to6", "dur7plus", "treat"];

function monthlyPeriods(shared: string): Table {
  const episodes = readData(shared, "cgd-episodes");
  const { table } = personPeriods(episodes, { duration: "days", event: "event", merge: 30 });
  const band = (t: number): string => (t < 2 ? "1" : t < 4 ? "2-3" : t < 7 ? "4-6" : "7+");
  return table.with("band", Array.from(table.numbers("period"), band));
}

async function validateHazard(shared: string, data: Table): Promise<Check[]> {
  const formulas = {
    glm: `event ~ ${HAZARD}`,
    mixed: `event ~ ${HAZARD} + (1 | patient)`,
    exposure: `cbind(event, exposure - event) ~ ${HAZARD} + (1 | patient)`,
  };
  const figures: [string, number][] = [
    ["rows", data.rows],
    ["events", sum(data.numbers("event"))],
    ["total_exposure", sum(data.numbers("exposure"))],
  ];
  for (const [name, formula] of Object.entries(formulas)) {
    const model = await fit({ data, formula, family, engine: quadrature({ points: 25 }) });
    figures.push(...coefficientFigures(name, model, [...HAZARD_KEYS, "sigma"]));
  }
  return compare(shared, "05-cgd-discrete-hazard", new Map(figures), (key, expected) => {
    if (!key.includes(".")) return 0;
    if (key.startsWith("glm")) return 1e-5;
    return key.includes(".se.") ? 0.02 * expected[key] : 0.002;
  });
}

async function validateOrthogonal(shared: string, survey: Table): Promise<Check[]> {
  const age = survey.numbers("age");
  const children = (label: string): number[] =>
    Array.from(age, (_, i) => Number(String(survey.cell("livch", i)) === label));
  const columns = {
    intercept: age.map(() => 1),
    age,
    age2: age.map((years) => years ** 2),
    urban: survey.numbers("urban"),
    livch1: children("1"),
    livch2: children("2"),
    livch3plus: children("3+"),
  };
  const names = Object.keys(columns);
  const { table, transform } = orthogonalColumns({ ...columns, use: survey.numbers("use") }, names);
  const model = await fit({ data: table, formula: `use ~ 0 + ${names.join(" + ")}`, family });
  const star = names.map((name) => model.parameter(name).estimate);
  const figures = transform.flatMap((row, i): [string, number][] => [
    ...row.map((value, j): [string, number] => [`U[${i + 1},${j + 1}]`, value]),
    [`star.${names[i]}`, star[i]],
    [`original.${names[i]}`, sum(row.map((value, j) => value * star[j]))],
  ]);
  return compare(shared, "05-bangladesh-orthogonal", new Map(figures), () => 1e-5);
}

function posteriorFigures(prior: string, model: Fit, keys: readonly string[]): Map<string, number> {
  const draws = model.draws();
  const series = model.parameters.map(({ name }) => drawsOf(draws, name));
  series.push((series.at(-1) as Float64Array).map((sigma) => sigma ** 2));
  return new Map(
    [...keys, "sigma", "sigma2"].flatMap((key, k) => {
      const { mean, sd } = summarise(series[k]);
      return [[`${prior}.mean.${key}`, mean] as const, [`${prior}.sd.${key}`, sd] as const];
    }),
  );
}

/** Every sampler meets the values of the prior that it implies, with the draws that the file asks for. */
async function validatePosterior(
  shared: string,
  name: string,
  { data, formula, keys }: { data: Table; formula: string; keys: readonly string[] },
  samplers: Readonly<Record<string, SingleSiteOptions>>,
): Promise<Check[]> {
  const checks: Check[] = [];
  for (const [label, options] of Object.entries(samplers)) {
    const engine = singleSite({ chains: 1, draws: 5000, ...options });
    const model = await fit({ data, formula, family, engine });
    const prior = options.expand ? "expanded" : "invgamma";
    const rows = compare(
      shared,
      name,
      posteriorFigures(prior, model, keys),
      (key, expected) => 0.12 * expected[key.replace(".mean.", ".sd.")],
    );
    const least = Math.min(1000, ...model.parameters.map(({ essBulk = 0 }) => essBulk));
    checks.push(
      ...rows
        .filter(({ key }) => key.startsWith(prior))
        .map((row) => ({ ...row, key: `${row.key} (${label})` })),
      check(name, `effective draws, up to 1000 (${label})`, 1000, least, 0),
    );
  }
  return checks;
}

export async function validate(shared: string): Promise<Check[]> {
  const periods = monthlyPeriods(shared);
  const survey = readData(shared, "bangladesh-contraception");
  const hazard = { data: periods, formula: `event ~ ${HAZARD} + (1 | patient)`, keys: HAZARD_KEYS };
  const use = { data: survey, formula: `${BANGLADESH} + (1 | district)`, keys: BANGLADESH_KEYS };
  return [
    ...(await validateHazard(shared, periods)),
    ...(await validateOrthogonal(shared, survey)),
    ...(await validatePosterior(shared, "05-cgd-posterior-priors", hazard, {
      plain: { thin: 36 },
      expanded: { expand: true, orthogonalise: true, thin: 15 },
    })),
    ...(await validatePosterior(shared, "05-bangladesh-posterior", use, {
      centred: { centre: "district", orthogonalise: true, thin: 5 },
      identified: { expand: "identified", orthogonalise: true, thin: 8 },
    })),
  ];
}
