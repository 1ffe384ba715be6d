// The arguments of s(), te(), mrf() and kriging(), read into one form.
import { callError, constantOf } from "../syntax/arguments.js";
import { type Call, type Expression, formatExpression } from "../syntax/expression.js";

/** One basis: all of an s(), or a margin of a te(). */
export interface MarginSettings {
  readonly covariates: readonly Expression[];
  readonly bs: string;
  readonly k?: number;
  readonly m?: readonly number[];
  readonly range?: readonly number[];
  /** One list for each covariate. */
  readonly knots?: readonly (readonly number[])[];
  readonly smoothness?: number;
}

export interface SmoothSettings {
  readonly margins: readonly MarginSettings[];
  readonly by?: Expression;
  readonly bins?: number;
  readonly penalised: boolean;
  /** The number of interior knots of the log variance, if smoothing is local. */
  readonly adaptive?: number;
}

const OPTIONS: Readonly<Record<string, readonly string[]>> = {
  s: ["bs", "k", "m", "by", "bins", "range", "knots", "smoothness", "fx", "adaptive"],
  te: ["bs", "k", "m", "d", "by", "bins", "range", "knots", "fx"],
  mrf: ["by"],
  kriging: ["k", "by", "bins", "range", "knots", "smoothness"],
  spline: ["k", "knots", "by"],
  rw: ["order", "levels", "range"],
  gp: ["kernel", "length", "k"],
};
const DEFAULT_BASES: Readonly<Record<string, string>> = { s: "tp", mrf: "mrf", kriging: "gp" };
const VARIANCE_KNOTS = 5;
const MAX_BINS = 100_000;

/** The arguments that read the data. */
export function dataArguments({ args }: Call): Expression[] {
  return args.filter(({ name }) => !name || name === "by").map(({ value }) => value);
}

function itemsOf(node: Expression, wrappers: readonly string[]): Expression[] {
  return node.type === "call" && wrappers.includes(node.name)
    ? node.args.map(({ value }) => value)
    : [node];
}

const isAbsent = (node: Expression): boolean =>
  node.type === "column" && (node.name === "NA" || node.name === "NULL");

export class Options {
  private readonly given = new Map<string, Expression>();

  constructor(private readonly call: Call) {
    const known = OPTIONS[call.name];
    for (const { name, value } of call.args) {
      if (!name) continue;
      if (!known.includes(name))
        throw callError(call, `there is no argument ${name}; choose from ${known.join(", ")}`);
      if (this.given.has(name)) throw callError(call, `${name} is given twice`);
      this.given.set(name, value);
    }
  }

  node(name: string): Expression | undefined {
    return this.given.get(name);
  }

  numbers(name: string, node = this.node(name)): number[] | undefined {
    if (!node || isAbsent(node)) return undefined;
    return itemsOf(node, ["c"]).map((item) => {
      const value = constantOf(this.call, item);
      if (typeof value === "number") return value;
      throw callError(this.call, `${name} must be numbers, not ${formatExpression(item)}`);
    });
  }

  number(name: string, node = this.node(name)): number | undefined {
    const values = this.numbers(name, node);
    if (values && values.length !== 1) throw callError(this.call, `${name} must be one number`);
    return values?.[0];
  }

  whole(name: string, least: number, most: number, node = this.node(name)): number | undefined {
    const value = this.number(name, node);
    if (value === undefined || (Number.isInteger(value) && value >= least && value <= most))
      return value;
    throw callError(this.call, `${name} must be a whole number from ${least} to ${most}`);
  }

  flag(name: string): boolean {
    const value = constantOf(this.call, this.node(name)) ?? false;
    if (typeof value === "boolean") return value;
    throw callError(this.call, `${name} must be TRUE or FALSE`);
  }

  /** What every basis may be given, each read from the node that `nodeOf` finds. */
  margin(
    covariates: readonly Expression[],
    defaultBasis: string,
    nodeOf: (name: string) => Expression | undefined,
  ): MarginSettings {
    const read = <T>(name: string, reader: (node: Expression) => T): T | undefined => {
      const node = nodeOf(name);
      return node && !isAbsent(node) ? reader(node) : undefined;
    };
    return {
      covariates,
      bs: read("bs", (node) => String(constantOf(this.call, node))) ?? defaultBasis,
      k: read("k", (node) => this.whole("k", 2, 2000, node)),
      m: read("m", (node) => this.numbers("m", node)),
      range: read("range", (node) => this.numbers("range", node)),
      knots: read("knots", (node) =>
        itemsOf(node, ["cbind"]).map((column) => this.numbers("knots", column) ?? []),
      ),
      smoothness: this.number("smoothness"),
    };
  }
}

function tensorMargins(call: Call, options: Options, covariates: Expression[]): MarginSettings[] {
  const sizes = options.numbers("d") ?? covariates.map(() => 1);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (total !== covariates.length || !sizes.every((size) => Number.isInteger(size) && size > 0))
    throw callError(call, `d must be whole numbers that add up to ${covariates.length}`);
  const rest = [...covariates];
  return sizes.map((size, index) => {
    const nodeOf = (name: string): Expression | undefined => {
      const node = options.node(name);
      if (!node) return undefined;
      const items = itemsOf(node, name === "range" || name === "knots" ? ["list"] : ["c", "list"]);
      if (items.length === 1 || items.length === sizes.length) return items[index] ?? items[0];
      throw callError(call, `${name} must have one entry, or one for each of the margins`);
    };
    const margin = options.margin(rest.splice(0, size), size === 1 ? "cr" : "tp", nodeOf);
    return margin.k || margin.knots || margin.bs === "mrf" ? margin : { ...margin, k: 5 ** size };
  });
}

function varianceKnots(options: Options): number | undefined {
  if (options.node("adaptive")?.type === "number") return options.whole("adaptive", 1, 40);
  return options.flag("adaptive") ? VARIANCE_KNOTS : undefined;
}

/** The arguments without a name. */
export function covariatesOf(call: Call): Expression[] {
  const covariates = call.args.filter(({ name }) => !name).map(({ value }) => value);
  if (covariates.length === 0) throw callError(call, `name a covariate, as in ${call.name}(x)`);
  const constant = covariates.find(({ type }) => ["number", "string", "logical"].includes(type));
  if (constant) {
    throw callError(
      call,
      `${formatExpression(constant)} is not a covariate; give settings by name, as in k = 10`,
    );
  }
  return covariates;
}

export function readSettings(call: Call): SmoothSettings {
  const options = new Options(call);
  const covariates = covariatesOf(call);
  const adaptive = varianceKnots(options);
  const penalised = !options.flag("fx");
  if (adaptive && !penalised) throw callError(call, "fx = TRUE leaves no penalty to adapt");
  // Only B-splines have coefficients that each belong to a place.
  const basis = adaptive ? "os" : DEFAULT_BASES[call.name];
  return {
    margins:
      call.name === "te"
        ? tensorMargins(call, options, covariates)
        : [options.margin(covariates, basis, (name) => options.node(name))],
    by: options.node("by"),
    bins: options.whole("bins", 3, MAX_BINS),
    penalised,
    adaptive,
  };
}
