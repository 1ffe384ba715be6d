import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

const bin = fileURLToPath(new URL("../bin/partialpool.js", import.meta.url));

/** A folder that lasts as long as the test file, and the command run inside it. */
export function folder() {
  const cwd = mkdtempSync(join(tmpdir(), "partialpool-"));
  afterAll(() => rmSync(cwd, { recursive: true }));
  return {
    run: (...args) => spawnSync(process.execPath, [bin, ...args], { cwd, encoding: "utf8" }),
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    write: (name, text) => writeFileSync(join(cwd, name), text),
  };
}
