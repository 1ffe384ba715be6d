// Busing, Meijer and Van der Leeden (2005): with 18 people, intervals from resampling. First as an
// input file of MLA, and then for a fit from a formula.
import { sleepStudy } from "@partialpool/datasets";
import { bootstrap } from "@partialpool/inference";
import { mla } from "@partialpool/multilevel";
import { fit, ml, parameterTable } from "@partialpool/regression";
import { displayText, readCsv } from "@partialpool/tables";

const input = `/TITLE
  Reaction times under short sleep
/DATA
  file = sleep.dat  % reaction time, day, person
  variables = 3
  id2 = 3
/MODEL
  b1 = g1 + u1
  b2 = g2 + u2
  v1 = b1 + b2*v2 + e
/SIMULATION
  kind = bootstrap
  method = cases
  resample = 2
  replications = 1000
  boundary = keep
/INTERVAL
  kind = bias-corrected
/PLOT
  histograms = u2*u2
/END`;
const [, ...cases] = sleepStudy.csv.replaceAll(",", " ").split("\n");
console.log(`Data: ${sleepStudy.credit}.\n\n${mla(input).run(cases.join("\n")).report}`);

const model = await fit({
  data: readCsv(sleepStudy.csv),
  formula: "Reaction ~ Days + (Days | Subject)",
  engine: ml(),
});
const { parameters, replicates } = await bootstrap(model, {
  method: "cases",
  interval: "bias-corrected",
});
console.log(
  `The same from a formula, with ${replicates.singular} of ${replicates.done} replicates singular:\n`,
);
console.log(displayText(parameterTable(parameters)));
