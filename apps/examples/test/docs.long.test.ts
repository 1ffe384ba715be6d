// Runs every TypeScript block of the manual as a program of its own, against the built packages.
import { execFile } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { transformSync } from "esbuild";
import { afterAll, describe, expect, it } from "vitest";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const packages = readdirSync(join(root, "packages"));
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"), { recursive: true })
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
  ...packages.map((name) => `packages/${name}/README.md`),
];

const scratch = mkdtempSync(join(tmpdir(), "partialpool-docs-"));
mkdirSync(join(scratch, "node_modules/@partialpool"), { recursive: true });
for (const name of packages)
  symlinkSync(
    join(root, "packages", name),
    join(scratch, "node_modules/@partialpool", name),
    "junction",
  );
symlinkSync(
  join(root, "packages/linalg/node_modules/ml-matrix"),
  join(scratch, "node_modules/ml-matrix"),
  "junction",
);
afterAll(() => rmSync(scratch, { recursive: true }));

describe.each(pages)("%s", (page) => {
  const text = readFileSync(join(root, page), "utf8");
  const blocks = [...text.matchAll(/^```ts\n([\s\S]*?)^```/gm)].map(([, code]) => code);

  it.each(blocks.map((code, k) => [k + 1, code]))("runs block %d", async (_, source) => {
    const cwd = mkdtempSync(join(scratch, "block-"));
    writeFileSync(join(cwd, "block.mjs"), transformSync(source, { loader: "ts" }).code);
    const { stdout } = await promisify(execFile)(process.execPath, ["block.mjs"], { cwd });
    expect(stdout).not.toMatch(/^$|\bundefined\b/);
  });

  it("links only to files that exist", () => {
    const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  });
});
