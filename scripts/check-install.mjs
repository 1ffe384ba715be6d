// Packs the project, installs it outside the checkout in the ways that users do, and uses what arrives.
// The git route sees the last commit, not the working tree.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { root } from "./pnpm.mjs";
import { entriesOf, publishedPackages, readPackage } from "./workspace.mjs";

const scratch = mkdtempSync(join(tmpdir(), "partialpool-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/**
 * @param {string} cwd
 * @param {string} command
 * @param {...string} args
 * @returns {Promise<string>}
 */
async function run(cwd, command, ...args) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, maxBuffer: 2 ** 26 });
  return stdout.trim();
}

/**
 * @param {string} name
 * @param {object} [fields] Of its package.json.
 * @returns {string} The folder of a new project.
 */
function project(name, fields) {
  const folder = join(scratch, name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ private: true, type: "module", ...fields }),
  );
  return folder;
}

/**
 * @param {string} folder
 * @param {string[]} specifiers
 * @returns {Promise<string>}
 */
const install = (folder, specifiers) =>
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...specifiers);

/**
 * @param {string} folder
 * @param {string[]} specifiers
 * @returns {Promise<string>}
 */
const load = (folder, specifiers) =>
  run(
    folder,
    process.execPath,
    "--input-type=module",
    "--eval",
    specifiers.map((own) => `import "${own}";`).join(""),
  );

/**
 * @param {Parameters<typeof publint>[0]} source
 * @returns {Promise<void>}
 */
async function lint(source) {
  const { messages, pkg } = await publint({ ...source, level: "warning" });
  assert.deepEqual(
    messages.map((message) => `${pkg.name}: ${formatMessage(message, pkg)}`),
    [],
  );
}

const packages = publishedPackages();
/** @param {import("./workspace.mjs").Package} own */
const publicOf = (own) =>
  entriesOf(own).flatMap(({ specifier, internal }) => (internal ? [] : specifier));

/**
 * Checks the types of every entry, and runs a small program: a fit on two threads, poststratified and drawn.
 * @param {string} folder
 * @param {string[]} entries
 * @param {(name: string) => string} specifierOf
 * @returns {Promise<void>}
 */
async function useLibrary(folder, entries, specifierOf) {
  const program = `
    ${entries.map((specifier, k) => `export * as entry${k} from "${specifier}";`).join("\n")}
    import { binomial } from "${specifierOf("distributions")}";
    import { predictedDistributions, scenarios } from "${specifierOf("interpretation")}";
    import { poststratify } from "${specifierOf("mrp")}";
    import { distributionPlot } from "${specifierOf("plots")}";
    import { fit, mcmc } from "${specifierOf("regression")}";
    const data = { y: [0, 1, 1, 0, 1, 0, 1, 0], g: [..."aabbccdd"] };
    const fitted = await fit({ data, formula: "y ~ (1 | g)", family: binomial(), engine: mcmc({ threads: 2 }) });
    const [{ estimate }] = poststratify(fitted, { g: ["a", "b"], n: [3, 1] }).estimates;
    console.log(estimate.toFixed(1), distributionPlot(predictedDistributions(fitted, scenarios(fitted))).slice(0, 4));`;
  writeFileSync(join(folder, "use.ts"), program);
  for (const module of ["preserve", "nodenext"])
    await run(
      folder,
      join(root, "node_modules/.bin/tsc"),
      "use.ts",
      "--strict",
      "--module",
      module,
      "--target",
      "es2022",
    );
  assert.equal(await run(folder, process.execPath, "use.js"), "0.5 <svg");
}

/**
 * A batch, which needs the script of its threads, and the workbench, which needs its site.
 * @param {string} folder
 * @returns {Promise<void>}
 */
async function useCommand(folder) {
  const command = join(folder, "node_modules/.bin/partialpool");
  writeFileSync(join(folder, "line.csv"), "y,x\n1,0\n2,1\n5,2\n");
  writeFileSync(join(folder, "line.yaml"), "{ kind: fit, data: line.csv, formula: y ~ x }");
  writeFileSync(join(folder, "vary.yaml"), "engine: [ml]");
  const printed = await run(folder, command, "fit", "line.csv", "--formula", "y ~ x", "--json");
  assert.equal(JSON.parse(printed).parameters[1].estimate.toFixed(6), "2.000000");
  assert.match(
    await run(folder, command, "batch", "line.yaml", "--vary", "vary.yaml", "--results", "out"),
    /1 done/,
  );

  const server = spawn(command, ["workbench"]);
  try {
    const [line] = await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) });
    const url = String(/http:\S+/.exec(String(line)));
    const script = /<script [^>]*src="([^"]+)"/.exec(await (await fetch(url)).text())?.[1];
    assert.ok(script && (await fetch(new URL(script, url))).ok);
  } finally {
    server.kill();
  }
}

/**
 * Each package in a project of its own, where pnpm lets it reach only what it declares.
 * @param {Record<string, string>} tarballs
 * @returns {Promise<void>}
 */
async function alone(tarballs) {
  const folder = project("alone");
  const settings = { packages: ["*"], hoist: false, overrides: tarballs };
  writeFileSync(join(folder, "pnpm-workspace.yaml"), JSON.stringify(settings));
  for (const { name } of packages)
    project(`alone/${name}`, { dependencies: { [`@partialpool/${name}`]: "*" } });
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  await run(
    folder,
    "npx",
    "--yes",
    packageManager,
    "install",
    "--ignore-scripts",
    "--prefer-offline",
  );
  for (const own of packages) await load(join(folder, own.name), publicOf(own).filter(needsNoPeer));
  console.log("Each package installs alone");
}

/** @param {string} specifier */
const needsNoPeer = (specifier) => !specifier.endsWith("/ml-matrix");

/** @returns {Promise<void>} */
async function fromTarballs() {
  const all = [...packages, readPackage("apps", "cli")];
  const packed = await run(scratch, "npm", "pack", "--json", ...all.map(({ folder }) => folder));
  /** @type {Record<string, string>} */
  const tarballs = {};
  for (const { name, filename } of JSON.parse(packed)) {
    tarballs[name] = `file:${join(scratch, filename)}`;
    await lint({ pack: { tarball: new Uint8Array(readFileSync(join(scratch, filename))).buffer } });
  }
  await alone(tarballs);
  const folder = project("together");
  await install(folder, [...Object.values(tarballs), "ml-matrix"]);
  await useLibrary(folder, packages.flatMap(publicOf), (name) => `@partialpool/${name}`);
  await useCommand(folder);
  console.log("The tarballs work together");
}

/** @returns {Promise<void>} */
async function fromGit() {
  // The clone builds only what differs from a build of this checkout, which turbo knows by its inputs.
  const repository = dirname(
    resolve(root, await run(root, "git", "rev-parse", "--git-common-dir")),
  );
  process.env.TURBO_CACHE_DIR = join(repository, ".turbo/cache");
  const folder = project("git");
  await install(folder, [
    `git+${pathToFileURL(root)}#${await run(root, "git", "rev-parse", "HEAD")}`,
  ]);
  await lint({ pkgDir: join(folder, "node_modules/partialpool"), pack: false });
  const entries = packages
    .flatMap(publicOf)
    .filter(needsNoPeer)
    .map((specifier) => specifier.slice(1));
  await useLibrary(folder, entries, (name) =>
    name === "plots" ? "partialpool/plots" : "partialpool",
  );
  await useCommand(folder);
  await assert.rejects(load(folder, ["partialpool/regression/internal"]), /ERR_MODULE_NOT_FOUND/);
  console.log("The install from git works");
}

await Promise.all([fromTarballs(), fromGit()]);
