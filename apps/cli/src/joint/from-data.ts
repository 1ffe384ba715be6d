// The tasks that fit models to a table.

import { chosenFamily, copulaOf, familyOf } from "@partialpool/common/families";
import type { Family } from "@partialpool/distributions";
import { dic, waic } from "@partialpool/inference";
import {
  type Candidate,
  discriminant,
  rankJointModels,
  residualInclusion,
  sinhArcsinhModel,
  thresholdEffects,
  twoStageLeastSquares,
  twoStep,
} from "@partialpool/joint-models";
import { type FitOptions, fit } from "@partialpool/regression";
import { InputError, type Table } from "@partialpool/tables";
import { modelOf } from "../choices.js";
import { readTable, readTables } from "../files.js";
import { ENGINES, splitList } from "../flags.js";
import { changeOf, instrumentRows } from "./from-fit.js";
import { choiceOf, entriesOf, pairOf, type Report, type Row } from "./report.js";
import type { JointFlags } from "./tasks.js";

/** All but the family, which each task makes in its own way. */
async function optionsOf(
  flags: JointFlags,
  fallback = "ubre",
): Promise<FitOptions & { data: Table }> {
  const engine = choiceOf("engine", flags.engine, ENGINES) ?? fallback;
  const model = await modelOf({
    ...flags,
    engine,
    family: undefined,
    copula: undefined,
    selection: undefined,
  });
  return { ...model, data: await readTable(flags.data, flags) };
}

const marginsOf = ({ family = ["gaussian", "gaussian"] }: JointFlags): Promise<Family[]> =>
  Promise.all(family.map(familyOf));

const candidateRow = ({ warnings, ...figures }: Candidate): Row => ({
  ...figures,
  warnings: warnings.length,
});

const candidateWarnings = (candidates: readonly Candidate[]): string[] =>
  candidates.flatMap(({ name, warnings }) => warnings.map((warning) => `${name}: ${warning}`));

export async function rank(flags: JointFlags): Promise<Report> {
  const copulas = entriesOf(flags.copula);
  const { criterion, margins, models, best, warnings } = await rankJointModels({
    ...(await optionsOf(flags)),
    margins: await Promise.all(
      (flags.family ?? []).map((list) => Promise.all(splitList(list).map(familyOf))),
    ),
    copulas: copulas && (await Promise.all(copulas.map(copulaOf))),
    criterion: choiceOf("criterion", flags.criterion, ["aic", "bic", "waic", "dic"]),
    allCombinations: flags.allCombinations,
    selection: flags.selection,
  });
  const alone = margins.flatMap(({ response, candidates }) =>
    candidates.map(({ name, value, excess }) => ({ response, name, criterion, value, excess })),
  );
  return {
    tables: {
      models: models.map((model) => ({ name: model.name, criterion, ...candidateRow(model) })),
      margins: alone,
    },
    warnings: [
      ...warnings,
      ...candidateWarnings([...margins.flatMap(({ candidates }) => candidates), ...models]),
    ],
    fit: best,
  };
}

export async function twoSteps(flags: JointFlags): Promise<Report> {
  const { copulas, dependence, margins, warnings } = await twoStep({
    ...(await optionsOf(flags)),
    margins: await marginsOf(flags),
    copulas: await Promise.all((entriesOf(flags.copula) ?? []).map(copulaOf)),
    estimateDf: flags.estimateDf,
  });
  return {
    tables: {
      copulas: copulas.map(candidateRow),
      dependence: dependence.parameters.map((parameter) => ({ ...parameter })),
      margins: margins.flatMap(({ model, parameters }) =>
        parameters.map((parameter) => ({ response: model.outcome.label, ...parameter })),
      ),
    },
    warnings: [...warnings, ...candidateWarnings(copulas)],
  };
}

export async function twoStages(flags: JointFlags): Promise<Report> {
  const method = choiceOf("method", flags.method, ["least-squares", "residual-inclusion"]);
  const squares = method === undefined ? !flags.family : method === "least-squares";
  if (squares && flags.family?.some((name) => name !== "gaussian"))
    throw new InputError(
      "Least squares is for gaussian responses. Use --method residual-inclusion.",
    );
  const options = {
    ...(await optionsOf(flags)),
    margins: await marginsOf(flags),
    replicates: flags.replicates,
    seed: flags.seed,
  };
  const { parameters, naive, firstStage, instruments, warnings } = await (squares
    ? twoStageLeastSquares
    : residualInclusion)(options);
  const rows = (summaries: typeof parameters): Row[] =>
    summaries.map((summary) => ({ ...summary }));
  return {
    tables: {
      parameters: rows(parameters),
      naive: rows(naive.parameters),
      firstStage: rows(firstStage.parameters),
      instruments: instrumentRows(instruments),
    },
    warnings,
  };
}

export async function thresholds(flags: JointFlags): Promise<Report> {
  const options = await optionsOf(flags);
  const effects = await thresholdEffects({
    ...options,
    ...changeOf(flags, options.data),
    family: await chosenFamily({ family: flags.family, copula: entriesOf(flags.copula)?.[0] }),
    score: flags.score,
    thresholds: flags.thresholds ?? [],
    level: flags.level,
  });
  return {
    tables: {
      effects: effects.map(({ warnings: _, dependence, ...figures }) => ({
        ...figures,
        dependence: dependence?.estimate,
      })),
    },
    warnings: effects.flatMap(({ threshold, warnings }) =>
      warnings.map((warning) => `At ${threshold}: ${warning}`),
    ),
  };
}

export async function sinhArcsinh(flags: JointFlags): Promise<Report> {
  const { data, engine } = await optionsOf(flags, "mcmc");
  const [copula] = entriesOf(flags.copula) ?? [];
  const smoothing = pairOf("smoothing", flags.smoothing);
  const model = sinhArcsinhModel({
    data,
    responses: entriesOf(flags.responses) ?? [],
    covariates: entriesOf(flags.covariates) ?? [],
    linear: flags.linear,
    smooth: entriesOf(flags.smooth),
    copula: copula === undefined ? undefined : await copulaOf(copula),
    knots: flags.knots,
    smoothing: smoothing && { shape: smoothing[0], rate: smoothing[1] },
  });
  const fitted = await fit({ ...model, engine });
  const [widely, deviance] = [waic(fitted), dic(fitted)];
  const criteria = [
    {
      criterion: "waic",
      value: -2 * widely.elpd.estimate,
      effectiveParameters: widely.effectiveParameters.estimate,
    },
    { criterion: "dic", value: deviance.dic, effectiveParameters: deviance.effectiveParameters },
  ];
  return { tables: { criteria }, warnings: [...fitted.warnings, ...widely.warnings], fit: fitted };
}

async function variableOf(text: string): Promise<[string, Family]> {
  const [, variable, family] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (variable) return [variable.trim(), await familyOf(family.trim())];
  throw new InputError(
    `Cannot read the variable "${text}". Give it a family, as in 'age=gaussian'.`,
  );
}

export async function discriminate(flags: JointFlags): Promise<Report> {
  const [data, others] = await readTables([flags.data, flags.classify], flags);
  const fitted = await discriminant({
    data,
    group: flags.group,
    variables: Object.fromEntries(await Promise.all(flags.variables.map(variableOf))),
    shared: entriesOf(flags.shared),
    priors: pairOf("priors", flags.priors),
    costs: pairOf("costs", flags.costs),
    holdOut: !flags.skipHoldOut,
    simulations: flags.simulations,
    seed: flags.seed,
  });
  const { groups, errors, warnings } = fitted;
  return {
    saved: fitted.save,
    tables: {
      ...(others && {
        classifications: fitted.predict(others).map((result, i) => ({ row: i + 1, ...result })),
      }),
      errors: Object.entries(errors).map(([estimate, { shares, rate }]) => ({
        estimate,
        first: shares[0],
        second: shares[1],
        rate,
      })),
      groups: groups.map(({ label, rows, logLik }) => ({ label, rows, logLik })),
      parameters: Object.keys(groups[0].parameters).map((name) => ({
        name,
        first: groups[0].parameters[name],
        second: groups[1].parameters[name],
      })),
      associations: groups.flatMap(({ label, distribution }) =>
        distribution.associations().map((pair) => ({ group: label, ...pair })),
      ),
    },
    warnings,
  };
}
