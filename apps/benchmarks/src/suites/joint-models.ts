// A copula regression of the size of Klein et al. (2018), and a smaller one beside mgcv's fits of its margins alone.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeCsv } from "@partialpool/tables";
import { simulateBirths } from "../joint/births.js";
import { type Comparison, runR } from "../suite.js";

const ENGINES = ["ubre", "reml"];

function fitBirths(file: string, engine: string): { seconds: number; megabytes: number } {
  const script = fileURLToPath(new URL("../joint/fit-births.js", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script, file, engine], { encoding: "utf8" }));
}

function compareAll(file: string): Comparison[] {
  const better = "lower";
  writeFileSync(file, writeCsv(simulateBirths(20_000)));
  const margins = runR<Record<string, number>>("joint-models.R", file);
  const small = ENGINES.map(
    (engine): Comparison => ({
      task: `Joint fit by ${engine}, 20,000 rows`,
      unit: "CPU s",
      ours: fitBirths(file, engine).seconds,
      peer: `gam: probit ${margins.probit.toFixed(1)} s, gumbls ${margins.gumbel.toFixed(1)} s`,
      theirs: margins.probit + margins.gumbel,
      better,
    }),
  );
  writeFileSync(file, writeCsv(simulateBirths(109_380)));
  const large = ENGINES.flatMap((engine): Comparison[] => {
    const { seconds, megabytes } = fitBirths(file, engine);
    const task = `Joint fit by ${engine}, 109,380 rows`;
    return [
      { task, unit: "CPU s", ours: seconds, peer: "our aim", theirs: 60, better },
      { task, unit: "MB", ours: megabytes, peer: "our aim", theirs: 2048, better },
    ];
  });
  return [...small, ...large];
}

export function run(): Comparison[] {
  const folder = mkdtempSync(join(tmpdir(), "joint-models-"));
  try {
    return compareAll(join(folder, "births.csv"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
