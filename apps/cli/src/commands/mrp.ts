import {
  type BaselineMethod,
  checkTables,
  detailTables,
  type MrpOptions,
  type MrpResult,
  mrp,
  mrpQuestions,
  type PredictiveCheck,
  type UnitWeights,
} from "@partialpool/mrp";
import { InputError, writeCsv } from "@partialpool/tables";
import { modelOf } from "../choices.js";
import { checkOutputs } from "../files.js";
import { splitList } from "../flags.js";
import { mapPath, readMap } from "../mrp/map.js";
import { estimateLines, estimateParagraphs, weightFigures, weightLines } from "../mrp/results.js";
import { contrastOf, numberOrPath, quantityOf } from "../mrp/settings.js";
import { readMrpTables } from "../mrp/survey.js";
import { drawLines, fitParagraphs, print } from "../output.js";
import { saveFit, writeOutput } from "../outputs.js";
import type { Paragraph } from "../paragraphs.js";
import type { MrpFlags } from "../program/mrp.js";

/** A result, and what was worked out from it on request. */
interface Answer {
  readonly result: MrpResult;
  readonly checks?: readonly PredictiveCheck[];
  readonly weights?: UnitWeights;
}

function answerJson({
  result,
  checks,
  weights,
}: Answer): { warnings: readonly string[] } & Record<string, unknown> {
  const { fit, draws: _, warnings, ...rest } = result;
  return {
    ...fit.summary(),
    ...rest,
    warnings: [...warnings, ...(weights?.warnings ?? [])],
    predictiveChecks: checks,
    unitWeights: weights && weightFigures(weights),
  };
}

function answerParagraphs({ result, checks, weights }: Answer): Paragraph[] {
  const details = detailTables({ ...result, composition: [], checks, weights });
  return [...fitParagraphs(result.fit), ...estimateParagraphs(result), ...details];
}

function notesOf({ notes, baselines }: MrpResult): string[] {
  const answered = baselines.filter(({ estimates }) => estimates.length > 0);
  return [...notes, ...answered.map(({ method, note }) => `${method}: ${note}`)];
}

function runCheck(options: MrpOptions, flags: MrpFlags): void {
  const [main, ...further] = flags.formula;
  const [question] = flags.question ?? [];
  const formula = question
    ? [`${question} ${main.slice(main.indexOf("~"))}`, ...further]
    : flags.formula;
  const check = checkTables({ ...options, formula });
  const { composition, unsampledShare, errors } = check;
  if (flags.out) writeOutput(flags.out, [writeCsv(composition)]);
  const verdict = `${Number((100 * unsampledShare).toPrecision(2))}% of the population is in a level without respondents.`;
  print(flags, check, () => [...detailTables({ composition }), verdict], []);
  if (errors.length > 0) throw new InputError(errors.join("\n"));
}

function checkCombination(flags: MrpFlags): void {
  const { question = [], stack, calibrate, weightsOut } = flags;
  const single = Object.entries({
    "--save": flags.save,
    "--draws-out": flags.drawsOut,
    "--weights-out": weightsOut,
    "--truth": flags.truth,
    "--calibrate": calibrate,
  }).find(([, value]) => value !== undefined);
  if (question.length > 0 && single)
    throw new InputError(
      `${single[0]} is for one outcome, named in the formula. Leave out --question.`,
    );
  if (weightsOut && (stack || calibrate !== undefined || flags.weights))
    throw new InputError(
      "--weights-out needs one model, without --stack, --calibrate or --weights.",
    );
  if (flags.check && flags.report)
    throw new InputError("--check fits no model, and so has no report. Leave out --report.");
  if (flags.save && stack)
    throw new InputError(
      "A stack is several fits, and --save holds one. Save each model by itself.",
    );
  if ((flags.folds !== undefined || flags.foldsBy) && !stack && !flags.crossValidate)
    throw new InputError("--folds and --folds-by need --cross-validate or --stack.");
}

export async function runMrp(path: string, flags: MrpFlags): Promise<void> {
  checkCombination(flags);
  const model = await modelOf(flags);
  const known = numberOrPath(flags.calibrate);
  const inputs = [path, flags.population, flags.areas, flags.truth, known.path] as const;
  checkOutputs(
    [flags.out, flags.drawsOut, flags.report, flags.save, flags.weightsOut],
    [...inputs, flags.neighbours, mapPath(flags)],
  );
  const { survey, frequency, population, areas, truth, knownTable } = await readMrpTables(
    inputs,
    flags,
  );
  const { count, level, allowUnmatched, truthColumn, weights, stack, crossValidate } = flags;
  const options: MrpOptions = {
    survey,
    frequency,
    population,
    areas,
    truth,
    count,
    level,
    allowUnmatched,
    truthColumn,
    weights,
    stack,
    crossValidate,
    ...model,
    finitePopulation: flags.finitePopulation,
    by: flags.by?.map(splitList),
    quantity: quantityOf(flags.quantity),
    calibrate: known.value ?? knownTable,
    contrasts: flags.contrast?.map(contrastOf),
    folds: { folds: flags.folds, by: splitList(flags.foldsBy ?? ""), seed: flags.seed },
    margins: flags.margin?.map(splitList),
    // mrp() refuses a name that it does not know.
    baselines: flags.baseline?.flatMap(splitList) as BaselineMethod[] | undefined,
  };
  if (flags.check) return runCheck(options, flags);
  const map = await readMap(flags, [population, areas]);
  const questions = flags.question;
  const results = questions ? await mrpQuestions(questions, options) : [await mrp(options)];

  const [first] = results;
  if (flags.save) saveFit(flags.save, first.fit, { rows: flags.saveRows });
  if (flags.out) writeOutput(flags.out, estimateLines(results, questions));
  if (flags.drawsOut)
    writeOutput(flags.drawsOut, drawLines(...(stack ? [] : [first.fit.draws()]), first.draws));
  if (flags.report) {
    const { mrpReport } = await import("@partialpool/plots");
    writeOutput(flags.report, [mrpReport(results, { map })]);
  }
  const unit = flags.weightsOut
    ? await first.unitWeights({ scale: flags.weightsScale })
    : undefined;
  if (flags.weightsOut && unit) writeOutput(flags.weightsOut, weightLines(survey, unit));

  const answers = results.map((result) => ({
    result,
    checks: flags.predictiveChecks ? result.predictiveChecks() : undefined,
    weights: unit,
  }));
  const all = answers.map(answerJson);
  const named = (texts: readonly string[], q: number): string[] =>
    texts.map((text) => (questions ? `${questions[q]}: ${text}` : text));
  const json = questions && {
    warnings: all.flatMap(({ warnings }, q) => named(warnings, q)),
    questions: all.map((answer, q) => ({ question: questions[q], ...answer })),
  };
  print(
    flags,
    json ?? all[0],
    () => answers.flatMap(answerParagraphs),
    results.flatMap((result, q) => named(notesOf(result), q)),
  );
}
