// What each type of prediction reads from a row, and computes at a state.
import { columnsOf } from "@partialpool/formula/internal";
import { InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { MEASURES, type ResponseValues, responseIndex } from "../laws/joint.js";
import { type Laws, rowLaws } from "../laws/rows.js";
import { valuesOf } from "../model/observed.js";
import type { Margin } from "../model/specification.js";
import type { TransformationPredictOptions } from "./contract.js";
import type { Fitted } from "./estimates.js";

export interface Target {
  /** A row with a gap in one of these has no prediction. */
  readonly columns: readonly string[];
  /** Where it lies, which keeps a Wald interval in range. "steps" has no derivative. */
  readonly range: "real" | "positive" | "probability" | "correlation" | "steps";
  /** For rows with no gaps. `crosses` is absent if the value does not rest on a cdf. */
  on(
    table: Table,
  ): (
    state: Float64Array,
    draw?: number,
  ) => { value(row: number): number; crosses?(row: number): boolean };
}

/** The number or code that `at` stands for. */
export function outcomeAt({ scale, name }: Margin, at: number | string): number {
  const y = scale.kind === "ordinal" ? scale.levels.indexOf(String(at)) : Number(at);
  if (scale.kind === "ordinal" ? y >= 0 : !Number.isNaN(y)) return y;
  throw new InputError(
    `${name} cannot be "${at}". Give ${scale.kind === "ordinal" ? `one of ${listLabels(scale.levels)}` : "a number"}.`,
  );
}

type Reader = (laws: Laws, row: number) => number;

function lawTarget(
  fitted: Fitted,
  read: readonly Margin[],
  range: Target["range"],
  reader: (table: Table) => Reader,
): Target {
  const { specification } = fitted;
  return {
    columns: [...specification.columns, ...columnsOf(...read.map(({ outcome }) => outcome.value))],
    range,
    on(table) {
      const [at, value] = [rowLaws(specification, table, fitted.newLevels()), reader(table)];
      return (state, draw) => {
        const laws = at(state, draw);
        return { value: (row) => value(laws, row), crosses: laws.crosses };
      };
    },
  };
}

function valuesByRow(margins: readonly Margin[], table: Table): (row: number) => ResponseValues {
  const columns = margins.map(({ outcome, scale }) => valuesOf(outcome, scale, table));
  return (row) => Object.fromEntries(margins.map(({ name }, j) => [name, columns[j][row]]));
}

function neededProbability({ probability }: TransformationPredictOptions): number {
  if (probability !== undefined && probability > 0 && probability < 1) return probability;
  throw new InputError("This prediction needs a probability between 0 and 1.");
}

const TAILS = ["lower-dependence", "upper-dependence"];

export function dependenceTarget(fitted: Fitted, options: TransformationPredictOptions): Target {
  const { parameter = "correlation" } = options;
  const responses = fitted.specification.margins.map(({ name }) => name);
  const pair = options.response === undefined ? responses : [options.response].flat();
  if (pair.length !== 2 || responses.length < 2)
    throw new InputError(
      `A measure of dependence is that of two responses. The model has ${listLabels(responses)}: name two.`,
    );
  const [k, j] = pair.map((name) => responseIndex(responses, name)).sort((a, b) => a - b);
  const measure = MEASURES.find((name) => name === parameter);
  if (!measure && !TAILS.includes(parameter))
    throw new InputError(
      `There is no parameter "${parameter}". Choose from ${[...MEASURES, ...TAILS].join(", ")}.`,
    );
  const probability = measure ? 0 : neededProbability(options);
  const range = !measure ? "probability" : MEASURES.indexOf(measure) > 2 ? "correlation" : "real";
  return lawTarget(
    fitted,
    [],
    range,
    () => (laws, row) =>
      measure
        ? laws.joint(row).entry(measure, j, k)
        : laws
            .joint(row)
            .quantileDependence(
              pair[0],
              pair[1],
              probability,
              parameter === TAILS[0] ? "lower" : "upper",
            ),
  );
}

export function outcomeTarget(fitted: Fitted, options: TransformationPredictOptions): Target {
  const { margins } = fitted.specification;
  const { type = "mean", at } = options;
  const responses = margins.map(({ name }) => name);
  const [asked, given] = [[options.response ?? responses[0]].flat(), options.given ?? []].map(
    (names) => names.map((name) => margins[responseIndex(responses, name)]),
  );
  const both = asked.find((margin) => given.includes(margin));
  if (both) throw new InputError(`${both.name} is both asked for and given. Leave it out of one.`);
  const evaluated = type === "density" || type === "cdf";
  const [margin] = asked;
  const discrete = margins[0].scale.kind !== "continuous";
  const range = type === "cdf" || (type === "density" && discrete) ? "probability" : "positive";
  if (asked.length !== 1) {
    if (!evaluated || at !== undefined || !margin)
      throw new InputError(
        "Several responses have a density and a cdf, at each row's own outcomes. For anything else name one response.",
      );
    return lawTarget(fitted, [...asked, ...given], range, (table) => {
      const [own, known] = [valuesByRow(asked, table), valuesByRow(given, table)];
      return (laws, row) =>
        type === "cdf"
          ? laws.joint(row).cdf(own(row), known(row))
          : Math.exp(laws.joint(row).logDensity(own(row), known(row)));
    });
  }
  const probability = type === "quantile" ? neededProbability(options) : 0;
  const fixed = at === undefined ? undefined : outcomeAt(margin, at);
  const readsOwn = evaluated && fixed === undefined;
  const unbounded = type === "quantile" && discrete ? "steps" : "real";
  return lawTarget(
    fitted,
    readsOwn ? [margin, ...given] : given,
    evaluated || type === "variance" ? range : unbounded,
    (table) => {
      const [own, known] = [
        readsOwn ? valuesOf(margin.outcome, margin.scale, table) : [],
        valuesByRow(given, table),
      ];
      const j = margins.indexOf(margin);
      return (laws, row) => {
        const law =
          given.length > 0 ? laws.joint(row).margin(margin.name, known(row)) : laws.margin(j, row);
        if (evaluated) return law[type](fixed ?? own[row]);
        return type === "quantile"
          ? law.quantile(probability)
          : type === "variance"
            ? law.variance
            : law.mean;
      };
    },
  );
}
