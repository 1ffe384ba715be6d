import { evaluateResponse, formatExpression } from "@partialpool/formula";
import { type Fit, type FitOptions, fit, mcmc } from "@partialpool/regression";
import { convergenceWarnings } from "@partialpool/samplers";
import { InputError, join, listLabels, Table, type TableLike } from "@partialpool/tables";
import {
  type Baseline,
  type BaselineMethod,
  type BaselineOptions,
  baseline,
  checkBaseline,
} from "./baselines/compare.js";
import { checkLevels, sampleOfRows } from "./levels.js";
import { checkLabels, chooseFamily } from "./outcome.js";
import { checkCellsComplete, countsOf } from "./population.js";
import {
  checkIntervalLevel,
  type Estimate,
  type Poststratification,
  poststratify,
} from "./poststratify.js";
import { readTruth, type Scorable, type Score, scoreAgainst } from "./score.js";
import { groupingsOf, keyOf } from "./subgroups.js";
import { completeRespondents, outcomeOf } from "./variables.js";

export interface MrpOptions
  extends Omit<FitOptions, "data" | "family" | "engine">,
    BaselineOptions {
  readonly survey: TableLike;
  readonly population: TableLike;
  /** Predictors of whole areas, joined to each of the other tables on the columns that they share. */
  readonly areas?: TableLike;
  /** Default: binomial for a yes-or-no outcome, else gaussian. */
  readonly family?: FitOptions["family"];
  /** Default `mcmc()`. */
  readonly engine?: FitOptions["engine"];
  /** Other estimators to compute beside MRP. */
  readonly baselines?: readonly BaselineMethod[];
  /** The columns of one grouping and its true values, to score against. */
  readonly truth?: TableLike;
  readonly truthColumn?: string;
}

export interface MethodScore extends Score {
  readonly method: "mrp" | "raw" | BaselineMethod;
  /** MRP's mean absolute error on the same subgroups, since other methods may answer for fewer. */
  readonly mrpError: number;
}

export interface MrpResult extends Poststratification {
  readonly fit: Fit;
  /** The whole population first, then each grouping. */
  readonly estimates: readonly (Estimate & { readonly truth?: number })[];
  /** Choices that were made for the user. */
  readonly notes: readonly string[];
  readonly baselines: readonly Baseline[];
  /** Empty without `truth`. */
  readonly scores: readonly MethodScore[];
}

function scoreAll(
  estimates: readonly Estimate[],
  baselines: readonly Baseline[],
  truth: ReadonlyMap<string, number>,
): MethodScore[] {
  const raw = estimates.map(({ by, raw: estimate }) => ({ by, estimate }));
  const methods: readonly { method: MethodScore["method"]; estimates: readonly Scorable[] }[] = [
    { method: "mrp", estimates },
    { method: "raw", estimates: raw },
    ...baselines,
  ];
  return methods.map(({ method, estimates: own }) => {
    const answered = new Set(
      own.filter(({ estimate }) => !Number.isNaN(estimate)).map(({ by }) => keyOf(by)),
    );
    return {
      method,
      ...scoreAgainst(own, truth),
      mrpError: scoreAgainst(
        estimates.filter(({ by }) => answered.has(keyOf(by))),
        truth,
      ).meanAbsoluteError,
    };
  });
}

function truthWarnings(
  estimates: readonly Estimate[],
  truth: ReadonlyMap<string, number>,
): string[] {
  const estimated = new Set(estimates.map(({ by }) => keyOf(by)));
  const spare = [...truth.keys()].filter((key) => !estimated.has(key));
  return spare.length > 0
    ? [
        `${spare.length} of ${truth.size} true values match no subgroup of the population, and are not scored.`,
      ]
    : [];
}

function estimateWarnings(
  { estimates, draws }: Poststratification,
  { kind, chains, iterations }: Fit["posterior"],
): string[] {
  const named = estimates
    .map((estimate, g) => ({ ...estimate, name: draws.names[g] }))
    .filter(({ population }) => population > 0);
  return kind === "mcmc" ? convergenceWarnings(named, chains, iterations) : [];
}

/** Multilevel regression and poststratification from end to end. The tables are checked against each other before anything is fitted. */
export async function mrp(options: MrpOptions): Promise<MrpResult> {
  const areas = options.areas && Table.from(options.areas, "the areas table");
  const withAreas = (table: Table): Table => (areas ? join(table, areas) : table);
  const survey = withAreas(Table.from(options.survey, "the survey"));
  const population = withAreas(Table.from(options.population, "the population table"));
  const formulas = [options.formula].flat();
  const by = groupingsOf([[], ...groupingsOf(options.by)]);

  checkIntervalLevel(options.level);
  options.baselines?.forEach(checkBaseline);
  const counts = countsOf(population, options.count);
  checkCellsComplete(population, counts, by.flat());
  const truth =
    options.truth &&
    readTruth(Table.from(options.truth, "the table of true values"), by, {
      column: options.truthColumn,
    });
  const respondents = completeRespondents(survey, formulas);
  if (respondents.rows === 0)
    throw new InputError(
      `${survey.name} has no row that is complete in the columns of ${listLabels(formulas)}.`,
    );
  const { value: outcome } = outcomeOf(formulas);
  checkLabels(formatExpression(outcome), evaluateResponse(outcome, respondents).levels);
  checkLevels(
    sampleOfRows(respondents, formulas),
    population,
    counts,
    formulas,
    options.allowUnmatched,
  );
  const { family, note } = options.family
    ? { family: options.family, note: undefined }
    : chooseFamily(respondents, formulas);

  const { priors, fixed, terms, onProgress, signal, engine = mcmc() } = options;
  const fitted = await fit({
    data: survey,
    formula: formulas,
    family,
    engine,
    priors,
    fixed,
    terms,
    onProgress,
    signal,
  });
  const result = poststratify(fitted, population, { ...options, by });
  const baselines: Baseline[] = [];
  for (const method of options.baselines ?? [])
    baselines.push(await baseline(method, fitted, population, { ...options, by }));

  return {
    ...result,
    fit: fitted,
    estimates: result.estimates.map((estimate) =>
      truth?.has(keyOf(estimate.by))
        ? { ...estimate, truth: truth.get(keyOf(estimate.by)) }
        : estimate,
    ),
    notes: note ? [note] : [],
    warnings: [
      ...fitted.warnings,
      ...result.warnings,
      ...estimateWarnings(result, fitted.posterior),
      ...baselines
        .filter(({ estimates }) => estimates.length === 0)
        .map(({ method, note: reason }) => `No ${method} baseline. ${reason}`),
      ...(truth ? truthWarnings(result.estimates, truth) : []),
    ],
    baselines,
    scores: truth ? scoreAll(result.estimates, baselines, truth) : [],
  };
}
