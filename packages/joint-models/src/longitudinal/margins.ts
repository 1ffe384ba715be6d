// The first stage: each series gets a regression as if its rows were independent, or a known law.
import type { Distribution, Family } from "@partialpool/distributions";
import { parseFormula } from "@partialpool/formula";
import { designColumns } from "@partialpool/formula/internal";
import { addScaled, dot } from "@partialpool/linalg";
import { mean } from "@partialpool/numerics";
import { type Fit, fit, ml, type ParameterSummary } from "@partialpool/regression";
import { Predictors, quantitiesOf, responseOf } from "@partialpool/regression/internal";
import { completeRows, groupBy, InputError, sumBy, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { sidesOf } from "../repeated/design.js";
import { checkChoice } from "../repeated/summary.js";

export interface EstimatedMargin {
  /** As for `fit`, without group terms, weights or censoring. */
  readonly formula: string | readonly string[];
  readonly family: Family;
  /** Constant parameters to hold, as in `{ nu: 1.67 }` for a Tweedie power. */
  readonly fixed?: Readonly<Record<string, number>>;
  /** How a Tweedie margin's sigma is estimated. Default "ml". */
  readonly dispersion?: "ml" | "pearson";
}

export interface KnownMargin {
  /** The column of the outcome. */
  readonly response: string;
  readonly family: Family;
  /** Each parameter of the family, as a number or as the column that holds it. */
  readonly parameters: Readonly<Record<string, number | string>>;
}

export type LongitudinalMargin = EstimatedMargin | KnownMargin;

/** A margin on the rows of a table that have all it needs. */
export interface Series {
  readonly name: string;
  readonly rows: Int32Array;
  /** One for each of `rows`. */
  readonly values: Float64Array;
  law(index: number): Distribution;
  readonly fit?: Fit;
}

export function knownLaws(
  { response, family, parameters }: KnownMargin,
  table: Table,
): (row: number) => Distribution {
  const names = family.parameters.map(({ name }) => name);
  if (
    Object.keys(parameters).length !== names.length ||
    names.some((name) => !(name in parameters))
  )
    throw new InputError(`The parameters of ${response} must be ${listLabels(names)}.`);
  const sources = names
    .map((name) => parameters[name])
    .map((given) => (typeof given === "string" ? table.numbers(given) : given));
  return (row) => {
    try {
      return family.distribution(
        sources.map((source) => (typeof source === "number" ? source : source[row])),
      );
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new InputError(`For ${response} in ${table.locate(row)}, ${error.message}`);
    }
  };
}

function knownSeries(margin: KnownMargin, table: Table): Series {
  const columns = Object.values(margin.parameters).filter((given) => typeof given === "string");
  const { rows } = completeRows(table, [margin.response, ...columns]);
  const used = table.take(rows);
  return {
    name: margin.response,
    rows,
    values: used.numbers(margin.response),
    law: knownLaws(margin, used),
  };
}

function lawsOf(fitted: Fit, table: Table): Pick<Series, "values" | "law"> {
  const [scorer, eta] = [fitted.scorer(table), fitted.predictor(table).atEstimate()];
  const [values] = responseOf(fitted.model.outcome, table).columns;
  return { values, law: (index) => scorer.law(eta, index) };
}

function withPearsonDispersion(first: Fit, fixed: EstimatedMargin["fixed"]): Promise<Fit> {
  if (first.family.id !== "tweedie" || first.formulas.length > 1)
    throw new InputError('dispersion "pearson" is for a Tweedie margin with a single formula.');
  const { values, law } = lawsOf(first, first.data);
  const squares = values.map((value, i) => (value - law(i).mean) ** 2 / law(i).variance);
  const slopes = first.model.blocks
    .filter(({ predictor }) => predictor === 0)
    .flatMap(({ term }) => term.coefficients);
  const ratio = (mean(squares) * values.length) / (values.length - slopes.length);
  const [sigma, nu] = ["sigma", "nu"].map(
    (name) => fixed?.[name] ?? first.parameter(name).estimate,
  );
  return first.refit({ fixed: { ...fixed, sigma: ratio * sigma, nu } });
}

/** `trains` says which rows an estimated margin may learn from. */
export async function seriesOf(
  margin: LongitudinalMargin,
  table: Table,
  trains: (row: number) => boolean,
  signal?: AbortSignal,
): Promise<Series> {
  if ("response" in margin) return knownSeries(margin, table);
  const { formula, family, fixed, dispersion = "ml" } = margin;
  const formulas = [formula].flat();
  const { reads } = sidesOf(formulas[0]);
  const predictors = formulas.flatMap((text) => designColumns(parseFormula(text).right));
  const { rows } = completeRows(table, [...reads, ...predictors]);
  const data = table.take(rows.filter(trains));
  let fitted = await fit({ data, formula, family, fixed, engine: ml(), signal });
  const { weights, censoring, responses } = fitted.model.outcome;
  if (
    weights ||
    censoring ||
    responses ||
    !fitted.family.margin ||
    fitted.groupEffects.length > 0
  ) {
    throw new InputError(
      `The margin ${formulas[0]} must be of one ordered outcome, with no weights, censoring or group terms. The copula carries the dependence within a subject.`,
    );
  }
  if (checkChoice("dispersion", dispersion, ["ml", "pearson"]) === "pearson")
    fitted = await withPearsonDispersion(fitted, fixed);
  return { name: reads[0], rows, fit: fitted, ...lawsOf(fitted, table.take(rows)) };
}

/** A margin's parameters, with standard errors from a sandwich over subjects. */
export function clusteredParameters(fitted: Fit, cluster: string): ParameterSummary[] {
  const { model, family, posterior, data } = fitted;
  const [subjects, scorer] = [groupBy(data, [cluster]), fitted.scorer(data)];
  const predictors = new Predictors(model.rows);
  const quantities = quantitiesOf(model, family);
  return fitted.parameters.map((summary) => {
    const { name, estimate, sd } = summary;
    const { coefficient, role } = quantities.find((quantity) => quantity.name === name) ?? {};
    if (coefficient === undefined || !(sd > 0)) return summary;
    const direction = posterior.covarianceTimes(new Float64Array(model.size).with(coefficient, 1));
    // A subject's influence is the slope of its log-likelihood along this column of the covariance.
    const plain = Math.sqrt(direction[coefficient]);
    const totals = (step: number): Float64Array => {
      const beta = addScaled(posterior.centre.slice(0, model.size), step / plain, direction);
      return sumBy(subjects, scorer.logLik(predictors.at(beta)));
    };
    const change = addScaled(totals(1e-3), -1, totals(-1e-3));
    const ratio = Math.sqrt(dot(change, change)) / 2e-3;
    const link = family.parameters.find((each) => role === "constant" && each.name === name)?.link;
    const widened = (end: number): number =>
      link
        ? link.inverse(link.apply(estimate) + ratio * (link.apply(end) - link.apply(estimate)))
        : estimate + ratio * (end - estimate);
    return {
      name,
      estimate,
      sd: ratio * sd,
      lower: widened(summary.lower),
      upper: widened(summary.upper),
    };
  });
}
