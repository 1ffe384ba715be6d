// The peer of the large-survey suite, in a process of its own so that its memory can be measured.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mrp } from "@partialpool/mrp";
import { ml } from "@partialpool/regression";
import { readCsv } from "@partialpool/tables";

const [folder, formula] = process.argv.slice(2);
const [survey, population, areas] = ["survey", "cells", "states"].map((name) =>
  readCsv(readFileSync(join(folder, `${name}.csv`))),
);
const { estimates } = await mrp({
  survey,
  population,
  areas,
  formula,
  by: ["state"],
  engine: ml(),
});
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
console.log(
  JSON.stringify({
    estimates: estimates.map(({ estimate }) => estimate),
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
  }),
);
