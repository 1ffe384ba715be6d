// Stacking (Goplerud 2024, Appendix D): models are weighted by how well their blend predicts
// respondents whom they have not seen, and the blend is poststratified.
import { Random } from "@partialpool/distributions";
import { assignFolds, type FoldOptions } from "@partialpool/inference";
import { addScaled, crossProduct, dot, matrix, multiplyVector } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { InputError, type Table } from "@partialpool/tables";
import { tally } from "../baselines/means.js";
import type { Series } from "../estimates/summary.js";
import { type Averages, averagesOf, type PoststratifyOptions } from "../poststratify.js";
import { outcomeOf } from "../variables.js";
import { simplexWeights } from "./simplex.js";

/** Any method that predicts the mean outcome, such as a forest or a lasso. */
export interface Learner {
  readonly name: string;
  /** Learns from some respondents, and gives the function that predicts for other rows or cells. */
  learn(respondents: Table): Predict | Promise<Predict>;
}

type Predict = (rows: Table) => ArrayLike<number>;

export interface Stacking {
  readonly folds: number;
  /** The main model first. `error` is the mean squared error on respondents left out. */
  readonly models: readonly { name: string; weight: number; error: number }[];
  /** The same of the blend, whose weights have seen those respondents. */
  readonly error: number;
}

const isFit = (member: Fit | Learner): member is Fit => "refit" in member;

function learnerOf(fit: Fit): Learner {
  return {
    name: fit.formulas[0],
    async learn(data) {
      const refitted = await fit.refit({ data });
      return (rows) => {
        const means = new Float64Array(rows.rows);
        refitted.family.mean(refitted.predictor(rows).atEstimate(), means);
        return means;
      };
    },
  };
}

async function predictions(learner: Learner, known: Table, rows: Table): Promise<Float64Array> {
  const values = Float64Array.from((await learner.learn(known))(rows));
  if (values.length === rows.rows && values.every(Number.isFinite)) return values;
  throw new InputError(
    `${learner.name} must give one finite prediction for each of the ${rows.rows} rows that it is asked about.`,
  );
}

async function weigh(
  main: Fit,
  learners: readonly Learner[],
  { folds: count = 5, ...foldOptions }: FoldOptions,
): Promise<Stacking> {
  const { data, model } = main;
  const folds = assignFolds(data, { ...foldOptions, folds: count });
  const { totals, sizes } = tally(data, outcomeOf(main.formulas).text);
  const sampling = model.outcome.weights?.kind === "sampling" && model.observations.multipliers;
  const weights = sizes.map((size, i) => size * (sampling ? sampling[i] : 1));
  const errors = matrix(data.rows, learners.length);
  for (let fold = 0; fold < count; fold++) {
    const held = folds.map((_, i) => i).filter((i) => folds[i] === fold);
    const known = data.filter((i) => folds[i] !== fold);
    for (const [m, learner] of learners.entries()) {
      const values = await predictions(learner, known, data.take(held)).catch((error) => {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(`Without fold ${fold + 1} of ${count}: ${error.message}`);
      });
      for (const [k, i] of held.entries())
        errors.data[i + m * data.rows] = sizes[i] > 0 ? totals[i] / sizes[i] - values[k] : 0;
    }
  }
  const whole = sum(weights);
  const products = crossProduct(
    errors,
    weights.map((weight) => weight / whole),
  );
  const blend = simplexWeights(products);
  return {
    folds: count,
    models: learners.map(({ name }, m) => ({
      name,
      weight: blend[m],
      error: products.data[m * (learners.length + 1)],
    })),
    error: dot(blend, multiplyVector(products, blend)),
  };
}

/** A learner has no draws, so it borrows the main model's spread about its own estimates. */
function recentred(main: Series, plugIn: Float64Array): Series {
  const values = main.draws.values.map(
    (value, p) => value - main.plugIn[p % plugIn.length] + plugIn[p % plugIn.length],
  );
  return { ...main, plugIn, draws: { ...main.draws, values } };
}

/** Each draw is one model's, chosen by the weights, so the intervals also hold the models' disagreement. */
function mixture(parts: readonly Series[], weights: readonly number[], seed: number): Series {
  const [{ subgroups, draws, sampled }] = parts;
  const width = subgroups.length;
  const [values, plugIn] = [new Float64Array(draws.values.length), new Float64Array(width)];
  for (const [m, part] of parts.entries()) addScaled(plugIn, weights[m], part.plugIn);
  const random = new Random(seed, "stacking");
  for (let from = 0; from < values.length; from += width) {
    let left = random.uniform();
    const chosen = parts.find((_, m) => {
      left -= weights[m];
      return left <= 0;
    });
    values.set((chosen ?? parts[0]).draws.values.subarray(from, from + width), from);
  }
  return { subgroups, draws: { ...draws, values }, plugIn, sampled };
}

/** The fits among `members` share their rows and their engine, and the first is the main one. */
export async function stack(
  members: readonly [Fit, ...(Fit | Learner)[]],
  population: Table,
  options: PoststratifyOptions,
  foldOptions: FoldOptions,
): Promise<{ averages: Averages; stacking: Stacking }> {
  const [main] = members;
  const learners = members.map((member) => (isFit(member) ? learnerOf(member) : member));
  const stacking = await weigh(main, learners, foldOptions);
  const first = averagesOf(main, population, options);
  const { arrangement } = first;
  const [parts, warnings] = [[first.series], [...first.warnings]];
  for (const member of members.slice(1)) {
    if (isFit(member)) {
      const own = averagesOf(member, population, options);
      parts.push(own.series);
      const news = member.warnings.filter((warning) => !main.warnings.includes(warning));
      warnings.push(
        ...news.map((warning) => `In ${member.formulas[0]}: ${warning}`),
        ...own.warnings,
      );
    } else {
      const values = await predictions(member, main.data, arrangement.cells);
      parts.push(recentred(first.series, arrangement.average(values)));
    }
  }
  const weights = stacking.models.map(({ weight }) => weight);
  const series = mixture(parts, weights, main.posterior.seed);
  return { averages: { ...first, series, warnings: [...new Set(warnings)] }, stacking };
}
