// Runs MRP in headless Chromium, on Web Workers and through a saved fit, and compares the estimate with Node's.
// Set CHROMIUM if the browser is not on the PATH under that name.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { root } from "./pnpm.mjs";

const resolveDir = join(root, "apps/library");
const analysis = `
  import { loadFit, mcmc, mrp, poststratify, readCsv } from "@partialpool/library";
  async function analyse() {
    const population = readCsv("area,n\\na,10\\nb,20\\nc,30\\nd,40\\n");
    const { fit } = await mrp({
      survey: readCsv("area,yes,no\\na,12,8\\nb,3,9\\nc,7,7\\n"),
      population,
      formula: "cbind(yes, no) ~ (1 | area)",
      engine: mcmc({ threads: 2 }),
    });
    return poststratify(loadFit(fit.save()), population).estimates[0];
  }`;

/**
 * @param {string} contents
 * @returns {string}
 */
function forBrowser(contents) {
  const stdin = { contents, resolveDir };
  return buildSync({ stdin, bundle: true, format: "esm", write: false, ignoreAnnotations: true })
    .outputFiles[0].text;
}

const files = new Map([
  ["/", '<!doctype html><script type="module" src="main.js"></script>'],
  [
    "/main.js",
    forBrowser(
      `${analysis}; analyse().catch(String).then((result) => fetch("result", { method: "POST", body: JSON.stringify(result) }));`,
    ),
  ],
  ["/worker.js", forBrowser('import "../../packages/regression/dist/worker.js";')],
]);
const server = createServer(async (request, response) => {
  if (request.method === "POST")
    server.emit("result", JSON.parse((await request.toArray()).join("")));
  response.setHeader(
    "Content-Type",
    `text/${request.url === "/" ? "html" : "javascript"}; charset=utf-8`,
  );
  response.end(files.get(String(request.url)));
});
await once(server.listen(0, "127.0.0.1"), "listening");
const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());

const profile = mkdtempSync(join(tmpdir(), "partialpool-browser-"));
const flags = [
  "headless",
  "disable-gpu",
  "disable-quic",
  "no-first-run",
  "disable-background-networking",
  "disable-component-update",
  "disable-sync",
  `user-data-dir=${profile}`,
];
// Chromium will not start as root with its sandbox on.
if (process.getuid?.() === 0) flags.push("no-sandbox");
const browser = spawn(
  process.env.CHROMIUM ?? "chromium",
  [...flags.map((flag) => `--${flag}`), `http://127.0.0.1:${port}/`],
  { stdio: "ignore" },
);
try {
  const [inBrowser] = await once(server, "result", { signal: AbortSignal.timeout(120_000) });
  const script = `${analysis}; console.log(JSON.stringify(await analyse()));`;
  const inNode = JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "--eval", script], {
      cwd: resolveDir,
      encoding: "utf8",
    }),
  );
  // Engines may round exp and log differently, after which the two runs are independent.
  assert.ok(
    Math.abs(inBrowser.estimate - inNode.estimate) < 4 * Math.SQRT2 * inNode.mcse,
    JSON.stringify({ inBrowser, inNode }),
  );
  console.log(`The browser gives ${inBrowser.estimate}, and Node ${inNode.estimate}`);
} finally {
  browser.kill();
  await once(browser, "close");
  server.close();
  // Chromium's children write to the profile after it closes. A retry of `rm` lists the
  // directory afresh, which a retry of `rmSync` does not.
  await rm(profile, { recursive: true, force: true, maxRetries: 10 });
}
