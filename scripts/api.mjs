// Writes docs/api, the reference of every public entry, from the built declarations and their comments.
// With --check it fails if the committed pages differ, so no change to the API goes unseen.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ts } from "ts-morph";
import { root } from "./pnpm.mjs";
import { entriesOf, publishedPackages, readPackage } from "./workspace.mjs";

const folder = join(root, "docs/api");
const NOTICE = "<!-- Written by `npm run api` from the doc comments. Edit those, and not this. -->";

const packages = publishedPackages();
const library = readPackage("apps", "library");
/** @param {import("./workspace.mjs").Package} own */
const publicEntries = (own) => entriesOf(own).filter(({ internal }) => !internal);
const program = ts.createProgram(
  [...packages, library].flatMap(publicEntries).map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
);
const checker = program.getTypeChecker();

/**
 * @param {ts.Symbol} symbol
 * @returns {ts.Symbol}
 */
const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/**
 * @param {import("./workspace.mjs").Entry} entry
 * @returns {[name: string, symbol: ts.Symbol][]}
 */
function exportsOf({ specifier, types }) {
  const source = program.getSourceFile(types);
  const module = source && checker.getSymbolAtLocation(source);
  if (!module) throw new Error(`${specifier} has no declarations. Build first.`);
  return checker
    .getExportsOfModule(module)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((symbol) => [symbol.name, resolved(symbol)]);
}

/**
 * Those that stand at the top of one of our files.
 * @param {ts.Symbol} symbol
 * @returns {ts.Node[]}
 */
function statementsOf({ declarations = [] }) {
  return declarations
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter(
      (node) =>
        node.parent &&
        ts.isSourceFile(node.parent) &&
        !node.parent.fileName.includes("/node_modules/"),
    );
}

/**
 * @param {ts.Node} node
 * @returns {ts.Symbol[]}
 */
function mentionedIn(node) {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  const found = symbol ? [resolved(symbol)] : [];
  node.forEachChild((child) => void found.push(...mentionedIn(child)));
  return found;
}

/**
 * @param {string} name
 * @param {ts.Symbol} symbol
 * @returns {string}
 */
function describe(name, symbol) {
  const code = statementsOf(symbol)
    .map((node) => node.getText().replace(/^(export )?(declare )?/, ""))
    .join("\n")
    // What is private is no part of the promise, and neither is the file that a type comes from.
    .replace(
      /^( *\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)? *(#private|private (?!constructor)[^;]*);\n/gm,
      "",
    )
    .replace(/import\("[^"]+"\)\./g, "")
    .replace(/^ +/gm, (indent) => indent.slice(indent.length / 2));
  const comment = ts.displayPartsToString(symbol.getDocumentationComment(checker));
  return [`### ${name}`, comment, `\`\`\`typescript\n${code}\n\`\`\``].filter(Boolean).join("\n\n");
}

const exported = new Set(
  packages
    .flatMap(publicEntries)
    .flatMap(exportsOf)
    .map(([, symbol]) => symbol),
);

/**
 * @param {import("./workspace.mjs").Package} own
 * @returns {string}
 */
function pageOf(own) {
  const entries = publicEntries(own).map((entry) => ({ ...entry, named: exportsOf(entry) }));
  const reached = new Set(entries.flatMap(({ named }) => named.map(([, symbol]) => symbol)));
  for (const symbol of reached)
    for (const other of statementsOf(symbol).flatMap(mentionedIn))
      if (!exported.has(other) && statementsOf(other).length > 0) reached.add(other);
  const unnamed = [...reached]
    .filter((symbol) => !exported.has(symbol))
    .map((symbol) => describe(symbol.name, symbol))
    .sort();
  return [
    `# @partialpool/${own.name}`,
    `${own.manifest.description}. Its [README](../../packages/${own.name}/README.md) has examples.`,
    ...entries.flatMap(({ specifier, named }) => [
      `## From \`${specifier}\``,
      ...named.map(([name, symbol]) => describe(name, symbol)),
    ]),
    ...(unnamed.length > 0
      ? ["## Types that these mention", "They cannot be imported by name.", ...unnamed]
      : []),
  ].join("\n\n");
}

const index = [
  "# API reference",
  "In the all-in-one package, `@partialpool/NAME` is `partialpool/NAME`.",
  [
    "| Package | Job |\n|---|---|",
    ...packages.map(
      ({ name, manifest }) => `| [\`${name}\`](${name}.md) | ${manifest.description} |`,
    ),
  ].join("\n"),
  "## From `partialpool` itself",
  publicEntries(library)
    .flatMap(exportsOf)
    .map(([name]) => `\`${name}\``)
    .join("\n"),
].join("\n\n");

const pages = new Map(packages.map((own) => [`${own.name}.md`, pageOf(own)])).set(
  "README.md",
  index,
);
/** @param {string} name */
const textOf = (name) => `${NOTICE}\n\n${pages.get(name)}\n`;

if (process.argv.includes("--check")) {
  const differing = [...new Set([...pages.keys(), ...readdirSync(folder)])].filter((name) => {
    const path = join(folder, name);
    return !existsSync(path) || readFileSync(path, "utf8") !== textOf(name);
  });
  if (differing.length > 0) {
    console.error(
      `The public API differs from docs/api in ${differing.join(", ")}. Run "npm run api", and read the diff: what a release had must keep working.`,
    );
    process.exitCode = 1;
  }
} else {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const name of pages.keys()) writeFileSync(join(folder, name), textOf(name));
}
