// Installs the project outside the checkout in both ways that users do, and uses what arrives.
// The git route sees the last commit, not the working tree.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./pnpm.mjs";
import { publishedPackages, readPackage } from "./workspace.mjs";

const scratch = mkdtempSync(join(tmpdir(), "partialpool-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/**
 * @param {string} cwd
 * @param {string} command
 * @param {...string} args
 * @returns {string}
 */
function run(cwd, command, ...args) {
  return execFileSync(command, args, {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
}

/**
 * A new project with these packages installed.
 * @param {string} name
 * @param {string[]} specifiers
 * @returns {string}
 */
function project(name, specifiers) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--loglevel=error", ...specifiers);
  return folder;
}

/**
 * Type-checks a small program and runs it: a fit on two threads, poststratified. Then the command.
 * @param {string} folder
 * @param {(name: string) => string} specifierOf
 * @returns {void}
 */
function use(folder, specifierOf) {
  const program = `
    import { binomial } from "${specifierOf("distributions")}";
    import { poststratify } from "${specifierOf("mrp")}";
    import { fit, mcmc } from "${specifierOf("regression")}";
    const data = { y: [0, 1, 1, 0, 1, 0, 1, 0], g: [..."aabbccdd"] };
    const fitted = await fit({ data, formula: "y ~ (1 | g)", family: binomial(), engine: mcmc({ threads: 2 }) });
    console.log(poststratify(fitted, { g: ["a", "b"], n: [3, 1] }).estimates[0].estimate.toFixed(1));`;
  writeFileSync(join(folder, "use.ts"), program);
  run(
    folder,
    join(root, "node_modules/.bin/tsc"),
    "use.ts",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
  );
  assert.equal(run(folder, process.execPath, "use.js").trim(), "0.5");

  writeFileSync(join(folder, "line.csv"), "y,x\n1,0\n2,1\n5,2\n");
  const printed = run(
    folder,
    join(folder, "node_modules/.bin/partialpool"),
    "fit",
    "line.csv",
    "--formula",
    "y ~ x",
    "--json",
  );
  assert.equal(JSON.parse(printed).parameters[1].estimate.toFixed(6), "2.000000");
}

const packages = publishedPackages();
const tarballs = new Map(
  [...packages, readPackage("apps", "cli")].map(({ name, folder }) => [
    name,
    join(scratch, run(folder, "npm", "pack", "--silent", "--pack-destination", scratch).trim()),
  ]),
);

/**
 * A package and those of ours that it depends on.
 * @param {string} name
 * @returns {string[]}
 */
function closure(name) {
  const needs = Object.keys(readPackage("packages", name).manifest.dependencies ?? {});
  return [
    name,
    ...needs
      .filter((need) => need.startsWith("@partialpool/"))
      .flatMap((need) => closure(need.split("/")[1])),
  ];
}

for (const { name } of packages) {
  const folder = project(
    name,
    [...new Set(closure(name))].map((member) => String(tarballs.get(member))),
  );
  run(folder, process.execPath, "--input-type=module", "--eval", `import "@partialpool/${name}";`);
  console.log(`@partialpool/${name} installs alone`);
}
use(project("together", [...tarballs.values()]), (name) => `@partialpool/${name}`);
console.log("The tarballs work together");
use(project("git", [`git+${pathToFileURL(root)}`]), (name) =>
  name === "mrp" ? "partialpool/mrp" : "partialpool",
);
console.log("The install from git works");
