import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "@partialpool/distributions";
import { ordinalCopula, ordinalGee } from "@partialpool/joint-models";
import { Table, writeCsv } from "@partialpool/tables";
import { type Comparison, runR } from "../suite.js";

/** Five visits with a latent correlation of ½. A continuous covariate keeps subjects from merging. */
function visits(subjects: number): Table {
  const random = new Random(1, "visits");
  const rows = Array.from({ length: subjects }, (_, id) => {
    const own = random.normal();
    return [1, 2, 3, 4, 5].map((visit) => {
      const [x, active] = [random.normal(), id % 2];
      const latent = 0.4 * x + 0.3 * active + Math.SQRT1_2 * (own + random.normal());
      const high = Number(latent > 0.6);
      return { id, visit, x, active, high, y: high + Number(latent > -0.4) };
    });
  });
  return Table.from(rows.flat());
}

function seconds(task: () => unknown): number {
  const before = process.cpuUsage();
  task();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

export function run(): Comparison[] {
  const [small, large] = [visits(1000), visits(10_000)];
  const tiny = visits(200);
  const folder = mkdtempSync(join(tmpdir(), "visits-"));
  let peer: Record<"exchangeable" | "ar1" | "clmm", number>;
  try {
    writeFileSync(join(folder, "visits.csv"), writeCsv(large));
    peer = runR("repeated-outcomes.R", join(folder, "visits.csv"));
  } finally {
    rmSync(folder, { recursive: true });
  }
  const panel = { cluster: "id", time: "visit", formula: "y ~ x + active + visit" };
  const row = (task: string, ours: number, name: string, theirs: number): Comparison => ({
    task,
    unit: "CPU s",
    ours,
    peer: name,
    theirs,
    better: "lower",
  });
  return (["exchangeable", "ar1"] as const).flatMap((correlation) => {
    const binary = { ...panel, formula: "high ~ x + active + visit", data: large, correlation };
    const [, gee] = [0, 1, 2].map(() => seconds(() => ordinalGee(binary))).sort((a, b) => a - b);
    const [few, many] = [small, large].map((data) =>
      seconds(() => ordinalCopula({ ...panel, data, correlation, link: "probit" })),
    );
    return [
      row(
        `Binary GEE, ${correlation}, 10,000 subjects, median of 3`,
        gee,
        "geepack::geese",
        peer[correlation],
      ),
      row(`Likelihood, ${correlation}, 10,000 subjects`, many, "ten times ours on 1,000", 10 * few),
      ...(correlation === "ar1"
        ? []
        : [
            row(
              "Likelihood, exchangeable, 200 subjects",
              seconds(() => ordinalCopula({ ...panel, data: tiny, link: "probit" })),
              "ordinal::clmm",
              peer.clmm,
            ),
          ]),
    ];
  });
}
