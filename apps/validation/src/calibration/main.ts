import { parseArgs } from "node:util";
import type { Calibration } from "@partialpool/inference";
import { calibrateWalk } from "./control.js";
import { runStudy, STUDIES } from "./studies.js";

const { values } = parseArgs({
  options: {
    replicates: { type: "string", default: "500" },
    study: { type: "string", default: "" },
  },
});
const replicates = Number(values.replicates);

function print(name: string, covers: string, { parameters, p }: Calibration): void {
  const worst = parameters.reduce((a, b) => (b.p < a.p ? b : a));
  const cells = [
    name,
    covers,
    parameters.length,
    `\`${worst.name.replaceAll("|", "\\|")}\``,
    p.toPrecision(2),
  ];
  console.log(`| ${cells.join(" | ")} |`);
}

console.log(
  `${replicates} replicates\n\n| Model | Tests | Quantities | Least uniform | p |\n|---|---|--:|---|--:|`,
);
for (const study of STUDIES.filter(({ name }) => name.includes(values.study)))
  print(study.name, study.covers, await runStudy(study, replicates));
print(
  "control",
  "a random walk in log σ without its Jacobian, which must fail",
  await calibrateWalk(replicates, { jacobian: false }),
);
