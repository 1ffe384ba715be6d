// A workbench for each test, with a folder in which the code that it shows can be run.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect, onTestFinished } from "vitest";
import { COMMAND, startWorkbench } from "../scripts/browser.mjs";

export const { url, browser, close } = await startWorkbench();
afterAll(close);

export const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
/** Long enough for a machine that is busy with much else. */
export const PATIENCE = { timeout: 120_000 };

const ENTRIES = {
  ".": "apps/library/dist/index",
  "./plots": "packages/plots/dist/index",
  "./copulas": "packages/copulas/dist/index",
  "./copulas/catalogue": "packages/copulas/dist/catalogue",
};

/** As after `npm install partialpool`, but on the workspace's own builds. */
function install(folder) {
  const home = join(folder, "node_modules/partialpool");
  mkdirSync(home, { recursive: true });
  const exports = Object.entries(ENTRIES).map(([entry, target], k) => {
    for (const suffix of ["js", "d.ts"])
      writeFileSync(join(home, `${k}.${suffix}`), `export * from "${inRepository(target)}.js";`);
    return [entry, `./${k}.js`];
  });
  writeFileSync(
    join(home, "package.json"),
    JSON.stringify({ type: "module", exports: Object.fromEntries(exports) }),
  );
  symlinkSync(inRepository("node_modules/@types"), join(folder, "node_modules/@types"));
  writeFileSync(
    join(folder, "partialpool"),
    `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"`,
    { mode: 0o755 },
  );
}

/** Every test also fails if, once loaded, the page asks the network for anything or logs an error. */
export async function openWorkbench(viewport = { width: 1440, height: 900 }) {
  const cwd = mkdtempSync(join(tmpdir(), "partialpool-workbench-"));
  install(cwd);
  const context = await browser.newContext({ viewport });
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE.timeout);
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  await page.goto(url);
  context.on(
    "request",
    (request) => /^(blob|data):/.test(request.url()) || trouble.push(request.url()),
  );
  await context.setOffline(true);
  onTestFinished(async () => {
    await context.close();
    rmSync(cwd, { recursive: true });
    expect(trouble).toEqual([]);
  });

  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH };
  const run = (file, ...args) =>
    promisify(execFile)(file, args, { cwd, env }).then(
      ({ stdout }) => stdout,
      ({ message, stdout }) => Promise.reject(new Error(message + stdout)),
    );
  const button = (name) => page.getByRole("button", { name, exact: true });
  const field = (name) => page.getByLabel(name, { exact: true });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  /** Until every figure and table has been drawn, and is up to date. */
  const settled = () =>
    page.waitForFunction(
      () =>
        document.querySelector(".figure svg, table") &&
        !document.querySelector('[aria-busy="true"]'),
    );
  const code = async (language) => {
    await settled();
    await field(language).check();
    return page.locator("pre").innerText();
  };

  return {
    page,
    button,
    field,
    read,
    settled,
    tab: (name) => page.getByRole("tab", { name }),
    /** Writes the files in the folder, and drops them on the page. */
    async drop(files) {
      for (const [name, contents] of Object.entries(files))
        writeFileSync(join(cwd, name), contents);
      const bytes = Object.entries(files).map(([name, contents]) => [
        name,
        [...Buffer.from(contents)],
      ]);
      await page.evaluate((all) => {
        const dataTransfer = new DataTransfer();
        for (const [name, own] of all)
          dataTransfer.items.add(new File([Uint8Array.from(own)], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      }, bytes);
    },
    async fit() {
      await button("Fit the model").click();
      await page.getByText(/^Done in/).waitFor();
    },
    /** Gives the file's text, and keeps it in the folder if it is given a name there. */
    async download(label, name = "download") {
      const [download] = await Promise.all([page.waitForEvent("download"), button(label).click()]);
      await download.saveAs(join(cwd, name));
      return read(name);
    },
    async rows(name) {
      const table = page.getByRole("table", { name, exact: true });
      await table.waitFor();
      await settled();
      return table.evaluate(({ rows: [header, ...rest] }) =>
        rest.map(({ cells }) =>
          Object.fromEntries(
            [...cells].map((cell, k) => [header.cells[k].textContent, cell.textContent]),
          ),
        ),
      );
    },
    /** Runs the commands on the screen, the last with --json. */
    runCommand: async () => {
      const printed = await run("sh", "-ec", `${await code("Command line")} --json`);
      return JSON.parse(printed.slice(printed.search(/^\{$/m)));
    },
    /** Checks the types of the program on the screen, runs it, and gives the value of `expression` at its end. */
    async runProgram(expression) {
      const program = `${await code("TypeScript")}\nconsole.log(JSON.stringify(${expression}));`;
      writeFileSync(join(cwd, "screen.mts"), program);
      const flags = "--strict --skipLibCheck --module nodenext --target es2023 --types node";
      await run(inRepository("node_modules/.bin/tsc"), "screen.mts", ...flags.split(" "));
      return JSON.parse((await run(process.execPath, "screen.mjs")).trim().split("\n").at(-1));
    },
  };
}

/** The figures on the screen are these values, rounded. */
export function expectShown(shown, values) {
  expect(shown).toHaveLength(values.length);
  expect(values.length).toBeGreaterThan(0);
  shown.forEach((text, k) => {
    const decimals = text.split(".")[1]?.length ?? 0;
    expect(Math.abs(Number(text) - values[k])).toBeLessThan(0.501 * 10 ** -decimals);
  });
}

export const column = (rows, name) => rows.map((row) => row[name]);
