// Predictions with their intervals: by the delta method, or draw by draw.
import { addScaled, columnOf, matrix } from "@partialpool/linalg";
import { logistic, logit, normalQuantile } from "@partialpool/numerics";
import { summarise } from "@partialpool/samplers";
import { completeRows, InputError, type Table } from "@partialpool/tables";
import { runsOf } from "../likelihood/likelihood.js";
import type { TransformationPrediction, TransformationPredictOptions } from "./contract.js";
import { effectTarget } from "./effects.js";
import type { Fitted } from "./estimates.js";
import { dependenceTarget, outcomeTarget, type Target } from "./targets.js";

const MOST_DRAWS = 1000;
const ROWS_AT_ONCE = 500;
/** The step of the differences, in standard errors. */
const STEP = 1e-5;
const UNDEFINED = { estimate: Number.NaN, sd: Number.NaN, lower: Number.NaN, upper: Number.NaN };

/** The settings that each type reads. */
const SETTINGS = {
  mean: ["given"],
  variance: ["given"],
  quantile: ["given", "probability"],
  density: ["given", "at"],
  cdf: ["given", "at"],
  parameter: ["parameter", "probability"],
  term: ["term", "at"],
} as const;

/** Options of a regression fit that would change the answer, were they read. */
const OF_REGRESSION = ["groups", "event", "independent", "withMean"];

export function refuseRowOptions(options: object, method: string): void {
  const [key] =
    Object.entries(options).find(
      ([name, value]) => value !== undefined && OF_REGRESSION.includes(name),
    ) ?? [];
  if (key)
    throw new InputError(
      `A transformation fit takes no option ${key}. Use its regression.${method}().`,
    );
}

/** The end of a Wald interval, taken on a scale on which the range is the whole line. */
function waldEnd(range: Target["range"], value: number, reach: number): number {
  if (reach === 0 || range === "real") return value + reach;
  if (range === "positive") return value > 0 ? value * Math.exp(reach / value) : value;
  if (range === "correlation") return 2 * waldEnd("probability", (value + 1) / 2, reach / 2) - 1;
  return value > 0 && value < 1 ? logistic(logit(value) + reach / (value * (1 - value))) : value;
}

function byCovariance(
  fitted: Fitted,
  target: Target,
  table: Table,
  level: number,
): TransformationPrediction[] {
  const [at, centre] = [target.on(table), fitted.state()];
  const { value, crosses } = at(centre);
  const estimates = Array.from({ length: table.rows }, (_, i) =>
    crosses?.(i) ? undefined : value(i),
  );
  const variances = new Float64Array(table.rows);
  for (let j = 0; j < centre.length; j++) {
    const direction = fitted.factor.solveBackward(new Float64Array(centre.length).with(j, 1));
    const moved = at(addScaled(centre.slice(), STEP, direction));
    for (const [i, estimate] of estimates.entries())
      if (estimate !== undefined) variances[i] += ((moved.value(i) - estimate) / STEP) ** 2;
  }
  const z = normalQuantile((1 + level) / 2);
  return estimates.map((estimate, i) => {
    if (estimate === undefined) return { ...UNDEFINED, crossing: 1 };
    const sd = Math.sqrt(variances[i]);
    const [lower, upper] = [-z, z].map((side) => waldEnd(target.range, estimate, side * sd));
    return { estimate, sd, lower, upper };
  });
}

function byDraws(
  fitted: Fitted,
  target: Target,
  table: Table,
  level: number,
): TransformationPrediction[] {
  const [at, draws] = [target.on(table), fitted.someDraws(MOST_DRAWS)];
  const values = matrix(draws.length, table.rows);
  const kept = new Int32Array(table.rows);
  for (const draw of draws) {
    const { value, crosses } = at(fitted.state(draw), draw);
    for (let i = 0; i < table.rows; i++)
      if (!crosses?.(i)) values.data[kept[i]++ + i * draws.length] = value(i);
  }
  const centre = fitted.estimates.engine === "ml" ? at(fitted.state()) : undefined;
  return Array.from(kept, (count, i) => {
    if (count === 0 || centre?.crosses?.(i)) return { ...UNDEFINED, crossing: 1 };
    const { mean, median, sd, lower, upper } = summarise(columnOf(values, i).subarray(0, count), {
      level,
    });
    const estimate = centre?.value(i) ?? (target.range === "steps" ? Math.round(median) : mean);
    return {
      estimate,
      sd,
      lower,
      upper,
      ...(count < draws.length && { crossing: 1 - count / draws.length }),
    };
  });
}

function targetOf(fitted: Fitted, table: Table, options: TransformationPredictOptions): Target {
  const { type = "mean" } = options;
  if (!Object.hasOwn(SETTINGS, type))
    throw new InputError(
      `A transformation model cannot predict "${type}". Choose from ${Object.keys(SETTINGS).join(", ")}.`,
    );
  const read: readonly string[] = SETTINGS[type];
  const idle = Object.values(SETTINGS)
    .flat()
    .find((key) => options[key] !== undefined && !read.includes(key));
  if (idle) throw new InputError(`${idle} has no meaning for the type "${type}". Leave it out.`);
  if (type === "term") return effectTarget(fitted, table, options);
  return type === "parameter" ? dependenceTarget(fitted, options) : outcomeTarget(fitted, options);
}

export function predict(
  fitted: Fitted,
  whole: Table,
  options: TransformationPredictOptions,
): TransformationPrediction[] {
  const { level = 0.95, method = fitted.estimates.states ? "draws" : "covariance" } = options;
  if (!(level > 0 && level < 1))
    throw new InputError(`level must lie between 0 and 1, got ${level}.`);
  if (method !== "covariance" && method !== "draws")
    throw new InputError(`There is no method "${method}". Choose from covariance, draws.`);
  refuseRowOptions(options, "predict");
  const target = targetOf(fitted, whole, options);
  const summariser = method === "draws" || target.range === "steps" ? byDraws : byCovariance;
  const { rows } = completeRows(whole, target.columns);
  const predictions = Array.from({ length: whole.rows }, (): TransformationPrediction => UNDEFINED);
  for (const run of runsOf(rows.length, ROWS_AT_ONCE)) {
    const found = summariser(fitted, target, whole.take(run.map((k) => rows[k])), level);
    for (const [i, k] of run.entries()) predictions[rows[k]] = found[i];
  }
  return predictions;
}
