import { type KFold, kFold } from "@partialpool/inference";
import { type Fit, fit, mcmc } from "@partialpool/regression";
import { convergenceWarnings } from "@partialpool/samplers/internal";
import { InputError } from "@partialpool/tables";
import { type Baseline, baseline } from "./baselines/compare.js";
import { type MethodScore, scoreAll, truthWarnings } from "./baselines/scores.js";
import type { Difference, SubgroupLike } from "./estimates/summary.js";
import { withOutcome } from "./outcome.js";
import { isLearner, type MrpOptions, type Plan, planMrp } from "./plan.js";
import {
  averagesOf,
  type Estimate,
  type Poststratification,
  summariseAverages,
} from "./poststratify.js";
import { type PredictiveCheck, predictiveChecks } from "./predictive-checks.js";
import { codedColumns, compositionOf, type LevelShare } from "./preflight.js";
import { type Learner, type Stacking, stack } from "./stacking/stack.js";
import { groupingsOf, keyOf } from "./subgroups.js";
import { sizesOf } from "./variables.js";
import { equivalentWeights } from "./weights/equivalent.js";
import type { UnitWeights, WeightScale } from "./weights/summary.js";

export interface Contrast extends Difference {
  readonly first: SubgroupLike;
  readonly second: SubgroupLike;
}

export interface CrossValidation {
  readonly folds: number;
  /** The columns whose groups were left out whole. */
  readonly by: readonly string[];
  /** The summed log predictive density of the respondents left out. Higher is better. */
  readonly elpd: KFold["elpd"];
  readonly scores: KFold["scores"];
}

export interface MrpResult extends Poststratification {
  /** With `stack`, the main model alone, while the estimates are the blend's. */
  readonly fit: Fit;
  /** The survey's complete rows. With `frequency`, the respondents that they stand for. */
  readonly rowsUsed: number;
  /** The whole population first, then each grouping. */
  readonly estimates: readonly (Estimate & { readonly truth?: number })[];
  readonly contrasts: readonly Contrast[];
  /** The respondents beside the population, in each level of the model's categorical columns. */
  readonly composition: readonly LevelShare[];
  /** Choices that were made for the user. */
  readonly notes: readonly string[];
  readonly baselines: readonly Baseline[];
  /** Empty without `truth`. */
  readonly scores: readonly MethodScore[];
  readonly stacking?: Stacking;
  readonly crossValidation?: CrossValidation;
  /** The survey beside others simulated from the fit, in each grouping and categorical column. */
  predictiveChecks(): PredictiveCheck[];
  /** One weight for each row of the survey, with which a weighted mean comes near the model's estimate. */
  unitWeights(options?: { readonly scale?: WeightScale }): Promise<UnitWeights>;
}

function estimateWarnings(
  { estimates, draws }: Poststratification,
  { kind, chains, iterations }: Fit["posterior"],
): string[] {
  const named = estimates
    .map((estimate, g) => ({ ...estimate, name: draws.names[g] }))
    .filter(({ population, sd }) => population > 0 && sd !== 0);
  return kind === "mcmc" ? convergenceWarnings(named, chains, iterations) : [];
}

async function fitModels(plan: Plan, options: MrpOptions): Promise<[Fit, ...(Fit | Learner)[]]> {
  const { priors, fixed, terms, onProgress, signal, engine = mcmc() } = options;
  const data = plan.stack.length > 0 || options.frequency ? plan.respondents : plan.survey;
  const common = { data, family: plan.family, engine, priors, fixed, terms, onProgress, signal };
  const members: [Fit, ...(Fit | Learner)[]] = [await fit({ ...common, formula: plan.formulas })];
  for (const member of plan.stack)
    members.push(isLearner(member) ? member : await fit({ ...common, formula: member }));
  return members;
}

async function run(plan: Plan, options: MrpOptions): Promise<MrpResult> {
  const { survey, population, counts, formulas, respondents, by, folds, truth } = plan;
  const settings = { ...options, by };
  const members = await fitModels(plan, options);
  const [fitted] = members;
  const { averages, stacking } =
    members.length > 1
      ? await stack(members, population, settings, folds)
      : { averages: averagesOf(fitted, population, settings), stacking: undefined };
  const result = summariseAverages(fitted, averages, settings);
  const baselines: Baseline[] = [];
  for (const method of options.baselines ?? [])
    baselines.push(await baseline(method, fitted, population, settings));
  const held = options.crossValidate && (await kFold(fitted, { ...folds, signal: options.signal }));
  const columns = codedColumns(formulas, respondents);
  const sizes = sizesOf(formulas, respondents);
  const checked = groupingsOf([...by, ...columns.map((name) => [name])]).filter((keys) =>
    keys.every((name) => respondents.has(name)),
  );

  return {
    ...result,
    fit: fitted,
    rowsUsed: plan.rowsUsed,
    estimates: result.estimates.map((estimate) =>
      truth?.has(keyOf(estimate.by))
        ? { ...estimate, truth: truth.get(keyOf(estimate.by)) }
        : estimate,
    ),
    contrasts: (options.contrasts ?? []).map(([first, second]) => ({
      first,
      second,
      ...result.difference(first, second),
    })),
    composition: compositionOf(respondents, sizes, population, counts, columns),
    notes: plan.notes,
    warnings: [
      ...fitted.warnings,
      ...plan.warnings,
      ...result.warnings,
      ...estimateWarnings(result, fitted.posterior),
      ...baselines
        .filter(({ estimates }) => estimates.length === 0)
        .map(({ method, note: reason }) => `No ${method} baseline. ${reason}`),
      ...(truth ? truthWarnings(result.estimates, truth) : []),
      ...(held ? held.warnings : []),
    ],
    baselines,
    scores: truth ? scoreAll(result.estimates, baselines, truth) : [],
    ...(stacking && { stacking }),
    ...(held && {
      crossValidation: {
        folds: Number(folds.folds),
        by: folds.by ?? [],
        elpd: held.elpd,
        scores: held.scores,
      },
    }),
    predictiveChecks: () => predictiveChecks(fitted, checked, result.level),
    async unitWeights({ scale } = {}) {
      if (stacking || options.calibrate !== undefined)
        throw new InputError("Equivalent weights need one model, neither stacked nor calibrated.");
      return equivalentWeights(fitted, survey, population, counts, scale);
    },
  };
}

/** Multilevel regression and poststratification from end to end. The tables are checked against each other before anything is fitted. */
export async function mrp(options: MrpOptions): Promise<MrpResult> {
  return run(planMrp(options), options);
}

/**
 * `mrp` for each of several outcomes, with the same right side and each with the respondents who
 * answered it. All are checked before any is fitted.
 */
export async function mrpQuestions(
  outcomes: readonly string[],
  options: Omit<MrpOptions, "truth" | "truthColumn" | "calibrate">,
): Promise<MrpResult[]> {
  if (outcomes.length === 0 || new Set(outcomes).size < outcomes.length)
    throw new InputError("Name at least one outcome, and each only once.");
  const plans = outcomes.map((outcome) =>
    planMrp({ ...options, formula: withOutcome([options.formula].flat(), outcome) }),
  );
  const results: MrpResult[] = [];
  for (const plan of plans) results.push(await run(plan, options));
  return results;
}
