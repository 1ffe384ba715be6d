// Starts `partialpool workbench` and a headless Chromium, for the tests and the benchmark.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const COMMAND = fileURLToPath(new URL("../../cli/bin/partialpool.js", import.meta.url));

/** @returns {string} */
function chromiumPath() {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (found) return found;
  throw new Error("There is no chromium on the PATH. Install it, or set CHROMIUM to its path.");
}

/** @returns {Promise<{ url: string, browser: import("playwright-core").Browser, close(): Promise<void> }>} */
export async function startWorkbench() {
  const browser = await chromium.launch({
    executablePath: chromiumPath(),
    args: ["--disable-quic"],
  });
  const server = spawn(process.execPath, [COMMAND, "workbench"]);
  const [printed] = await Promise.race([once(server.stdout, "data"), once(server, "close")]);
  const close = async () => {
    server.kill();
    await browser.close();
  };
  const url = /http:\S+/.exec(String(printed))?.[0];
  if (url) return { url, browser, close };
  await close();
  throw new Error(`partialpool workbench ended with ${printed}.`);
}
