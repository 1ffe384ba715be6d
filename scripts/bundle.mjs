// Builds dist/: the all-in-one package, whose command and library need no other install.
// Only dist/entries can be imported. It points into the bundle, and into a copy of the declarations.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { bundle } from "./bundling.mjs";
import { root } from "./pnpm.mjs";
import { entriesOf, publishedPackages, readPackage } from "./workspace.mjs";

const dist = join(root, "dist");
const packages = [...publishedPackages(), readPackage("apps", "library")];

/**
 * @param {string} path In the workspace.
 * @returns {string}
 */
const copyOf = (path) => join(dist, "types", relative(root, path));

/**
 * @param {string} from
 * @param {string} to
 * @returns {string} The specifier by which one file imports the other, in quotes.
 */
const link = (from, to) => `"./${relative(dirname(from), to).replaceAll("\\", "/")}"`;

/**
 * @param {string} path
 * @param {string} text
 * @returns {void}
 */
function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const entries = packages.flatMap(entriesOf).map((entry) => ({
  ...entry,
  subpath: entry.specifier.replace("@partialpool/library", "index").replace("@partialpool/", ""),
}));
// The entry for ml-matrix is for users who install that themselves, and must share their copy of it.
const offered = entries.filter(
  ({ internal, subpath }) => !internal && subpath !== "linalg/ml-matrix",
);

rmSync(dist, { recursive: true, force: true });
for (const part of ["bin", "dist"])
  cpSync(join(root, "apps/cli", part), join(dist, "cli", part), { recursive: true });
await bundle(
  Object.fromEntries(offered.map(({ subpath, file }) => [subpath.replaceAll("/", "-"), file])),
  join(dist, "library"),
);
for (const { folder } of packages) {
  for (const name of readdirSync(join(folder, "dist"), { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".d.ts")) continue;
    const source = join(folder, "dist", name);
    const relinked = entries.reduce(
      (text, { specifier, file }) =>
        text.replaceAll(`"${specifier}"`, link(copyOf(source), copyOf(file))),
      readFileSync(source, "utf8"),
    );
    write(copyOf(source), relinked);
  }
}
for (const { subpath, file } of offered) {
  const entry = join(dist, "entries", subpath);
  const code = join(dist, "library", `${subpath.replaceAll("/", "-")}.js`);
  write(`${entry}.js`, `export * from ${link(entry, code)};\n`);
  write(`${entry}.d.ts`, `export * from ${link(entry, copyOf(file))};\n`);
}
