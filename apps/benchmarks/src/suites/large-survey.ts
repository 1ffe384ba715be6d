// MRP on a simulated survey of ten million rows: streamed by the command, and with every row in
// memory through the API. Peak memory counts the whole process, with its threads.
import { execFileSync } from "node:child_process";
import {
  appendFileSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Random } from "@partialpool/distributions";
import { readCsv, writeCsv } from "@partialpool/tables";
import { runCommand } from "../command.js";
import type { Comparison } from "../suite.js";

const ROWS = 10_000_000;
const FORMULA = "yes ~ male + scale(vote) + (1 | state) + (1 | age) + (1 | educ) + (1 | eth)";
const LEVELS = { state: 50, age: 6, educ: 5, eth: 4 };

function writeFiles(folder: string): void {
  const random = new Random(1);
  const votes = Array.from({ length: LEVELS.state }, () => 0.3 + 0.4 * random.uniform());
  let cells = [0, 1].map((male) => ({ labels: { male } as object, eta: 0.3 * male - 1 }));
  for (const [name, count] of Object.entries(LEVELS)) {
    const effects = Array.from(
      { length: count },
      (_, k) => 0.3 * random.normal() + (name === "state" ? 2 * votes[k] : 0),
    );
    cells = cells.flatMap(({ labels, eta }) =>
      effects.map((effect, k) => ({ labels: { ...labels, [name]: name + k }, eta: eta + effect })),
    );
  }
  const counted = cells.map(({ labels }) => ({ ...labels, n: Math.ceil(5e4 * random.uniform()) }));
  writeFileSync(join(folder, "cells.csv"), writeCsv(counted));
  writeFileSync(
    join(folder, "states.csv"),
    writeCsv(votes.map((vote, k) => ({ state: `state${k}`, vote }))),
  );

  const survey = join(folder, "survey.csv");
  const texts = cells.map(({ labels }) => Object.values(labels).join());
  writeFileSync(survey, `id,${Object.keys(cells[0].labels).join()},yes\n`);
  for (let id = 0; id < ROWS; ) {
    const lines = Array.from({ length: 100_000 }, () => {
      const cell = Math.floor(cells.length * random.uniform() ** 1.5);
      const yes = random.uniform() < 1 / (1 + Math.exp(-cells[cell].eta));
      return `${++id},${texts[cell]},${random.uniform() < 0.01 ? "" : Number(yes)}\n`;
    });
    appendFileSync(survey, lines.join(""));
  }
}

function measure(folder: string): Comparison[] {
  const file = (name: string): string => join(folder, `${name}.csv`);
  const streamed = (engine: string): ReturnType<typeof runCommand> =>
    runCommand([
      ...["mrp", file("survey"), "--population", file("cells"), "--areas", file("states")],
      ...["--by", "state", "--formula", FORMULA, "--engine", engine, "--out", file(engine)],
    ]);
  const [sampled, likely] = [streamed("mcmc"), streamed("ml")];
  const script = fileURLToPath(new URL("../mrp-in-memory.js", import.meta.url));
  const held: { estimates: number[]; cpuSeconds: number; megabytes: number } = JSON.parse(
    execFileSync(process.execPath, [script, folder, FORMULA], { encoding: "utf8" }),
  );
  const gap = (engine: string): number => {
    const estimates = readCsv(readFileSync(file(engine))).numbers("estimate");
    return Math.max(...estimates.map((estimate, k) => Math.abs(estimate - held.estimates[k])));
  };
  console.error(
    `${Math.round(statSync(file("survey")).size / 1e6)} MB. The estimates differ from those in memory by at most ${gap("ml").toPrecision(2)} with ml, and ${gap("mcmc").toPrecision(2)} with mcmc (R-hat ${sampled.rhat.toFixed(3)}).`,
  );
  const peer = "every row in memory, ml";
  return Object.entries({ ml: likely, mcmc: sampled }).flatMap(([engine, run]): Comparison[] => [
    {
      task: `10 million rows, ${engine}: peak memory`,
      unit: "MB",
      ours: run.megabytes,
      peer,
      theirs: held.megabytes,
      better: "lower",
    },
    {
      task: `10 million rows, ${engine}: time`,
      unit: "CPU s",
      ours: run.cpuSeconds,
      peer,
      theirs: held.cpuSeconds,
      better: "lower",
    },
  ]);
}

export function run(): Comparison[] {
  const folder = mkdtempSync(join(tmpdir(), "partialpool-"));
  try {
    writeFiles(folder);
    return measure(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
