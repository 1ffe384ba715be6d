// Browne, Steele, Golalizadeh and Green (2009): a multilevel discrete-time hazard, and what centring,
// orthogonal predictors and parameter expansion do for the single-site sampler, beside the mcmc engine.
import { infectionEpisodes } from "@partialpool/datasets";
import { binomial } from "@partialpool/distributions";
import {
  chainDiagnostics,
  personPeriods,
  type SingleSiteOptions,
  singleSite,
} from "@partialpool/multilevel";
import { type Engine, fit, mcmc } from "@partialpool/regression";
import { displayText, readCsv } from "@partialpool/tables";

const draws = Number(process.argv[2] ?? 1500);
const { table: data } = personPeriods(readCsv(infectionEpisodes.csv), {
  duration: "days",
  event: "infection",
  merge: 30,
});
const formula =
  "cbind(infection, exposure - infection) ~ log(period) + I(log(period)^2) + treated + (1 | patient)";

const variants: Record<string, SingleSiteOptions> = {
  plain: {},
  centred: { centre: "patient" },
  orthogonal: { orthogonalise: true },
  expanded: { expand: true },
  "orthogonal, expanded": { orthogonalise: true, expand: true },
  "all three": { centre: "patient", orthogonalise: true, expand: true },
};
const engines = Object.entries(variants).map(([name, options]): [string, Engine] => [
  name,
  singleSite({ chains: 1, draws, thin: 4, ...options }),
]);
engines.push(["mcmc", mcmc({ chains: 1, draws })]);

const rows: string[][] = [];
let names: string[] = [];
for (const [label, engine] of engines) {
  const before = process.cpuUsage();
  const model = await fit({ data, formula, family: binomial(), engine });
  const seconds = process.cpuUsage(before).user / 1e6;
  names = model.parameters.map(({ name }) => name);
  const rates = chainDiagnostics(model.draws(), { names, seconds }).map(({ essPerSecond = 0 }) =>
    essPerSecond.toFixed(0),
  );
  rows.push([label, ...rates, model.parameter("sd(Intercept|patient)").estimate.toFixed(2)]);
}

console.log(`Data: ${infectionEpisodes.credit}. ${data.rows} patient-months.\n${formula}\n`);
console.log("Effective draws per CPU second, tuning and summaries included:\n");
console.log(displayText({ header: ["sampler", ...names, "mean sd"], rows }));
console.log(
  "\nExpansion changes the prior of the patients' sd, and mcmc has its own, so its mean moves.",
);
