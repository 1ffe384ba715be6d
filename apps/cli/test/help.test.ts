import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

const script = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
const HOOK = script(`
  import { writeSync } from "node:fs";
  export function load(url, context, next) {
    writeSync(2, url + "\\n");
    return next(url, context);
  }`);
const SPY = script(`import { register } from "node:module"; register(${JSON.stringify(HOOK)});`);

/** The files of packages, ours and others', that a run loads. The bundle names the source of each part. */
function loadedBy(...args) {
  const bin = fileURLToPath(new URL("../bin/partialpool.js", import.meta.url));
  const { stderr } = spawnSync(process.execPath, ["--import", SPY, bin, ...args], {
    encoding: "utf8",
  });
  const code = stderr
    .match(/^file:.*/gm)
    .map((url) => readFileSync(new URL(url), "utf8"))
    .join("");
  const sources = code.matchAll(/^\/\/ \.\.\/\.\.\/(?:packages|.*\/node_modules)\/(.+)/gm);
  return [...new Set(Array.from(sources, ([, name]) => name))];
}

it("loads no statistics for help, and no queue for a fit", () => {
  const parsingAndWriting = /^(commander\/|regression\/dist\/saving\/(files|node)\.js)/;
  expect(loadedBy("--help").filter((file) => !parsingAndWriting.test(file))).toEqual([]);
  const forFit = loadedBy("fit", "absent.csv", "--formula", "y ~ x").join();
  expect(forFit).toContain("regression/dist/fit/fit.js");
  expect(forFit).not.toContain("bullmq");
});
