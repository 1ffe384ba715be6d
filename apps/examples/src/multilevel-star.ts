// Structured additive regression on several levels (Lang et al. 2014): schools' scores, with each
// county's level explained by its mean poverty. It repeats the paper's comparison of mixing.
import { schoolPopulation } from "@partialpool/datasets";
import { splitGroupEffect, termMixing } from "@partialpool/inference";
import { fit, mcmc } from "@partialpool/regression";
import { groupBy, readCsv, sumBy } from "@partialpool/tables";

const schools = readCsv(schoolPopulation.csv);
const counties = groupBy(schools, ["county"]);
const [totals, counts] = [sumBy(counties, schools.numbers("meals")), sumBy(counties)];
const data = schools.with(
  "county_meals",
  Float64Array.from(counties.codes, (g) => totals[g] / counts[g]),
);
const formula = [
  'score ~ type + s(meals, bs = "ps") + (1 | county)',
  '(1 | county) ~ s(county_meals, bs = "ps", k = 6)',
];

console.log(`Data: ${schoolPopulation.credit}.`);
for (const hierarchical of [false, true]) {
  const model = await fit({
    data,
    formula,
    engine: mcmc({ sampler: "blocks", hierarchical, chains: 1, draws: 200 }),
  });
  const { sweep } = model.sampler?.movesPerDraw ?? {};
  console.log(
    `\n${hierarchical ? "Hierarchical" : "Flattened"}: the largest autocorrelation after ${sweep} sweeps`,
  );
  for (const { term, autocorrelations } of termMixing(model, { lags: [1] }))
    console.log(`  ${term.padEnd(20)}${autocorrelations[0].largest.toFixed(2)}`);
  if (!hierarchical) continue;
  console.log("\nThe level of Fresno, part by part");
  for (const { level, part, estimate, sd } of splitGroupEffect(model, "county"))
    if (level === "Fresno")
      console.log(`  ${part.padEnd(20)}${estimate.toFixed(1)} ± ${sd.toFixed(1)}`);
}
