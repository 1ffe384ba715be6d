// Each smooth on its own, on the scale of its predictor: a curve, a surface, or a value for each region.
import { isSmoothTerm, type Term } from "@partialpool/formula";
import { columnsOf } from "@partialpool/formula/internal";
import type { Fit, Prediction } from "@partialpool/regression";
import { checkWhole, partsOf } from "@partialpool/regression/internal";
import {
  type Covariate,
  type CovariateValue,
  covariates,
  evenGrid,
} from "../scenarios/covariates.js";
import { termColumns } from "../scenarios/model-columns.js";
import { tableOf } from "../scenarios/parameters.js";
import type { Values } from "../scenarios/scenarios.js";

export interface SmoothEffect {
  /** As in `s(x)` or `sigma_s(x)`. */
  readonly term: string;
  /** "levels" has one categorical covariate, such as the regions of a map. */
  readonly kind: "curve" | "surface" | "levels";
  /** One, or two for a surface. */
  readonly covariates: readonly string[];
  /** Set if a curve's covariate is in days since 1970-01-01. */
  readonly dates?: true;
  /** The values at which its other columns are held. */
  readonly held: Values;
  readonly level: number;
  /** On a surface the first covariate runs fastest. The intervals are pointwise. */
  readonly points: readonly (Prediction & { readonly at: readonly CovariateValue[] })[];
}

export interface SmoothEffectOptions {
  /** Default 0.95. */
  readonly level?: number;
  /** Along a curve. A surface has a third as many along each side. Default 100. */
  readonly points?: number;
}

/** The value of a `by` column that turns the smooth on. */
function switchOf(term: Term, all: readonly Covariate[]): Values {
  if (!isSmoothTerm(term) || !term.by) return {};
  const { expression, level } = term.by;
  const own = columnsOf(...term.covariates.map((covariate) => covariate.expression));
  return Object.fromEntries(
    all
      .filter(({ name }) => columnsOf(expression).includes(name) && !own.includes(name))
      .map((covariate) => {
        const levels = covariate.kind === "category" ? covariate.levels : [];
        return [covariate.name, levels.find((one) => String(one) === level) ?? levels.at(-1) ?? 1];
      }),
  );
}

/**
 * Every smooth whose covariates' values the fit knows. One with more than two numeric covariates is
 * cut through the typical values of the rest.
 */
export function smoothEffects(fit: Fit, options: SmoothEffectOptions = {}): SmoothEffect[] {
  const { level = 0.95 } = options;
  const along = checkWhole("points", options.points ?? 100, 6);
  const all = covariates(fit);
  const scaled = fit.model.blocks.some(({ times }) => times !== undefined);
  return partsOf(fit.model).flatMap(({ name, kind, block: { term, times } }): SmoothEffect[] => {
    if (kind !== "smooth" || times !== undefined) return [];
    const on = switchOf(term, all);
    const read = termColumns(term)
      .flatMap((column) => all.filter((covariate) => covariate.name === column))
      .filter((covariate) => !Object.hasOwn(on, covariate.name));
    const numeric = read.filter((covariate) => covariate.kind === "number");
    if (read.length === 0 || numeric.some(({ range }) => !range)) return [];
    const varied = numeric.length > 0 ? numeric.slice(0, 2) : read.slice(0, 1);
    const rest = read.filter((covariate) => !varied.includes(covariate));
    const held = {
      ...on,
      ...Object.fromEntries(rest.map(({ name, typical }) => [name, typical as CovariateValue])),
    };
    const [xs, ys] = varied.map((covariate) =>
      covariate.kind === "number"
        ? evenGrid(covariate, varied.length > 1 ? Math.ceil(along / 3) : along)
        : covariate.levels,
    );
    const sites = ys ? ys.flatMap((y) => xs.map((x) => [x, y])) : xs.map((x) => [x]);
    const names = varied.map((covariate) => covariate.name);
    const rows = sites.map((at) => ({
      ...held,
      ...Object.fromEntries(names.map((column, k) => [column, at[k]])),
    }));
    const method = scaled ? "draws" : undefined;
    const predictions = fit.predict(tableOf(rows), {
      type: "term",
      term: name,
      withMean: true,
      level,
      method,
    });
    return [
      {
        term: name,
        kind: (["levels", "curve", "surface"] as const)[Math.min(numeric.length, 2)],
        covariates: names,
        ...(numeric.length === 1 && numeric[0].dates && { dates: true as const }),
        held,
        level,
        points: predictions.map((prediction, k) => ({ at: sites[k], ...prediction })),
      },
    ];
  });
}
