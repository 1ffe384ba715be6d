import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs the pinned pnpm through npx, so that Node and npm are all a machine needs. Its output goes
 * to standard error, which leaves standard output to the command that the user asked for.
 * @param {string[]} args
 * @returns {void}
 */
export function pnpm(args) {
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  // The flags of an enclosing `npm install` are not meant for this one. With `force`, which npm sets
  // for a git dependency, pnpm would fetch the binaries of every platform.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|force|prefix|location|omit|production|dry_run)$/i.test(name),
  );
  const { status, error } = spawnSync("npx", ["--yes", packageManager, ...args], {
    cwd: root,
    stdio: ["ignore", process.stderr, process.stderr],
    shell: process.platform === "win32",
    env: { ...Object.fromEntries(inherited), TURBO_TELEMETRY_DISABLED: "1" },
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}
