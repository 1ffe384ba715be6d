// Bayesian transformation models (Carlan and Kneib 2022) for simulated citations with too many zeros.
import { NegativeBinomial, Random } from "@partialpool/distributions";
import { fitTransformation } from "@partialpool/transformation-models";

const random = new Random(1);
const data = Array.from({ length: 600 }, () => {
  const [claims, foreign] = [random.uniform(), random.integer(2)];
  const cited = new NegativeBinomial({ mu: Math.exp(1.2 + claims), sigma: 0.3 }).draw(random);
  return { claims, foreign, citations: random.uniform() < 0.1 + 0.3 * foreign ? 0 : cited };
});

const shift = "citations ~ claims + foreign";
for (const formula of [[shift], [shift, "zero ~ foreign"]]) {
  const model = await fitTransformation({ data, formula, outcome: "count", chains: 2, draws: 300 });
  console.log(`${formula.join("; ")}: WAIC ${(-2 * model.waic().elpd.estimate).toFixed(0)}`);
  for (const { value, observed, expected } of model.rootogram().slice(0, 3))
    console.log(`  ${value} citations: ${observed} seen, ${expected.toFixed(0)} expected`);
  const [none] = model.predict([{ claims: 0.5, foreign: 1 }], { type: "density", at: 0 });
  console.log(
    `  P(none | foreign) ${none.estimate.toFixed(2)} (${none.lower.toFixed(2)} to ${none.upper.toFixed(2)})`,
  );
}
