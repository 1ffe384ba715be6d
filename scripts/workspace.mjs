import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./pnpm.mjs";

/**
 * @typedef {object} Package
 * @property {string} name Without the scope.
 * @property {string} folder
 * @property {{ exports: Record<string, { default: string }>, dependencies?: Record<string, string> }} manifest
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
