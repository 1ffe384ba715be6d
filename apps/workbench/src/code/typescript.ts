// The program that gives what is on the screen, with the all-in-one package in Node.
import { type Analysis, choicesOf, isMrp, readOptions, rolesUsed, sourceOf } from "../analysis.js";
import type { Screen } from "./screen.js";

const LONGEST_INLINE_OBJECT = 54;
const TABLE_NAMES = ["data", "survey", "population", "areas"];

/** The user's text only ever enters a program through this. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return object(
    Object.fromEntries(Object.entries(value).map(([key, own]) => [key, literal(own)])),
    Infinity,
  );
}

/** From the code of each field. Those without any are left out. */
function object(
  fields: Readonly<Record<string, string | false | undefined>>,
  width = LONGEST_INLINE_OBJECT,
): string {
  const keyOf = (key: string): string =>
    key === "__proto__" ? `["${key}"]` : /^[A-Za-z_]\w*$/.test(key) ? key : JSON.stringify(key);
  const parts = Object.entries(fields).flatMap(([key, code]) =>
    !code ? [] : code === key && TABLE_NAMES.includes(key) ? key : `${keyOf(key)}: ${code}`,
  );
  if (parts.length === 0) return "{}";
  const line = `{ ${parts.join(", ")} }`;
  return line.length <= width ? line : `{\n${parts.map((part) => `  ${part},\n`).join("")}}`;
}

const listed = (values: readonly unknown[]): string | false => values.length > 0 && literal(values);

class Program {
  readonly lines: string[] = [];
  readonly #imports = new Map<string, Set<string>>();

  /** Imports a name, and gives it back for use. */
  use(name: string, from = "partialpool"): string {
    this.#imports.set(from, (this.#imports.get(from) ?? new Set()).add(name));
    return name;
  }

  write(file: string, code: string): void {
    this.lines.push(`${this.use("writeFileSync", "node:fs")}("${file}", ${code});`);
  }

  toString(): string {
    const imports = [...this.#imports]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([from, names]) => `import { ${[...names].sort().join(", ")} } from "${from}";`);
    return [...imports, "", ...this.lines].join("\n");
  }
}

/** A family's function is its id in camel case, inside that of its mass at zero if it has one. */
export function familyCode(name: string, use: (name: string) => string): string {
  const [id, link] = name.split(":");
  const camel = (text: string): string =>
    use(text.replace(/-(\w)/g, (_, letter) => letter.toUpperCase()));
  const [, mass, base = id] = /^(zero-inflated|hurdle)-(.+)$/.exec(id) ?? [];
  const call = `${camel(base)}(${link ? literal({ link }) : ""})`;
  return mass ? `${camel(mass)}(${call})` : call;
}

/** Defines a constant for each table, named as the option that takes it. */
function addTables(program: Program, analysis: Analysis): Record<string, string> {
  const tables = rolesUsed(analysis).flatMap((role) => {
    const source = sourceOf(analysis, role);
    if (!source) return [];
    const { name } = source.file;
    const bytes = `${program.use("readFileSync", "node:fs")}(${literal(name)})`;
    const options = literal({ name, ...readOptions(source, analysis.reading) });
    const key = role === "data" && isMrp(analysis) ? "survey" : role;
    return { key, code: `await ${program.use("readTable")}(${bytes}, ${options})` };
  });
  const keys = tables.map(({ key }) => key);
  if (analysis.reading.mergeLabels && keys.length > 0)
    program.lines.push(
      `const [${keys.join(", ")}] = ${program.use("mergeLabels")}([`,
      ...tables.map(({ code }) => `  ${code},`),
      "]);",
    );
  else program.lines.push(...tables.map(({ key, code }) => `const ${key} = ${code};`));
  return Object.fromEntries(keys.map((key) => [key, key]));
}

function modelFields(
  program: Program,
  analysis: Analysis,
): Record<string, string | false | undefined> {
  const { formula, family, copula, engine, priors } = choicesOf(analysis);
  const { seed, draws } = analysis;
  const margins = family.map((name) => familyCode(name, (own) => program.use(own)));
  const joined =
    copula &&
    object(
      {
        margins: `[${margins.join(", ")}]`,
        copula: `${program.use("resolveCopulaFamily", "partialpool/copulas/catalogue")}(${literal(copula)})`,
      },
      Infinity,
    );
  return {
    formula: literal(formula.length > 1 ? formula : formula[0]),
    family: joined ? `${program.use("joint", "partialpool/copulas")}(${joined})` : margins[0],
    engine: `${program.use(engine)}(${literal({ seed, ...(draws !== undefined && { draws }) })})`,
    priors: listed(priors),
  };
}

/** Defines `model`, or for MRP `result`, and gives the code of the fit. */
function addFit(program: Program, analysis: Analysis): string {
  const tables = addTables(program, analysis);
  const saved = sourceOf(analysis, "fit")?.file;
  if (saved) {
    const { data } = tables;
    const bytes = `${program.use("readFileSync", "node:fs")}(${literal(saved.name)})`;
    program.lines.push(
      `const model = ${program.use("loadFit")}(${bytes}${data ? `, ${object({ data })}` : ""});`,
    );
    return "model";
  }
  const model = modelFields(program, analysis);
  if (!isMrp(analysis)) {
    program.lines.push(
      `const model = await ${program.use("fit")}(${object({ ...tables, ...model })});`,
    );
    return "model";
  }
  const options = object({
    ...tables,
    count: analysis.count !== "n" && literal(analysis.count),
    by: listed(choicesOf(analysis).by),
    allowUnmatched: analysis.allowUnmatched && "true",
    ...model,
  });
  program.lines.push(`const result = await ${program.use("mrp")}(${options});`);
  return "result.fit";
}

function addExploration(
  program: Program,
  fit: string,
  view: NonNullable<Screen["exploration"]>,
): void {
  const plot = (name: string): string => program.use(name, "partialpool/plots");
  const response = view.response !== undefined && literal(view.response);
  const quantities = listed(view.quantities);
  const call = (name: string, first: string, options: string): string =>
    `${program.use(name)}(${first}${options === "{}" ? "" : `, ${options}`})`;
  const rug =
    view.rug &&
    `${fit}.model.observations.response${view.part ? `.parts![${view.part}]` : ""}.columns[0]`;
  program.use("type ScenarioInput");
  const look = object({ show: view.cdf && '"cdf"', rug });
  program.lines.push(
    `const cases: ScenarioInput[] = [\n${view.scenarios.map((scenario) => `  ${literal(scenario)},\n`).join("")}];`,
    `const predicted = ${call("predictedDistributions", `${fit}, cases`, object({ response, limits: view.limits && literal(view.limits) }))};`,
    `const { estimates } = ${call("scenarioQuantities", `${fit}, cases`, object({ response, quantities }))};`,
    "console.table(estimates);",
  );
  program.write(
    "distribution.svg",
    `${plot("distributionPlot")}(predicted${look === "{}" ? "" : `, ${look}`})`,
  );
  if (view.influence === undefined) return;
  const options = object({ scenarios: "cases", response, quantities });
  program.lines.push(
    `const effect = ${call("influence", `${fit}, ${literal(view.influence)}`, options)};`,
  );
  program.write("influence.svg", `${plot("influencePlot")}(effect)`);
}

export function typescriptFor({ analysis, map, exploration }: Screen): string {
  const program = new Program();
  const plot = (name: string): string => program.use(name, "partialpool/plots");
  const fit = addFit(program, analysis);
  if (exploration) addExploration(program, fit, exploration);
  else if (fit === "model") {
    program.lines.push("console.table(model.parameters);");
    program.write("report.html", `${plot("fitReport")}(model)`);
  } else {
    const source =
      map instanceof File
        ? `JSON.parse(${program.use("readFileSync", "node:fs")}(${literal(map.name)}, "utf8"))`
        : map && literal(map);
    program.lines.push("console.table(result.fit.parameters);", "console.table(result.estimates);");
    if (source) program.lines.push(`const map = await ${plot("areaMap")}(${source});`);
    program.write("report.html", `${plot("mrpReport")}(result${source ? ", { map }" : ""})`);
  }
  return String(program);
}
