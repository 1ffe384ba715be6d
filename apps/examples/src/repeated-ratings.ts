// An ordered outcome seen on several days (Kurada 2011): reaction times under short sleep, in three grades.
import { sleepStudy } from "@partialpool/datasets";
import { correlationBounds, ordinalCopula, ordinalGee } from "@partialpool/joint-models";
import { readCsv } from "@partialpool/tables";

const times = readCsv(sleepStudy.csv);
const levels = ["quick", "fair", "slow"];
const data = times.with(
  "grade",
  Array.from(times.numbers("Reaction"), (ms) => levels[Number(ms > 270) + Number(ms > 320)]),
);
const options = { data, formula: "grade ~ Days", levels, cluster: "Subject", time: "Days" };

console.log(sleepStudy.credit);
const serial = ordinalCopula({ ...options, correlation: "ar1" });
console.table(serial.parameters);
console.log("AIC:", { ar1: serial.aic, exchangeable: ordinalCopula(options).aic });

const gee = ordinalGee(options);
console.log("The odds ratio of a day, by GEE:", gee.oddsRatios, gee.warnings);

const margins = serial
  .probabilities({ Days: [0, 9] })
  .map((day) => day.map(({ estimate }) => estimate));
console.log("Possible correlations of the first day with the last:", correlationBounds(margins));
