// The ml and reml engines beside lme4 and mgcv, and beside themselves on a tenth of the rows. Both
// sides are timed in CPU seconds, on the fitting call alone.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "@partialpool/distributions";
import type { Measures, Task } from "../fit-once.js";
import { type Comparison, runR } from "../suite.js";

function fitOnce(task: Task): Measures {
  const script = fileURLToPath(new URL("../fit-once.js", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [script, JSON.stringify(task)], { encoding: "utf8" }),
  );
}

function writeRows(file: string, header: string, rows: number, row: () => number[]): void {
  const line = (): string => String(row().map((value) => Number(value.toFixed(7))));
  writeFileSync(file, [header, ...Array.from({ length: rows }, line)].join("\n"));
}

/** The four test functions of Gu and Wahba (1991), of which the last is zero. */
function writeCurves(file: string, rows: number, varying = false): void {
  const random = new Random(1, "curves");
  writeRows(file, "x1,x2,x3,x4,y", rows, () => {
    const x = [1, 2, 3, 4].map(() => random.uniform());
    const bumps = 0.2e6 * x[2] ** 11 * (1 - x[2]) ** 6 + 1e4 * x[2] ** 3 * (1 - x[2]) ** 10;
    const mean = 2 * Math.sin(Math.PI * x[0]) + Math.exp(2 * x[1]) + bumps;
    const sd = varying ? Math.exp(Math.sin(5 * x[0]) / 2 + x[1] ** 2) : 2;
    return [...x, mean + sd * random.normal()];
  });
}

/** Groups of about 100 rows, each with its own intercept and slope. */
function writeGroups(file: string, rows: number): void {
  const random = new Random(1, "groups");
  const effects = random.normals(new Float64Array(rows / 50));
  writeRows(file, "g,x,y,yes", rows, () => {
    const [g, x] = [random.integer(rows / 100), random.normal()];
    const mean = effects[2 * g] + (0.5 + 0.3 * effects[2 * g + 1]) * x;
    return [g, x, mean + random.normal(), Number(random.uniform() * (1 + Math.exp(-mean)) < 1)];
  });
}

function smooths(count: number, more = ""): string {
  return Array.from({ length: count }, (_, k) => `s(x${k + 1}, bs = "ps", k = 20${more})`).join(
    "+",
  );
}

/** `model` names the peer's call in likelihood.R. */
function beside(task: string, peer: string, model: string, ours: Task): Comparison {
  const theirs = runR<{ seconds: number; logLik?: number }>("likelihood.R", model, ours.file);
  const { seconds, logLik } = fitOnce(ours);
  if (theirs.logLik !== undefined && !(logLik > theirs.logLik - 0.01))
    throw new Error(`${task}: our criterion, ${logLik}, is short of ${theirs.logLik}.`);
  return { task, unit: "CPU s", ours: seconds, peer, theirs: theirs.seconds, better: "lower" };
}

function tenfold(
  task: string,
  write: (file: string, rows: number) => void,
  ours: Task,
): Comparison[] {
  const [small, large] = [1e5, 1e6].map((rows) => {
    write(ours.file, rows);
    return fitOnce(ours);
  });
  const common = { task, peer: "10 × ours on a tenth", better: "lower" } as const;
  return [
    { ...common, unit: "CPU s", ours: large.seconds, theirs: 10 * small.seconds },
    { ...common, unit: "MB", ours: large.megabytes, theirs: 10 * small.megabytes },
  ];
}

function compareAll(file: string): Comparison[] {
  const curves = { file, formula: [`y ~ ${smooths(4)}`] };
  const results = [
    beside("InstEval, three crossed terms", "lmer", "lmer", {
      file,
      formula: ["y ~ service + (1 | s) + (1 | d) + (1 | dept:service)"],
    }),
    beside("VerbAgg, crossed id and item", "glmer", "glmer", {
      file,
      formula: ["r2 ~ Anger + Gender + btype + situ + (1 | id) + (1 | item)"],
      binary: true,
    }),
  ];
  writeCurves(file, 100_000);
  results.push(
    beside("Four P-splines, 100,000 rows", "bam", "bam", curves),
    beside("The same in 1,000 bins", "bam(discrete = TRUE)", "discrete", {
      file,
      formula: [`y ~ ${smooths(4, ", bins = 1000")}`],
    }),
  );
  writeCurves(file, 20_000, true);
  return [
    ...results,
    beside("Six P-splines of mean and scale, 20,000 rows", "gam(gaulss)", "gaulss", {
      file,
      formula: [...curves.formula, `sigma ~ ${smooths(2)}`],
    }),
    ...tenfold("Four P-splines, a million rows", writeCurves, curves),
    ...tenfold("Normal slopes, a million rows in 10,000 groups", writeGroups, {
      file,
      formula: ["y ~ x + (x | g)"],
    }),
    ...tenfold("Logistic slopes, a million rows in 10,000 groups", writeGroups, {
      file,
      formula: ["yes ~ x + (x | g)"],
      binary: true,
    }),
  ];
}

export function run(): Comparison[] {
  const folder = mkdtempSync(join(tmpdir(), "likelihood-"));
  try {
    return compareAll(join(folder, "rows.csv"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
