// Two binary outcomes with copula links, and a classifier for the rarer one (Handi 2026), on California's schools.
import { frank, gaussianCopula, gumbel } from "@partialpool/copulas";
import { binaryCopula, chooseAsymmetry } from "@partialpool/joint-models";
import { credit, survey } from "./schools.js";

const data = survey
  .with(
    "missed",
    survey.toRecords().map((school) => Number(school.met_target === "No")),
  )
  .with(
    "low",
    survey.numbers("score").map((score) => Number(score < 600)),
  );
const link = [gaussianCopula(), frank(), gumbel()];

const model = binaryCopula({
  data,
  formula: ["missed ~ meals", "low ~ meals"],
  link,
  bootstrap: 100,
});
console.log(credit);
console.table(model.links, ["response", "family", "aic", "logisticAic"]);
console.table(model.patterns.shares);
console.log("Where 80% of pupils have subsidised meals:");
console.table(model.probabilities([{ meals: 80 }])[0]);

const { tau, scores } = chooseAsymmetry({ data, formula: "low ~ meals", link });
console.log(`The best cross-validated F1 is ${scores.f1.toFixed(2)}, at tau ${tau}.`);
