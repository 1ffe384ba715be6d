// The parametric bootstrap and 25-point quadrature beside lme4, in CPU seconds on one thread.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { childImmunisation, sleepStudy } from "@partialpool/datasets";
import { binomial } from "@partialpool/distributions";
import { bootstrap } from "@partialpool/inference";
import { fit, ml, quadrature } from "@partialpool/regression";
import { readCsv } from "@partialpool/tables";
import { type Comparison, runR, type SuiteOptions } from "../suite.js";

const REPLICATES = 1000;

/** The time of the compiler's and the collector's threads counts too. */
async function timed<Result>(task: () => Promise<Result>): Promise<[number, Result]> {
  const before = process.cpuUsage();
  const result = await task();
  const { user, system } = process.cpuUsage(before);
  return [(user + system) / 1e6, result];
}

function peerOn(csv: string, task: string, formula: string): { seconds: number; value: number } {
  const folder = mkdtempSync(join(tmpdir(), "multilevel-"));
  try {
    writeFileSync(join(folder, "rows.csv"), csv);
    return runR("multilevel.R", task, join(folder, "rows.csv"), formula, `${REPLICATES}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function bootstraps(): Promise<Comparison[]> {
  const formula = "Reaction ~ Days + (Days | Subject)";
  const peer = peerOn(sleepStudy.csv, "bootstrap", formula);
  const model = await fit({ data: readCsv(sleepStudy.csv), formula, engine: ml() });
  const rows: Comparison[] = [];
  for (const call of ["first", "second"]) {
    const [seconds, { parameters }] = await timed(() =>
      bootstrap(model, { replicates: REPLICATES }),
    );
    if (!(Math.abs(parameters[1].sd / peer.value - 1) < 0.1))
      throw new Error(`The slope's errors differ: ${parameters[1].sd} against ${peer.value}.`);
    const task = `${REPLICATES} parametric replicates of the sleep study, ${call} call`;
    rows.push({
      task,
      unit: "CPU s",
      ours: seconds,
      peer: "bootMer",
      theirs: peer.seconds,
      better: "lower",
    });
  }
  return rows;
}

/** Both sides count at their best of three. */
async function quadratureOf(name: string, csv: string, formula: string): Promise<Comparison> {
  const peer = peerOn(csv, "quadrature", formula);
  const options = {
    data: readCsv(csv),
    formula,
    family: binomial(),
    engine: quadrature({ points: 25 }),
  };
  let ours = Number.POSITIVE_INFINITY;
  for (let call = 0; call < 3; call++) {
    const [seconds, { logLik }] = await timed(() => fit(options));
    if (!(Math.abs(Number(logLik) - peer.value) < 1e-3))
      throw new Error(`The log-likelihoods differ: ${logLik} against ${peer.value}.`);
    ours = Math.min(ours, seconds);
  }
  const task = `25-point quadrature, ${name}`;
  return {
    task,
    unit: "CPU s",
    ours,
    peer: "glmer(nAGQ = 25)",
    theirs: peer.seconds,
    better: "lower",
  };
}

export async function run({ shared }: SuiteOptions): Promise<Comparison[]> {
  const rows = await bootstraps();
  for (const group of ["community", "mother"]) {
    const formula = `immunised ~ over_two + rural + (1 | ${group})`;
    rows.push(await quadratureOf(`children by ${group}`, childImmunisation.csv, formula));
  }
  if (!shared) return rows;
  // With a continuous covariate, few rows repeat.
  const survey = readFileSync(join(shared, "data", "bangladesh-contraception.csv"), "utf8");
  const formula = "use ~ I(age / 10) + I((age / 10)^2) + urban + livch + (1 | district)";
  return [...rows, await quadratureOf("contraception by district", survey, formula)];
}
