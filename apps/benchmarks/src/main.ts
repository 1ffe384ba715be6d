import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import type { Suite } from "./suite.js";

const suites = readdirSync(new URL("suites", import.meta.url))
  .filter((file) => file.endsWith(".js"))
  .map((file) => file.slice(0, -".js".length));
const { values, positionals } = parseArgs({
  options: { shared: { type: "string" } },
  allowPositionals: true,
});
if (positionals.length === 0 || positionals.some((name) => !suites.includes(name))) {
  console.error(`Usage: benchmark.js SUITE… [--shared FOLDER]\nSuites: ${suites.join(", ")}`);
  process.exit(2);
}

const figure = (value: number): string => String(Number(value.toPrecision(3)));
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
console.log("| Task | Unit | Ours | Peer | Peer's | Times better |\n|---|---|--:|---|--:|--:|");
for (const name of positionals) {
  const suite: Suite = await import(`./suites/${name}.js`);
  for (const { task, unit, ours, peer, theirs, better } of await suite.run(values)) {
    const ratio = better === "lower" ? theirs / ours : ours / theirs;
    console.log(
      `| ${[task, unit, figure(ours), peer, figure(theirs), figure(ratio)].join(" | ")} |`,
    );
  }
}
