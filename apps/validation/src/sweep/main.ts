// Fits random models to awkward data, and lists those that end in a fault.
import { parseArgs } from "node:util";
import { runGuarded } from "./guard.js";
import { randomTrial } from "./random-trial.js";

const { values, positionals } = parseArgs({
  options: {
    from: { type: "string", default: "1" },
    count: { type: "string", default: "1000" },
    all: { type: "boolean" },
  },
  allowPositionals: true,
});
const seeds =
  positionals.length > 0
    ? positionals.map(Number)
    : Array.from({ length: Number(values.count) }, (_, k) => Number(values.from) + k);

const counts = { fit: 0, warning: 0, refusal: 0, fault: 0, cpuSeconds: 0 };
for await (const outcome of runGuarded(seeds.map(randomTrial))) {
  counts[outcome.end]++;
  counts.cpuSeconds += outcome.cpuSeconds;
  if (outcome.end === "fault" || values.all) console.log(JSON.stringify(outcome));
}
console.log(JSON.stringify({ ...counts, cpuSeconds: Math.round(counts.cpuSeconds) }));
process.exitCode = counts.fault > 0 ? 1 : 0;
