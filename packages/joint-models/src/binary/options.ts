// From a user's options to the equations of a model, and to the candidates for each of its copulas.
import {
  type CopulaFamily,
  gaussianCopula,
  kendallTau,
  type VineStructure,
} from "@partialpool/copulas";
import { standardFamilies } from "@partialpool/copulas/catalogue";
import { formatExpression } from "@partialpool/formula";
import { designColumns } from "@partialpool/formula/internal";
import { usableTable } from "@partialpool/regression/internal";
import { groupBy, InputError, Table, type TableLike } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { categoriesOf, covariatesOf, learnPlainDesign, sidesOf } from "../repeated/design.js";
import { checkChoice } from "../repeated/summary.js";
import { isArchimedean } from "./archimedean-link.js";
import { type Bernoulli, byAic } from "./choice.js";
import { fitCopulaLink, fitLogistic, isElliptical } from "./link.js";
import type { Equation, Specification } from "./model.js";
import { fitOuter, fitOuterVine } from "./outer.js";
import type { Ties } from "./ranks.js";
import type { Choosers, Sample } from "./steps.js";
import { fitVineLink, type VinePlan } from "./vine-link.js";

type Families = CopulaFamily | readonly CopulaFamily[];

export interface VineLinkOptions {
  /** Of the covariates' own vine. Default: the better. */
  readonly structure?: VineStructure;
  /** The covariates, from the outcome outwards. Default: the best. */
  readonly order?: readonly string[];
  /** With `order`: the family of the outcome's edge to each covariate. */
  readonly edges?: readonly CopulaFamily[];
}

export interface BinaryCopulaOptions {
  readonly data: TableLike;
  /** One for each outcome. */
  readonly formula: string | readonly string[];
  /** A family, or several to choose from by AIC. Default: Gaussian, t, Frank, and Clayton, Gumbel and Joe in all rotations. */
  readonly link?: Families | "logistic";
  /** Makes each link a vine, whose edges choose from `link`. */
  readonly vine?: boolean | VineLinkOptions;
  /** Across outcomes: a family, or several to choose from. Default Gaussian. */
  readonly copula?: Families;
  /** Makes that a D-vine in the order of the formulas, whose edges choose from `copula`. */
  readonly outcomeVine?: boolean;
  /** Ordered covariates with few values. One with two values always counts as such. */
  readonly discrete?: readonly string[];
  /** Covariates whose ranks are turned, so that an Archimedean link can give them the opposite effect. */
  readonly reverse?: readonly string[];
  /** The rank that equal values of a continuous covariate share. Default "average". */
  readonly ties?: Ties;
  /** The number of samples behind standard errors and intervals. Default 0, which gives none. */
  readonly bootstrap?: number;
  readonly seed?: number;
}

/** The cost doubles with each further outcome, and with each discrete covariate. */
const MOST_BITS = 8;

function equationOf(
  formula: string,
  table: Table,
  options: BinaryCopulaOptions,
  warnings: string[],
): { equation: Equation } & Sample[0] {
  const { left, right } = sidesOf(formula);
  const response = formatExpression(left);
  const { codes, levels } = categoriesOf(left, table);
  if (levels.length !== 2)
    throw new InputError(
      `The outcome ${response} must have two values, and has ${listLabels(levels)}.`,
    );
  const design = learnPlainDesign(right, table, warnings);
  const { columns, offset } = covariatesOf(design, table);
  if (offset || columns.length === 0)
    throw new InputError(`The formula ${formula} needs at least one covariate, and no offset.`);
  const byRanks = options.link !== "logistic";
  const nominal = design.design.columns.find(
    (name) => design.kinds[name] === "text" && groupBy(table, [name]).count > 2,
  );
  if (nominal && byRanks)
    throw new InputError(
      `"${nominal}" is text with more than two values, which have no order. Code them as numbers, and list it under discrete.`,
    );
  const covariates = design.names.map((name, k) => {
    const values = Float64Array.from(new Set(columns[k])).sort();
    const discrete = byRanks && (values.length === 2 || !!options.discrete?.includes(name));
    return { name, values, discrete, reversed: !!options.reverse?.includes(name) };
  });
  if (covariates.filter(({ discrete }) => discrete).length > MOST_BITS)
    throw new InputError(
      `A copula link takes at most ${MOST_BITS} discrete covariates. Use the logistic link for ${response}.`,
    );
  return {
    equation: { response, left, levels, design, covariates },
    columns,
    y: Float64Array.from(codes),
  };
}

export function prepare(options: BinaryCopulaOptions): {
  model: Specification;
  sample: Sample;
  used: Table;
  warnings: string[];
} {
  const formulas = [options.formula].flat();
  if (formulas.length < 1 || formulas.length > MOST_BITS)
    throw new InputError(`Give 1 to ${MOST_BITS} formulas, one for each outcome.`);
  const table = Table.from(options.data);
  const needed = formulas
    .map(sidesOf)
    .flatMap(({ reads, right }) => [...reads, ...designColumns(right)]);
  const { used, warnings } = usableTable(table, needed);
  const sample = formulas.map((formula) => equationOf(formula, used, options, warnings));
  const equations = sample.map(({ equation }) => equation);
  if (new Set(equations.map(({ response }) => response)).size < equations.length)
    throw new InputError("Two formulas have the same outcome. Keep one.");
  const names = [...new Set(equations.flatMap(({ design }) => design.names))];
  for (const key of ["discrete", "reverse"] as const)
    for (const name of options[key] ?? []) checkChoice(`Each of ${key}`, name, names);
  return {
    model: { equations, ties: checkChoice("ties", options.ties ?? "average", ["average", "max"]) },
    sample,
    used,
    warnings,
  };
}

function permutations(items: readonly number[]): number[][] {
  return items.length < 2
    ? [[...items]]
    : items.flatMap((item, k) =>
        permutations(items.toSpliced(k, 1)).map((rest) => [item, ...rest]),
      );
}

/** Every order of up to three covariates. More go by the strength of their Kendall's τ with the outcome. */
function vinePlan(
  { structure, order, edges }: VineLinkOptions,
  families: readonly CopulaFamily[],
  names: readonly string[],
  { covariates, y }: Bernoulli,
): VinePlan {
  if (order && (order.length !== names.length || names.some((name) => !order.includes(name))))
    throw new InputError(`The vine's order must hold each of ${listLabels(names, 30)} once.`);
  if (edges && edges.length !== order?.length)
    throw new InputError("The vine's edges need an order, and a family for each covariate in it.");
  const indices = [...names.keys()];
  const strength = covariates.map(({ raw }) =>
    names.length > 3 ? Math.abs(kendallTau(raw, y)) : 0,
  );
  const searched =
    names.length > 3
      ? [indices.toSorted((a, b) => strength[b] - strength[a])]
      : permutations(indices);
  const orders = order ? [order.map((name) => names.indexOf(name))] : searched;
  const either: VineStructure[] = names.length > 2 ? ["d", "c"] : ["d"];
  const structures = structure ? [checkChoice("structure", structure, ["c", "d"])] : either;
  return {
    shapes: structures.flatMap((each) => orders.map((own) => ({ structure: each, order: own }))),
    pair: () => families,
    edge: (place) => (edges ? [edges[place]] : families),
  };
}

function listed(option: string, families: Families): CopulaFamily[] {
  const list = [families].flat();
  if (list.length > 0 && list.every((family) => family?.kernel)) return list;
  throw new InputError(`${option} must be a copula family such as frank(), or a list of them.`);
}

export function choosersOf(options: BinaryCopulaOptions, { equations }: Specification): Choosers {
  const { link, vine, outcomeVine } = options;
  if (link === "logistic" && vine)
    throw new InputError("The logistic link has no vine. Leave one of them out.");
  const across = listed("copula", options.copula ?? gaussianCopula());
  const beyondPairs = across.find(
    ({ id }) => !["gaussian", "independence", "clayton", "gumbel", "joe", "frank"].includes(id),
  );
  if (beyondPairs && equations.length > 2 && !outcomeVine)
    throw new InputError(
      `The ${beyondPairs.id} copula joins only two outcomes. Set outcomeVine, or choose gaussian, clayton, gumbel, joe or frank.`,
    );
  return {
    link(outcome, j) {
      if (link === "logistic") return [fitLogistic(outcome)];
      const { covariates, design } = equations[j];
      const discrete = covariates.find((covariate) => covariate.discrete);
      const isLink = (family: CopulaFamily): boolean =>
        isArchimedean(family) || (isElliptical(family) && !(discrete && family.id === "t"));
      const families = link
        ? listed("link", link)
        : standardFamilies().filter(
            (family) => isLink(family) || (vine && family.id === "independence"),
          );
      if (vine && discrete)
        throw new InputError(
          `A vine link takes continuous covariates only, and ${discrete.name} is discrete. Use a Gaussian or Archimedean link.`,
        );
      if (vine)
        return [
          fitVineLink(
            vinePlan(vine === true ? {} : vine, families, design.names, outcome),
            outcome,
          ),
        ];
      const odd = families.find((family) => !isLink(family));
      if (odd)
        throw new InputError(
          `The ${odd.id} copula cannot be this link. Choose gaussian, clayton, gumbel, joe or frank, or with no discrete covariate t or a vine.`,
        );
      return byAic(families.map((family) => fitCopulaLink(family, outcome)));
    },
    outer: (outcomes) =>
      outcomeVine || outcomes.length === 1
        ? [fitOuterVine(() => across, outcomes)]
        : byAic(across.map((family) => fitOuter(family, outcomes))),
  };
}
