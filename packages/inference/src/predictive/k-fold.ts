import { Random } from "@partialpool/distributions";
import { addScaled } from "@partialpool/linalg";
import type { Engine, Fit, Progress } from "@partialpool/regression";
import type { Elpd } from "@partialpool/samplers";
import { elpdTotal } from "@partialpool/samplers/internal";
import { groupBy, InputError, type Table } from "@partialpool/tables";
import { weightsOf } from "./criteria.js";
import { type Scores, scoreRows, sumScores } from "./scores.js";

export interface FoldOptions {
  /** Default 10. */
  readonly folds?: number;
  /** Columns whose groups are left out whole, which scores the prediction of new groups. */
  readonly by?: readonly string[];
  /** Default 1. Fits of the same rows get the same folds. */
  readonly seed?: number;
}

export interface KFoldOptions extends FoldOptions {
  /** For the refits. Default: the fit's own. */
  readonly engine?: Engine;
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

export interface KFold extends Elpd {
  readonly scores: Scores;
  /** The fold of each row used, from 0. */
  readonly folds: Int32Array;
}

/** The fold of each row, from 0: rows, or groups of them, dealt out evenly at random. */
export function assignFolds(
  table: Table,
  { folds = 10, by = [], seed = 1 }: FoldOptions = {},
): Int32Array {
  const { codes, count } =
    by.length > 0
      ? groupBy(table, by)
      : { codes: new Int32Array(table.rows).map((_, i) => i), count: table.rows };
  if (!(Number.isInteger(folds) && folds >= 2 && folds <= count)) {
    throw new InputError(
      `folds must be a whole number from 2 to ${count}, the number of ${by.length > 0 ? "groups" : "rows"}; got ${folds}.`,
    );
  }
  const random = new Random(seed, "folds");
  const dealt = new Int32Array(count);
  for (let g = 0; g < count; g++) {
    const other = random.integer(g + 1);
    dealt[g] = dealt[other];
    dealt[other] = g % folds;
  }
  return codes.map((g) => dealt[g]);
}

/** K-fold cross-validation: refits without each fold, and scores its rows by the predictive law. */
export async function kFold(fit: Fit, options: KFoldOptions = {}): Promise<KFold> {
  const { folds: count = 10, engine, signal, onProgress } = options;
  const { data } = fit;
  const folds = assignFolds(data, options);
  const all = [...folds.keys()];
  const [log, quadratic, spherical] = [0, 1, 2].map(() => new Float64Array(data.rows));
  const warnings: string[] = [];
  let discrete = true;
  for (let fold = 0; fold < count; fold++) {
    const held = all.filter((i) => folds[i] === fold);
    try {
      const rest = data.take(all.filter((i) => folds[i] !== fold));
      // The sized family keeps a category that only this fold has.
      const changes = { data: rest, family: fit.family, signal, ...(engine && { engine }) };
      const refit = await fit.refit(changes);
      const scores = scoreRows(refit, data.take(held));
      discrete &&= scores.quadratic !== undefined;
      held.forEach((i, k) => {
        log[i] = scores.log[k];
        quadratic[i] = scores.quadratic?.[k] ?? 0;
        spherical[i] = scores.spherical?.[k] ?? 0;
      });
      const news = refit.warnings.filter((warning) => !fit.warnings.includes(warning));
      warnings.push(...news.map((warning) => `Without fold ${fold + 1}: ${warning}`));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`Without fold ${fold + 1} of ${count}: ${error.message}`);
    }
    onProgress?.({ stage: "folds", fraction: (fold + 1) / count });
  }
  const counts = weightsOf(fit);
  const optimism = addScaled(scoreRows(fit, data, { discrete: false }).log, -1, log);
  return {
    elpd: elpdTotal(log, counts),
    effectiveParameters: elpdTotal(optimism, counts),
    pointwise: log,
    counts,
    warnings,
    scores: sumScores(discrete ? { log, quadratic, spherical } : { log }, counts),
    folds,
  };
}
