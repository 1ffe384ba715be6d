// A scratch folder with the sleep study, and the command to run in it.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { sleepStudy } from "@partialpool/datasets";
import { afterAll } from "vitest";
import { start } from "../../../packages/cluster/test/redis.js";

export const SLEEP = { kind: "fit", data: "sleep.csv", formula: "Reaction ~ Days + (1 | Subject)" };

export function batchFolder() {
  const cwd = mkdtempSync(join(tmpdir(), "partialpool-batch-"));
  afterAll(() => rmSync(cwd, { recursive: true }));
  const bin = fileURLToPath(new URL("../bin/partialpool.js", import.meta.url));
  const launch = (line, options) =>
    start(process.execPath, [bin, ...line.split(" ")], { cwd, ...options });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const write = (name, contents) =>
    writeFileSync(
      join(cwd, name),
      typeof contents === "string" ? contents : JSON.stringify(contents),
    );
  /** Every file of a batch but the journal, whose order is that in which the jobs ended. */
  const resultsIn = (folder) =>
    Object.fromEntries(
      readdirSync(join(cwd, folder), { recursive: true })
        .filter(
          (name) => statSync(join(cwd, folder, name)).isFile() && !/jsonl$|partial$/.test(name),
        )
        .map((name) => [name, read(join(folder, name))]),
    );
  const journalled = (folder) =>
    [...read(`${folder}/journal.jsonl`).matchAll(/^\{"job":"\w+","name":"([^"]+)"/gm)].map(
      ([, name]) => name,
    );
  write("sleep.csv", sleepStudy.csv);
  return { launch, run: (line) => launch(line).ended, read, write, resultsIn, journalled };
}
