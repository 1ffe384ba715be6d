// Browne, Draper, Goldstein and Rasbash (2002): do boys, and weak readers, vary more within schools?
import { londonExam } from "@partialpool/datasets";
import { varianceModel } from "@partialpool/multilevel";
import { parameterTable } from "@partialpool/regression";
import { displayText, readCsv } from "@partialpool/tables";

// The paper's model 5.
const model = {
  data: readCsv(londonExam.csv),
  formula: "score ~ reading + girl + (reading | school)",
  level1: "reading + girl",
  omit: ["var(reading)", "cov(Intercept,girl)"],
};
const pupils = [0, 1].flatMap((girl) => [-2, 0, 2].map((reading) => ({ girl, reading })));

console.log(`Data: ${londonExam.credit}.`);
for (const settings of [{ engine: "reml" }, { engine: "mcmc", chains: 2, thin: 1 }] as const) {
  const fitted = await varianceModel({ ...model, ...settings });
  const variances = fitted.variances(pupils).rows.map((row, k) => ({
    name: `variance of ${pupils[k].girl ? "girls" : "boys"} at ${pupils[k].reading}`,
    ...row,
  }));
  console.log(
    `\n${fitted.engine}\n${displayText(parameterTable([...fitted.parameters, ...variances]))}`,
  );
  for (const warning of fitted.warnings) console.log(warning);
}
