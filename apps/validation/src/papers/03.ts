// Greengard et al. (2022): posterior moments by quadrature, against independent rules in R.
import { gaussian } from "@partialpool/distributions";
import { mrp } from "@partialpool/mrp";
import { mean } from "@partialpool/numerics";
import { type Fit, fit, moments } from "@partialpool/regression";
import type { Check } from "../check.js";
import { compare, readData } from "../reference.js";

type Entry = readonly [key: string, value: number];

/** `rename` gives the reference's name for each of ours. */
function entriesOf(model: Fit, rename: (name: string) => string): Entry[] {
  return [
    ...[...model.parameters, ...model.groupEffects].flatMap(({ name, estimate, sd }): Entry[] => {
      const key = name === "sigma" ? "sigma_y" : rename(name);
      return [
        [`mean.${key}`, estimate],
        [`sd.${key}`, sd],
      ];
    }),
    ["log_marginal_likelihood", model.moments?.logMarginalLikelihood ?? Number.NaN],
  ];
}

const renamer =
  (names: Readonly<Record<string, string>>) =>
  (name: string): string =>
    names[name] ?? name.replace(/^r_(.*)\[(.*),Intercept\]$/, "$1.$2");

async function rats(shared: string): Promise<Check[]> {
  const table = readData(shared, "rats-growth");
  const weight = table.numbers("weight");
  const model = await fit({
    data: table.with(
      "week",
      table.numbers("day").map((day) => (day - 22) / 7),
    ),
    formula: `I(weight - ${mean(weight)}) ~ 0 + (1 + week || rat)`,
    priors: ["sd ~ normal(0, 10)", "sigma ~ normal(0, 10)"],
    engine: moments(),
  });
  const scales = renamer({ "sd(Intercept|rat)": "sigma_1", "sd(week|rat)": "sigma_2" });
  const entries = entriesOf(model, (name) =>
    scales(name)
      .replace(/^rat\./, "alpha")
      .replace(/^r_rat\[(.*),week\]$/, "beta$1"),
  );
  return compare(shared, "03-rats-two-group", new Map(entries), () => 1e-6);
}

async function schools(shared: string): Promise<Check[]> {
  const table = readData(shared, "apistrat");
  const is = (type: string): number[] =>
    table.toRecords().map(({ stype }) => Number(stype === type));
  // A column of ones takes a prior on the intercept itself, not at the covariates' means.
  const data = {
    y: table.numbers("api00").map((score) => (score - 650) / 100),
    intercept: table.numbers("api00").map(() => 1),
    stypeH: is("H"),
    stypeM: is("M"),
    meals: table.numbers("meals").map((share) => (share - 50) / 30),
    county: table.toRecords().map(({ cname }) => cname),
  };
  const model = await fit({
    data,
    formula: "y ~ 0 + intercept + stypeH + stypeM + meals + (1 | county)",
    priors: [
      "intercept ~ normal(0, 5)",
      "b ~ normal(0, 0.5)",
      "meals ~ normal(0, 2)",
      "sigma ~ normal(0, 2)",
      "sd ~ normal(0, 0.5)",
    ],
    engine: moments(),
  });
  const entries = entriesOf(model, renamer({ "sd(Intercept|county)": "sigma_1" }));
  return compare(shared, "03-api-mixed-scales", new Map(entries), () => 1e-5);
}

async function cces(shared: string): Promise<Check[]> {
  const [survey, population, areas] = ["5k", "poststrat", "states"].map((name) =>
    readData(shared, `cces18-${name}`),
  );
  // Every level with a unit normal prior is a group term whose scale is held at 1.
  const factors = ["eth", "age", "male", "educ"];
  const result = await mrp({
    survey,
    population,
    areas,
    formula: `abortion ~ 0 + I(1) + repvote + (1 | state + ${factors.join(" + ")})`,
    family: gaussian(),
    fixed: Object.fromEntries(factors.map((name) => [`sd(Intercept|${name})`, 1])),
    priors: ["b ~ normal(0, 1)", "sd ~ normal(0, 1)", "sigma ~ normal(0, 1)"],
    engine: moments({ draws: 10 }),
    by: ["state"],
  });
  const rename = renamer({
    "I(1)": "intercept",
    "sd(Intercept|state)": "sigma_1",
    "r_male[-0.5,Intercept]": "sex.female",
    "r_male[0.5,Intercept]": "sex.male",
  });
  const areaEntries = result.estimates.flatMap(({ by, estimate, sd }): Entry[] => {
    const area = by.state ? `state.${by.state}` : "US";
    return [
      [`mrp_mean.${area}`, estimate],
      [`mrp_sd.${area}`, sd],
    ];
  });
  const actual = new Map([...entriesOf(result.fit, rename), ...areaEntries]);
  return compare(shared, "03-cces-mixed", actual, () => 1e-5);
}

export async function validate(shared: string): Promise<Check[]> {
  return [...(await rats(shared)), ...(await schools(shared)), ...(await cces(shared))];
}
