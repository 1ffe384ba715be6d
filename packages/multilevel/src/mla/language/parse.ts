// The input language of MLA 4.1 (Busing, Meijer and Van der Leeden 2005, chapter 3).
import { InputError } from "@partialpool/tables";
import { type Equations, parameterOf, parseConstraints, parseEquations } from "./equations.js";
import {
  choose,
  Keys,
  labelOf,
  numberOf,
  type Statement,
  variableOf,
  wholeOf,
} from "./statement.js";
import { linesOf, logicalLines, type Span } from "./text.js";

const KEYWORDS = [
  "title",
  "data",
  "model",
  "constraints",
  "technical",
  "simulation",
  "interval",
  "print",
  "plot",
  "end",
] as const;
const MAX_SEED = 1_073_735_823;

export interface DataSettings {
  readonly file: string;
  readonly variables: number;
  readonly id1?: number;
  readonly id2: number;
  readonly missing: ReadonlyMap<number, number>;
  readonly centred: readonly number[];
  readonly groupCentred: readonly number[];
}

export interface Technical {
  readonly estimation: "fiml" | "reml";
  readonly minimization: "bfgs" | "em";
  readonly reparameterization: "root" | "logarithm" | "none";
  readonly warnings: number;
  readonly maxiter: number;
  readonly convergence: number;
  readonly seed: number;
  readonly file?: string;
}

export interface Simulation {
  readonly kind: "bootstrap" | "jackknife" | "permutation";
  readonly method: "parametric" | "residuals" | "cases";
  readonly type: "shrunken" | "raw" | "bartlett" | "green" | "mcdonald";
  readonly balanced: boolean;
  readonly linked: boolean;
  /** Level 1, level 2, or 0 for both. */
  readonly resample: number;
  readonly replications: number;
  readonly convergence: number;
  readonly seed: number;
  /** Whether a bootstrap keeps replicates on the boundary. MLA has no such key, and drops them. */
  readonly keepSingular: boolean;
  readonly file?: string;
}

export interface Interval {
  readonly kind: "normal" | "percentile" | "bias-corrected" | "bootstrap-t";
  readonly alpha: number;
  readonly balanced: boolean;
  readonly replications: number;
  readonly convergence: number;
  readonly file?: string;
}

export interface Print {
  readonly input: boolean;
  readonly olsquares: boolean;
  readonly diagnostics: boolean;
  readonly descriptives?: {
    readonly variables: readonly number[];
    readonly groups: "all" | readonly number[];
  };
  /** Names, such as B1, SIGMA, U2 and E. */
  readonly coefficients: readonly string[];
  readonly residuals: readonly string[];
  readonly posteriorMeans: readonly string[];
  readonly histograms: readonly string[];
  /** Variables, and 0 for the predicted values. */
  readonly scatters: readonly number[];
}

export interface MlaInput {
  readonly lines: readonly string[];
  readonly title: string;
  readonly data: DataSettings;
  readonly equations: Equations;
  readonly constraints: ReadonlyMap<string, number>;
  readonly technical: Technical;
  readonly simulation?: Simulation;
  readonly interval?: Interval;
  readonly print: Print;
}

type Statements = Partial<Record<(typeof KEYWORDS)[number], Statement>>;

function statementsOf(spans: readonly Span[]): Statements {
  const statements: Statements = {};
  let lines: Span[] | undefined;
  for (const span of spans) {
    if (!span.text.startsWith("/")) {
      (lines ?? span.fail("The input must begin with a statement, such as /TITLE or /DATA.")).push(
        span,
      );
      continue;
    }
    const head = span.slice(0, /^\/\s*\S*/.exec(span.text)?.[0].length);
    const keyword = choose(head.slice(1), KEYWORDS, "a statement");
    if (keyword === "end") break;
    if (statements[keyword]) head.fail(`${head.text} is given twice. Join the two.`);
    lines = [];
    statements[keyword] = { head, lines };
  }
  return statements;
}

function fileOf(span: Span | undefined): string | undefined {
  return span?.text.replace(/^(["'])(.*)\1$/, "$2");
}

function dataOf(statement: Statement): DataSettings {
  const keys = new Keys(statement, [
    "file",
    "variables",
    "id1",
    "id2",
    "missing",
    "centering",
    "level-2 centering",
  ]);
  const variables = wholeOf(keys.need("variables"), 1, 32767);
  const column = (span: Span): number => variableOf(span, variables);
  const missing = new Map<number, number>();
  for (const span of keys.list("missing")) {
    const open = span.text.indexOf("(");
    if (open < 0 || !span.text.endsWith(")"))
      span.fail(`Write a missing value as in V3(999), and not "${span.text}".`);
    const variable = column(span.slice(0, open));
    if (missing.has(variable)) span.fail(`V${variable} can have only one missing value.`);
    missing.set(variable, numberOf(span.slice(open + 1, -1)));
  }
  const id1 = keys.get("id1");
  return {
    file: fileOf(keys.need("file")) as string,
    variables,
    id1: id1 && column(id1),
    id2: column(keys.need("id2")),
    missing,
    centred: keys.list("centering").map(column),
    groupCentred: keys.list("level-2 centering").map(column),
  };
}

function technicalOf({ technical, constraints }: Statements): Technical {
  const keys = new Keys(technical, [
    "estimation",
    "minimization",
    "reparameterization",
    "warnings",
    "maxiter",
    "convergence",
    "seed",
    "file",
  ]);
  const minimization = keys.choice("minimization", ["bfgs", "em"]);
  if (minimization === "em" && constraints?.lines.length)
    keys
      .need("minimization")
      .fail("EM cannot hold parameters fixed. Use bfgs, or remove /CONSTRAINTS.");
  return {
    estimation: keys.choice("estimation", ["fiml", "reml"]),
    minimization,
    reparameterization: keys.choice("reparameterization", ["root", "logarithm", "none"]),
    warnings: keys.whole("warnings", 25, 1),
    maxiter: keys.whole("maxiter", 100, 1),
    convergence: keys.fraction("convergence", 1e-10),
    seed: keys.whole("seed", 1, 1, MAX_SEED),
    file: fileOf(keys.get("file")),
  };
}

function simulationOf(statement: Statement, technical: Technical): Simulation {
  const keys = new Keys(statement, [
    "kind",
    "method",
    "type",
    "balancing",
    "linking",
    "resample",
    "replications",
    "convergence",
    "seed",
    "boundary",
    "file",
  ]);
  keys.need("kind");
  const kind = keys.choice("kind", ["bootstrap", "jackknife", "permutation"]);
  const named = keys.choice("method", ["parametric", "residuals", "error", "cases"]);
  const method = named === "error" ? "residuals" : named;
  if (kind === "bootstrap") keys.need("method", " for a bootstrap");
  if (kind === "bootstrap" && method === "residuals") keys.need("type", " to resample residuals");
  if (kind === "jackknife") wholeOf(keys.need("resample", ", 1 or 2, for a jackknife"), 1, 2);
  return {
    kind,
    method,
    type: keys.choice("type", ["shrunken", "raw", "bartlett", "green", "mcdonald"]),
    balanced: keys.choice("balancing", ["unbalanced", "balanced"]) === "balanced",
    linked: keys.choice("linking", ["unlinked", "linked"]) === "linked",
    resample: keys.whole("resample", 0, 0, 2),
    replications: keys.whole("replications", 100, 2),
    convergence: keys.fraction("convergence", technical.convergence),
    seed: keys.whole("seed", technical.seed, 1, MAX_SEED),
    keepSingular: keys.choice("boundary", ["drop", "keep"]) === "keep",
    file: fileOf(keys.get("file")),
  };
}

function intervalOf(statement: Statement, convergence: number): Interval {
  const keys = new Keys(statement, [
    "kind",
    "alpha",
    "weight",
    "replications",
    "convergence",
    "file",
  ]);
  keys.need("kind");
  const alpha = keys.fraction("alpha", 0.05);
  if (alpha === 0 || alpha === 1)
    keys.need("alpha").fail("alpha must lie strictly between 0 and 1.");
  return {
    kind: keys.choice("kind", ["normal", "percentile", "bias-corrected", "bootstrap-t"]),
    alpha,
    balanced: keys.choice("weight", ["unbalanced", "balanced"]) === "balanced",
    replications: keys.whole("replications", 25, 2),
    convergence: keys.fraction("convergence", convergence),
    file: fileOf(keys.get("file")),
  };
}

const isAll = (spans: readonly Span[]): boolean => spans.length === 1 && spans[0].word === "all";

function namesAmong(spans: readonly Span[], known: readonly string[]): string[] {
  if (isAll(spans)) return [...known];
  return spans.map(
    (span) =>
      known.find((name) => name.toLowerCase() === span.word) ??
      span.fail(`"${span.text}" cannot be printed here. Use all, or some of ${known.join(", ")}.`),
  );
}

function descriptivesOf(spans: readonly Span[], count: number): Print["descriptives"] {
  if (spans.length === 0) return undefined;
  const all = Array.from({ length: count }, (_, k) => k + 1);
  if (isAll(spans)) return { variables: all, groups: "all" };
  const named = spans.filter((span) => labelOf(span, "v") !== undefined);
  return {
    variables: named.length > 0 ? named.map((span) => variableOf(span, count)) : all,
    groups: spans.filter((span) => !named.includes(span)).map(numberOf),
  };
}

function printOf({ print, plot }: Statements, equations: Equations, variables: number): Print {
  const keys = new Keys(print, [
    "input",
    "descriptives",
    "random level-1 coefficients",
    "olsquares",
    "residuals",
    "posterior means",
    "diagnostics",
  ]);
  const plots = new Keys(plot, ["histograms", "scatters"]);
  const wanted = (key: "input" | "olsquares" | "diagnostics"): boolean =>
    keys.choice(key, ["no", "yes"]) === "yes";
  const betas = equations.betas.map(({ name }) => name);
  return {
    input: wanted("input"),
    olsquares: wanted("olsquares"),
    diagnostics: wanted("diagnostics"),
    descriptives: descriptivesOf(keys.list("descriptives"), variables),
    coefficients: namesAmong(keys.list("random level-1 coefficients"), [...betas, "SIGMA"]),
    residuals: namesAmong(keys.list("residuals"), [
      ...equations.effects.map(({ name }) => name),
      "E",
    ]),
    posteriorMeans: namesAmong(keys.list("posterior means"), betas),
    histograms: plots.list("histograms").map((span) => parameterOf(span, equations)),
    scatters: plots
      .list("scatters")
      .map((span) => (span.word.startsWith("pre") ? 0 : variableOf(span, variables))),
  };
}

/** `name` is how errors, which give line and column, refer to the input. */
export function parseMla(source: string | Uint8Array, name: string): MlaInput {
  const lines = linesOf(source);
  const statements = statementsOf(logicalLines(lines, name));
  const required = (keyword: "data" | "model"): Statement => {
    const statement = statements[keyword];
    if (statement) return statement;
    throw new InputError(
      `${name} has no /${keyword.toUpperCase()} statement before its end. Add one.`,
    );
  };
  const data = dataOf(required("data"));
  const equations = parseEquations(required("model"), data.variables);
  const technical = technicalOf(statements);
  const simulation = statements.simulation && simulationOf(statements.simulation, technical);
  return {
    lines: lines.at(-1) === "" ? lines.slice(0, -1) : lines,
    title: statements.title?.lines[0]?.text ?? "",
    data,
    equations,
    constraints: parseConstraints(statements.constraints, equations),
    technical,
    simulation,
    interval:
      statements.interval && intervalOf(statements.interval, (simulation ?? technical).convergence),
    print: printOf(statements, equations, data.variables),
  };
}
