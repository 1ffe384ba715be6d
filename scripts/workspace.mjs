import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { root } from "./pnpm.mjs";

/**
 * @typedef {object} Package
 * @property {string} name Without the scope.
 * @property {string} folder
 * @property {{ description: string, exports: Record<string, { default: string, types: string }> }} manifest
 */

/**
 * @param {string} parent
 * @param {string} name
 * @returns {Package}
 */
export function readPackage(parent, name) {
  const folder = join(root, parent, name);
  return { name, folder, manifest: JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) };
}

/** @returns {Package[]} */
export function publishedPackages() {
  return readdirSync(join(root, "packages"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => readPackage("packages", name));
}

/**
 * @typedef {object} Entry
 * @property {string} specifier
 * @property {string} file The built code.
 * @property {string} types Its declarations.
 * @property {boolean} internal Whether it is only for our own packages.
 */

/**
 * @param {Package} own
 * @returns {Entry[]}
 */
export function entriesOf({ name, folder, manifest }) {
  return Object.entries(manifest.exports).map(([subpath, { default: file, types }]) => ({
    specifier: posix.join("@partialpool", name, subpath),
    file: join(folder, file),
    types: join(folder, types),
    internal: subpath === "./internal",
  }));
}
