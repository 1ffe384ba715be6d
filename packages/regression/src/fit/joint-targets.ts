// Probabilities, densities and means that involve more than one response.
import type { Joint, JointDistribution, Span } from "@partialpool/distributions";
import { InputError, type Table } from "@partialpool/tables";
import type { JointResponse } from "../model/outcome.js";
import { regressorsOf } from "../model/recursion.js";
import { both, readEvent } from "./events.js";
import type { Fitted } from "./fitted.js";
import { focusOn, focusOnCopula, responseIndex } from "./focus.js";
import { newRows, selectGroups } from "./new-rows.js";
import type { PredictOptions } from "./prediction.js";
import type { Question } from "./question.js";
import { lawReader } from "./row-laws.js";
import { nanIfNoLaw } from "./targets.js";

/** The table with these outcomes in the column of a response that is a regressor. */
export function withOutcomes(
  table: Table,
  { value, label, levels }: JointResponse,
  outcomes: Float64Array,
): Table {
  if (value.type !== "column") {
    throw new InputError(
      `${label} is a regressor of another response, so it must be a plain column for this. Make it one in the data.`,
    );
  }
  return table.with(value.name, levels ? Array.from(outcomes, (code) => levels[code]) : outcomes);
}

/** A response that is a regressor takes the value that the event gives it. */
function pinRegressors(
  { model, family }: Fitted,
  whole: Table,
  spans: readonly Span[],
  involved: readonly number[],
): Table {
  const { responses = [] } = model.outcome;
  const regressors = new Set(involved.flatMap((j) => regressorsOf(model, family, j)));
  return involved
    .filter((i) => regressors.has(i))
    .reduce((table, i) => {
      const span = spans[i];
      if (typeof span === "number")
        return withOutcomes(table, responses[i], new Float64Array(table.rows).fill(span));
      throw new InputError(
        `${responses[i].label} is a regressor of the other response, so it must be given one value, by ==. For a range of it, simulate.`,
      );
    }, whole);
}

function checkMeasure(
  { margins }: Joint,
  spans: readonly Span[],
  type: PredictOptions["type"],
): void {
  const continuous = margins.find(({ family: { margin } }, j) => {
    const { discrete, massAtZero } = margin?.support ?? {};
    return typeof spans[j] === "number" && !discrete && !(massAtZero && spans[j] === 0);
  });
  if (!continuous || type === "density") return;
  throw new InputError(
    `${continuous.name} is continuous, so one value of it has no probability. Use <= or >, or the type density.`,
  );
}

/** With `independent`, the product of what each margin says alone. */
function logMeasure(law: JointDistribution, spans: readonly Span[], independent?: boolean): number {
  if (!independent) return law.logMeasure(spans);
  return spans.reduce<number>(
    (total, _, j) => total + law.logMeasure(spans.map((span, i) => (i === j ? span : undefined))),
    0,
  );
}

/** For a prediction with `event` or `given`. */
export function jointQuestion(fitted: Fitted, whole: Table, options: PredictOptions): Question {
  const { type, independent } = options;
  const [event, given] = [options.event, options.given].map((text) => readEvent(fitted, text));
  const { parameters } = fitted.family;
  const joint = fitted.family.joint as Joint;
  if (type !== "mean" && options.event === undefined)
    throw new InputError(`A joint ${type} needs an event, as in "a == 1 & b <= 37".`);
  checkMeasure(joint, event, type);
  const subject = type === "mean" ? responseIndex(fitted.model.outcome, options.response) : -1;
  if (given[subject] !== undefined)
    throw new InputError(
      `The mean of ${joint.margins[subject].name} can be given only other responses.`,
    );
  const all = both(event, given);
  const involved = [...all.keys()].filter((j) => all[j] !== undefined || j === subject);
  const focused = focusOnCopula(fitted, involved);
  const matters = parameters.map((_, k) => focused.predictors?.includes(k));
  const table = pinRegressors(fitted, whole, all, involved);
  const readers = involved
    .filter((j) => joint.margins[j].family.id !== "bernoulli" && joint.margins[j].family.trials)
    .map((j) => ({ j, ...lawReader(focusOn(fitted, j), table, options) }));
  if (options.trials !== undefined && readers.length === 0)
    throw new InputError("None of these responses has trials. Leave that option out.");

  const figure = (law: JointDistribution): number => {
    if (subject >= 0)
      return independent ? law.margins[subject].mean : law.meanGiven(subject, given);
    const known = options.given === undefined ? 0 : logMeasure(law, given, independent);
    return Math.exp(logMeasure(law, all, independent) - known);
  };
  const value = nanIfNoLaw((eta, i, settings) => {
    const trials = joint.margins.map((_, j) => settings[`trials${j}`]?.[i] ?? 1);
    // Every built-in link allows 0.5, where the margins that do not matter rest.
    const values = parameters.map(({ link }, k) => link.inverse(matters[k] ? eta[k][i] : 0.5));
    return figure(joint.distribution(values, trials));
  });
  const complete = newRows(
    focused,
    table,
    selectGroups(fitted.model, options.groups),
    readers.flatMap(({ columns }) => columns),
  );
  return {
    complete,
    settings: Object.fromEntries(
      readers.map(({ j, read }) => [`trials${j}`, read(complete.table).trials]),
    ),
    target: { value, peaked: type !== "mean" },
  };
}
