// Builds dist/: the all-in-one package, whose command and library need no other install.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { bundle } from "./bundling.mjs";
import { root } from "./pnpm.mjs";
import { publishedPackages, readPackage } from "./workspace.mjs";

const dist = join(root, "dist");
const packages = [...publishedPackages(), readPackage("apps", "library")];

/** Each public entry: its specifier in the workspace, its subpath here, and its built file. */
const entries = packages.flatMap(({ name, folder, manifest }) =>
  Object.entries(manifest.exports)
    // This one is for users who install ml-matrix themselves, and must share their copy of it.
    .filter(([subpath]) => subpath !== "./ml-matrix")
    .map(([subpath, { default: file }]) => ({
      specifier: posix.join("@partialpool", name, subpath),
      subpath: name === "library" ? "index" : posix.join(name, subpath),
      file: join(folder, file),
      types: posix.join("packages", name, posix.relative("dist", file)),
    })),
);

/**
 * Writes a declaration file, with the workspace's specifiers turned into relative paths.
 * @param {string} path Within dist/types.
 * @param {string} text
 * @returns {void}
 */
function writeTypes(path, text) {
  const target = join(dist, "types", path);
  const relinked = entries.reduce(
    (result, { specifier, types }) =>
      result.replaceAll(`"${specifier}"`, `"./${posix.relative(posix.dirname(path), types)}"`),
    text,
  );
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, relinked);
}

rmSync(dist, { recursive: true, force: true });
for (const part of ["bin", "dist"])
  cpSync(join(root, "apps/cli", part), join(dist, "cli", part), { recursive: true });
await bundle(
  Object.fromEntries(entries.map(({ subpath, file }) => [subpath, file])),
  join(dist, "library"),
);
for (const { name, folder } of packages) {
  for (const file of readdirSync(join(folder, "dist"), { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".d.ts")) continue;
    writeTypes(
      posix.join("packages", name, file.replaceAll("\\", "/")),
      readFileSync(join(folder, "dist", file), "utf8"),
    );
  }
}
for (const { specifier, subpath } of entries)
  writeTypes(`${subpath}.d.ts`, `export * from "${specifier}";\n`);
