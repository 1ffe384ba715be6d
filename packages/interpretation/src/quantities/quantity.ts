// A quantity T(θ): a function of one draw's parameters, given as code or as text. Text is parsed, never run.
import type { Distribution } from "@partialpool/distributions";
import { type Call, type Expression, formatExpression, parseFormula } from "@partialpool/formula";
import { logGamma, logistic, logit, normalCdf, normalQuantile } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { ResponseView } from "../laws/response.js";
import { gini } from "./gini.js";

export interface UserQuantity {
  readonly name: string;
  of(parameters: Readonly<Record<string, number>>, law: Distribution): number;
}

/** Text such as `mean`, `sigma`, `quantile(0.9)` or `cv = sd / mean`, or a function. */
export type ScenarioQuantity = string | UserQuantity;

/** The law is built only if it is asked for, since parameters alone need none. */
type Evaluate = (parameters: readonly number[], law: () => Distribution) => number;

export interface CompiledQuantity {
  readonly name: string;
  readonly evaluate: Evaluate;
}

const OF_LAW = new Map<string, (law: Distribution) => number>([
  ["mean", (law) => law.mean],
  ["variance", (law) => law.variance],
  ["sd", (law) => Math.sqrt(law.variance)],
  ["median", (law) => law.quantile(0.5)],
  ["gini", gini],
]);

const AT_OUTCOME = new Map<string, (law: Distribution, x: number) => number>([
  ["quantile", (law, p) => law.quantile(p)],
  ["density", (law, x) => law.density(x)],
  ["probability", (law, x) => Math.exp(law.logMass(x))],
  ["cdf", (law, x) => law.cdf(x)],
  ["survival", (law, x) => law.survival(x)],
]);

const OF_NUMBER = new Map<string, (x: number) => number>([
  ["exp", Math.exp],
  ["expm1", Math.expm1],
  ["log", Math.log],
  ["log1p", Math.log1p],
  ["sqrt", Math.sqrt],
  ["abs", Math.abs],
  ["gamma", (x) => Math.exp(logGamma(x))],
  ["lgamma", logGamma],
  ["pnorm", normalCdf],
  ["qnorm", normalQuantile],
  ["plogis", logistic],
  ["qlogis", logit],
]);

const OPERATORS = new Map<string, (a: number, b: number) => number>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["^", (a, b) => a ** b],
]);

type Readers = ReadonlyMap<string, (parameters: readonly number[]) => number>;

/** In a joint fit, the response's own parameters also go by their short names, unless the copula has that name. */
function parameterReaders({ family }: Fit, view: ResponseView): Readers {
  const reader = (k: number) => (parameters: readonly number[]) => parameters[k];
  return new Map([
    ...view.family.parameters.map(({ name }, k) => [name, reader(view.first + k)] as const),
    ...family.parameters.map(({ name }, k) => [name, reader(k)] as const),
    ...(family.associations ?? []).map(
      ({ name, reads, of }) =>
        [name, (parameters: readonly number[]) => of(reads.map((k) => parameters[k]))] as const,
    ),
  ]);
}

class Compiler {
  constructor(
    private readonly text: string,
    private readonly view: ResponseView,
    private readonly readers: Readers,
  ) {}

  compile(node: Expression): Evaluate {
    if (node.type === "number") return () => node.value;
    if (node.type === "column") return this.named(node.name);
    if (node.type === "parentheses") return this.compile(node.inner);
    if (node.type === "call") return this.call(node);
    const operator = "operator" in node ? OPERATORS.get(node.operator) : undefined;
    if (!operator || !("operator" in node))
      throw this.refusal(`${formatExpression(node)} is not arithmetic. Use + - * / and ^`);
    const left = node.type === "binary" ? this.compile(node.left) : () => 0;
    const right = this.compile(node.type === "binary" ? node.right : node.operand);
    return (parameters, law) => operator(left(parameters, law), right(parameters, law));
  }

  named(name: string): Evaluate {
    const [reader, ofLaw] = [this.readers.get(name), OF_LAW.get(name)];
    if (reader) return reader;
    if (name === "pi") return () => Math.PI;
    if (!ofLaw) {
      const names = [...OF_LAW.keys(), ...this.readers.keys()];
      throw this.refusal(`"${name}" is unknown. Choose from ${listLabels(names, 30)}`);
    }
    this.needOrder(name);
    return (_, law) => ofLaw(law());
  }

  private call({ name, args }: Call): Evaluate {
    const [ofNumber, atOutcome] = [OF_NUMBER.get(name), AT_OUTCOME.get(name)];
    if (!ofNumber && !atOutcome) {
      const names = [...AT_OUTCOME.keys(), ...OF_NUMBER.keys()];
      throw this.refusal(`there is no function ${name}(). Choose from ${names.join(", ")}`);
    }
    if (args.length !== 1) throw this.refusal(`${name}() takes one argument`);
    const [{ value }] = args;
    if (name === "quantile" && value.type === "number" && !(value.value > 0 && value.value < 1))
      throw this.refusal("a quantile needs a probability between 0 and 1, as in quantile(0.9)");
    if (atOutcome && name !== "probability" && name !== "density") this.needOrder(name);
    const argument = atOutcome && name !== "quantile" ? this.outcome(value) : this.compile(value);
    return (parameters, law) => {
      const x = argument(parameters, law);
      return (atOutcome ? atOutcome(law(), x) : ofNumber?.(x)) as number;
    };
  }

  /** A category goes by its label, even where that is a number. */
  private outcome(node: Expression): Evaluate {
    const { categories, label } = this.view;
    if (!categories) return this.compile(node);
    const wanted = node.type === "string" ? node.value : formatExpression(node);
    const code = categories.indexOf(wanted);
    if (code >= 0) return () => code;
    throw this.refusal(`${label} has no category "${wanted}". It has ${listLabels(categories)}`);
  }

  private needOrder(name: string): void {
    const { family, categories = [] } = this.view;
    if (family.id === "categorical" && categories.length > 2)
      throw this.refusal(
        `unordered categories have no ${name}. Ask for the probability of one, as in ${probabilityOf(categories[0])}`,
      );
  }

  private refusal(reason: string): InputError {
    return new InputError(`In the quantity "${this.text}", ${reason}.`);
  }
}

const probabilityOf = (category: string): string =>
  `probability(${formatExpression({ type: "string", value: category })})`;

/** The probability of every category, of the second if there are two; else the mean and the variance. */
function defaultQuantities({ categories }: ResponseView): ScenarioQuantity[] {
  if (!categories) return ["mean", "variance"];
  return categories
    .map((category, code) => ({
      name: `P(${category})`,
      of: (_: unknown, law: Distribution) => law.density(code),
    }))
    .slice(categories.length === 2 ? 1 : 0);
}

export function compileQuantities(
  fit: Fit,
  view: ResponseView,
  quantities: readonly ScenarioQuantity[] = defaultQuantities(view),
): CompiledQuantity[] {
  const readers = parameterReaders(fit, view);
  return quantities.map((quantity) => {
    if (typeof quantity !== "string") {
      const evaluate: Evaluate = (parameters, law) => {
        const named: Record<string, number> = {};
        for (const [name, read] of readers) named[name] = read(parameters);
        return quantity.of(named, law());
      };
      return { name: quantity.name, evaluate };
    }
    const compiler = new Compiler(quantity, view, readers);
    // A parameter's name, such as tau(a,b), need not be one in a formula.
    if (readers.has(quantity)) return { name: quantity, evaluate: compiler.named(quantity) };
    const [, name = quantity, text = quantity] = /^([^="'`(]+)=(?!=)(.*)$/s.exec(quantity) ?? [];
    return { name: name.trim(), evaluate: compiler.compile(parseFormula(`~ ${text}`).right) };
  });
}
