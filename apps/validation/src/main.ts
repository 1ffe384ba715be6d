import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Check, Paper } from "./check.js";

const papers = readdirSync(new URL("papers", import.meta.url))
  .filter((file) => file.endsWith(".js"))
  .map((file) => file.slice(0, -".js".length));

function refuse(message: string): never {
  console.error(
    `${message}\nUsage: validate.js --shared FOLDER [--paper ${papers.join("|")}] [--json]`,
  );
  process.exit(2);
}

function readOptions(): { shared?: string; paper?: string; json?: boolean } {
  try {
    return parseArgs({
      options: { shared: { type: "string" }, paper: { type: "string" }, json: { type: "boolean" } },
    }).values;
  } catch (error) {
    return refuse((error as Error).message);
  }
}

function printSummary(checks: readonly Check[]): void {
  const tally = (rows: readonly Check[]): string => {
    const count = (pass?: boolean): number => rows.filter((row) => row.pass === pass).length;
    return `${count(true)} passed, ${count(false)} failed, ${count(undefined)} skipped`;
  };
  for (const name of new Set(checks.map((row) => row.case))) {
    const rows = checks.filter((row) => row.case === name);
    console.log(`${name.padEnd(39)} ${tally(rows)}`);
    for (const { key, expected, actual, tolerance, skipped } of rows.filter((row) => !row.pass)) {
      console.log(`  ${key}: ${skipped ?? `expected ${expected} ± ${tolerance}, got ${actual}`}`);
    }
  }
  console.log(`validation: ${tally(checks)}`);
}

const { shared, paper, json } = readOptions();
if (!shared || !existsSync(join(shared, "reference")))
  refuse("--shared must name the folder that holds reference/ and data/.");
if (paper !== undefined && !papers.includes(paper))
  refuse(`There are no cases for paper "${paper}".`);

let checks: Check[] = [];
for (const name of paper === undefined ? papers : [paper]) {
  const cases: Paper = await import(`./papers/${name}.js`);
  checks = checks.concat(await cases.validate(shared));
}
if (json) console.log(JSON.stringify(checks, null, 2));
else printSummary(checks);
if (checks.some((row) => row.pass === false)) process.exitCode = 1;
