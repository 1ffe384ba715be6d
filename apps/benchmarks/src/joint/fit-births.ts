// Fits the births of a file in a process of its own, so that its peak memory is its own.
import { readFileSync } from "node:fs";
import { fit, reml, ubre } from "@partialpool/regression";
import { readCsv } from "@partialpool/tables";
import { birthsModel } from "./births.js";

const [file, engine] = process.argv.slice(2);
const data = readCsv(readFileSync(file));
const before = process.cpuUsage();
const { warnings, model } = await fit({
  data,
  ...birthsModel(),
  engine: engine === "ubre" ? ubre() : reml(),
});
const { user, system } = process.cpuUsage(before);
if (warnings.length > 0 || model.size !== 524)
  throw new Error(`${model.size} coefficients. ${warnings.join("\n")}`);
console.log(
  JSON.stringify({
    seconds: (user + system) / 1e6,
    megabytes: process.resourceUsage().maxRSS / 1024,
  }),
);
