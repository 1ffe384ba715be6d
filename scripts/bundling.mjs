import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./pnpm.mjs";

/**
 * The licence of every package from the registry that went into a bundle.
 * @param {string[]} inputs
 * @returns {string}
 */
export function notices(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  /** @type {Map<string, string[]>} */
  const users = new Map();
  for (const folder of folders) {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const text =
      files.map((file) => readFileSync(join(folder, file), "utf8")).join("\n") || license;
    users.set(text, [...(users.get(text) ?? []), name]);
  }
  return [...users]
    .map(([text, names]) => `${names.join(", ")}\n\n${text}`)
    .join(`\n${"=".repeat(80)}\n`);
}

/**
 * Bundles for Node into one flat folder, with the workers beside the chunks, where their callers
 * look for them. A bundle starts several times faster than the hundreds of files behind it.
 * @param {Record<string, string>} entries
 * @param {string} outdir
 * @returns {Promise<void>}
 */
export async function bundle(entries, outdir) {
  rmSync(outdir, { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: {
      ...entries,
      worker: join(root, "packages/regression/dist/worker.js"),
      "resampling-worker": join(root, "packages/inference/dist/resampling/resampling-worker.js"),
    },
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    metafile: true,
    legalComments: "none",
    // Optional modules that the DOM library and BullMQ look for and do without.
    external: ["canvas", "msgpackr-extract", "pg", "@valkey/valkey-glide"],
    // CommonJS dependencies call require() for Node's own modules.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  });
  writeFileSync(join(outdir, "THIRD-PARTY-LICENCES.txt"), notices(Object.keys(metafile.inputs)));
}
