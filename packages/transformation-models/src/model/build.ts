// From formulas and a table to a specification, with the engine that can fit it.

import type { Scale } from "@partialpool/distributions/internal";
import {
  type Expression,
  type Formula,
  isLinearTerm,
  learnDesign,
  parseFormula,
  type Term,
} from "@partialpool/formula";
import { columnsOf, designColumns, evaluateResponse } from "@partialpool/formula/internal";
import {
  type Outcome,
  outcomeColumns,
  parseOutcome,
  usableTable,
} from "@partialpool/regression/internal";
import { InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { Settings } from "../fit/settings.js";
import {
  checkPlain,
  learnMargin,
  monotoneColumn,
  NOTHING,
  partOf,
  splitSides,
  withPSplines,
} from "./learn-margin.js";
import { learnScale } from "./learn-scale.js";
import { LINKS, type LinkName, type Margin, pairsOf, type Specification } from "./specification.js";

export interface Built {
  readonly specification: Specification;
  readonly engine: "ml" | "mcmc";
  readonly used: Table;
  readonly warnings: readonly string[];
}

interface Written {
  readonly responses: readonly { name: string; outcome: Outcome; right: Expression }[];
  readonly zero?: Expression;
  readonly lambda?: Expression;
}

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value))
    throw new InputError(`There is no ${name} "${value}". Choose from ${choices.join(", ")}.`);
}

function readFormulas(formulas: readonly Formula[]): Written {
  const further = new Map<string, Expression>();
  const responses = formulas.flatMap(({ left, right, text }, k) => {
    if (!left) throw new InputError(`"${text}" needs an outcome before the "~", as in y ~ x.`);
    if (k > 0 && left.type === "column" && ["zero", "lambda"].includes(left.name)) {
      if (further.has(left.name))
        throw new InputError(`There are two formulas for ${left.name}. Keep one.`);
      further.set(left.name, withPSplines(right));
      return [];
    }
    const outcome = parseOutcome(left);
    if (
      outcome.truncation ||
      (outcome.weights && (outcome.weights.kind !== "frequency" || k > 0))
    ) {
      throw new InputError(
        `In "${text}": a transformation model takes cens(), and frequency() after its first response, but no other weights and no trunc().`,
      );
    }
    return { name: columnsOf(outcome.value)[0] ?? outcome.label, outcome, right };
  });
  if (responses.length === 0) throw new InputError("Give a formula, as in y ~ x.");
  const repeated = responses.find(({ name }, j) => responses.findIndex((r) => r.name === name) < j);
  if (repeated)
    throw new InputError(
      `Two responses would be called ${repeated.name}. Give each a column of its own.`,
    );
  return { responses, zero: further.get("zero"), lambda: further.get("lambda") };
}

/** Refuses what has no meaning for this kind of model, rather than ignore it. */
function checkSettings(
  { responses, zero, lambda }: Written,
  kind: Scale["kind"],
  options: Settings,
): void {
  const joint = responses.length > 1;
  const strangers = Object.keys(options.support ?? {}).filter(
    (key) => !responses.some(({ name }) => name === key),
  );
  const problems: [boolean, string][] = [
    [
      joint && kind !== "continuous",
      "Several responses must all be continuous. For other types use a copula model",
    ],
    [
      joint && responses.some(({ outcome }) => outcome.censoring),
      "cens() works for one response only. Fit the responses apart",
    ],
    [!joint && lambda !== undefined, "A formula for lambda needs two responses or more. Remove it"],
    [zero !== undefined && kind !== "count", 'A formula for zero needs the outcome "count"'],
    [
      options.support !== undefined && kind !== "continuous",
      "Only a continuous outcome has a support. Leave it out",
    ],
    [
      options.order !== undefined && kind === "ordinal",
      "An ordinal outcome has no order of its basis. Leave it out",
    ],
    [options.logCounts !== undefined && kind !== "count", 'logCounts needs the outcome "count"'],
    [
      strangers.length > 0,
      `The support names ${listLabels(strangers)}, which is no response. They are ${listLabels(responses.map(({ name }) => name))}`,
    ],
  ];
  const problem = problems.find(([found]) => found);
  if (problem) throw new InputError(`${problem[1]}.`);
}

function linksOf(
  { link, parameterisation }: Settings,
  kind: Scale["kind"],
  count: number,
): LinkName[] {
  const given = [link ?? (kind === "continuous" ? "probit" : "logit")].flat();
  for (const name of given) checkChoice("link", name, Object.keys(LINKS));
  if (given.length !== 1 && given.length !== count)
    throw new InputError(
      `There are ${given.length} links for ${count} response(s). Give one, or one for each.`,
    );
  if (parameterisation === "conditional" && given.some((name) => name !== "probit"))
    throw new InputError('The conditional parameterisation needs the probit link. Use "marginal".');
  return Array.from({ length: count }, (_, j) => given[j] ?? given[0]);
}

function allTerms({ margins, dependence }: Specification): Term[] {
  return [
    ...margins.flatMap(({ varying, shift, zero }) => [varying, shift, zero]),
    dependence,
  ].flatMap(({ design }) => design.terms);
}

function chooseEngine(specification: Specification, asked?: Built["engine"]): Built["engine"] {
  const { margins } = specification;
  const penalised = [
    ...margins.flatMap(({ scale }) => (scale.kind === "count" ? ["a count outcome"] : [])),
    ...margins.flatMap(({ monotone }) => (monotone?.penalised ? [monotone.label] : [])),
    ...allTerms(specification).flatMap(({ label, kind, penalties }) =>
      penalties.length === 0 ? [] : [kind === "group" ? `the effects of ${label}` : label],
    ),
  ];
  const engine = asked ?? (penalised.length > 0 ? "mcmc" : "ml");
  if (margins.length > 1 && (engine === "mcmc" || penalised.length > 0)) {
    throw new InputError(
      `Several responses are fitted by the ml engine, which takes no penalised terms${penalised.length > 0 ? ` such as ${penalised[0]}` : ""}. For a curve, write s(x, bs = "bernstein", k = 4).`,
    );
  }
  if (engine === "ml" && penalised.length > 0)
    throw new InputError(`The ml engine cannot fit ${listLabels(penalised)}. Use the mcmc engine.`);
  return engine;
}

function termWarnings(specification: Specification): string[] {
  return allTerms(specification).flatMap((term) =>
    isLinearTerm(term) && term.aliased.length > 0
      ? `Left out ${listLabels(term.aliased, 20)}: each is constant or a combination of earlier columns.`
      : (term.warnings ?? []),
  );
}

export function build(table: Table, options: Settings): Built {
  checkChoice("outcome", options.outcome, ["continuous", "count", "ordinal"]);
  checkChoice("engine", options.engine, ["ml", "mcmc"]);
  checkChoice("parameterisation", options.parameterisation, ["marginal", "conditional"]);
  const formulas = [options.formula].flat();
  const written = readFormulas(formulas.map(parseFormula));
  const { responses, zero = NOTHING, lambda } = written;
  const sides = responses.map(({ right }) => splitSides(right));
  const rights = [
    ...sides.flatMap(({ shift, varying }) => [shift, varying]),
    zero,
    lambda ?? NOTHING,
  ];
  const columns = [
    ...new Set([
      ...rights.flatMap((right) => designColumns(right)),
      ...sides.flatMap(({ monotone }) => (monotone ? monotoneColumn(monotone) : [])),
    ]),
  ];
  const needed = [
    ...new Set([...responses.flatMap(({ outcome }) => outcomeColumns(outcome)), ...columns]),
  ];
  const { used, warnings } = usableTable(table, needed);
  const kind =
    options.outcome ??
    (evaluateResponse(responses[0].outcome.value, used).levels ? "ordinal" : "continuous");
  checkSettings(written, kind, options);
  const links = linksOf(options, kind, responses.length);

  const learn = (keepEmpty: boolean): { specification: Specification; notes: string[] } => {
    const notes: string[] = [];
    let first = 0;
    const margins = responses.map(({ name, outcome }, j): Margin => {
      const settings = {
        kind,
        order: options.order,
        support: options.support?.[name],
        logged: options.logCounts,
        keepEmpty,
      };
      const scale = learnScale(outcome, used, settings, notes);
      const prefix = responses.length > 1 ? `${name}_` : "";
      const margin = learnMargin(
        { name, outcome, scale, link: links[j], first },
        { ...sides[j], zero, prefix },
        used,
      );
      first += margin.size;
      return margin;
    });
    const constant: Expression = { type: "number", value: Number(margins.length > 1) };
    const dependence = partOf(learnDesign(lambda ?? constant, used), first, "lambda_");
    checkPlain(dependence, "The formula for lambda");
    const size = first + pairsOf(margins.length).length * dependence.size;
    const { parameterisation = "marginal" } = options;
    return {
      specification: { formulas, margins, dependence, parameterisation, size, columns },
      notes,
    };
  };
  // The terms decide the engine, and the engine decides what becomes of an empty category.
  const draft = learn(options.engine === "mcmc");
  const engine = chooseEngine(draft.specification, options.engine);
  const again = engine === "mcmc" && options.engine === undefined && draft.notes.length > 0;
  const { specification, notes } = again ? learn(true) : draft;
  return {
    specification,
    engine,
    used,
    warnings: [...warnings, ...notes, ...termWarnings(specification)],
  };
}
