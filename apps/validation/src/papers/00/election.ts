import { binomial } from "@partialpool/distributions";
import { baseline, poststratify, rake, type Scorable, sampleMeans, score } from "@partialpool/mrp";
import { em, fit } from "@partialpool/regression";
import type { Table } from "@partialpool/tables";
import { asText } from "@partialpool/tables/internal";
import { type Check, check } from "../../check.js";
import { compare, readData } from "../../reference.js";

type Entry = readonly [key: string, value: number];

const DEMOGRAPHICS = "bush ~ region + female * black + age * edu";
const MARGINS = [["region"], ["female", "black"], ["age", "edu"]];
const OPTIONS = { count: "N", by: [[], ["state"]], level: 0.5 };

const byState = (
  prefix: string,
  estimates: readonly Scorable[],
  value = ({ estimate }: Scorable): number => estimate,
): Entry[] =>
  estimates.map((estimate) => [`${prefix}.${estimate.by.state ?? "US"}`, value(estimate)]);

const atMedians = (estimates: readonly Scorable[]): Scorable[] =>
  estimates.map((estimate) => ({ ...estimate, estimate: estimate.median ?? estimate.estimate }));

function scores(prefix: string, estimates: readonly Scorable[], truth: Table): Entry[] {
  const { meanAbsoluteError, meanWidth, coverage, subgroups } = score(estimates, truth, {
    column: "result",
  });
  return [
    [`${prefix}mae`, meanAbsoluteError],
    [`${prefix}mean_iqr`, meanWidth],
    [`${prefix}inside_50`, Math.round(coverage * subgroups)],
  ];
}

export async function validateElection(shared: string): Promise<Check[]> {
  const [polls, census, truth] = ["election88", "election88-census", "election88-table1"].map(
    (name) => readData(shared, name),
  );
  const states = asText(truth.column("state")).levels;
  const inStates = (table: Table): Table =>
    table.filter((row) => states.includes(String(table.cell("state", row))));
  const survey = inStates(polls.filter((row) => polls.cell("bush", row) !== null));
  const population = inStates(census);

  const regional = await fit({
    data: survey,
    formula: `${DEMOGRAPHICS} + (1 | gr(state, by = region))`,
    family: binomial(),
    engine: em(),
  });
  const common = await regional.refit({ formula: `${DEMOGRAPHICS} + (1 | state)` });
  const { estimates } = poststratify(regional, population, OPTIONS);
  const byEm = new Map([
    ...regional.parameters.map(
      ({ name, estimate }): Entry => [
        `beta.${name}`.replace(/^beta\.sd\(Intercept:region(.*)\|state\)$/, "tau.$1"),
        estimate,
      ],
    ),
    ...byState("mrp", estimates),
    ...byState("iqr", estimates, ({ lower, upper }) => Number(upper) - Number(lower)),
    ...scores("", atMedians(estimates), truth),
    ["common.tau", common.parameter("sd(Intercept|state)").estimate],
    ...byState("common.mrp", poststratify(common, population, OPTIONS).estimates),
  ]);

  const methods = {
    raw: sampleMeans(survey, { outcome: "bush", by: OPTIONS.by }),
    rake: (await baseline("raking", regional, population, { ...OPTIONS, margins: MARGINS }))
      .estimates,
    unsmoothed: (await baseline("no-pooling", regional, population, OPTIONS)).estimates,
    no_state: (await baseline("complete-pooling", regional, population, OPTIONS)).estimates,
    hierarchical: estimates,
  };
  const tabulate = (view: (own: readonly Scorable[]) => readonly Scorable[]): Entry[] =>
    Object.entries(methods).flatMap(([name, own]) => [
      ...byState(name, view(own)),
      ...scores(`${name}.`, view(own), truth),
    ]);
  const { weights, effectiveSampleSize } = rake(survey, population, {
    margins: MARGINS,
    count: "N",
  });
  const classical = new Map([
    ...tabulate((own) => own),
    ["rake.weight_min", Math.min(...weights)],
    ["rake.weight_max", Math.max(...weights)],
    ["rake.kish_ess", effectiveSampleSize],
  ]);
  const published = new Map(tabulate(atMedians));
  const errors = Object.keys(methods).map((name) => Number(published.get(`${name}.mae`)));

  return [
    ...compare(
      shared,
      "00-election88-classical",
      classical,
      (key, expected) => 1e-5 * expected[key],
    ),
    ...compare(shared, "00-election88-em", byEm, (key, expected) =>
      key.includes("iqr")
        ? 0.1 * expected[key]
        : key === "mae"
          ? 0.001
          : key === "inside_50"
            ? 2
            : 1e-4,
    ),
    ...compare(shared, "00-election88-published", published, (key, expected) =>
      key.endsWith("iqr") ? 0.25 * expected[key] : key.endsWith("inside_50") ? 5 : 0.007,
    ),
    check(
      "00-election88-published",
      "hierarchical.mae is the smallest",
      Math.min(...errors),
      Number(published.get("hierarchical.mae")),
      0,
    ),
  ];
}
