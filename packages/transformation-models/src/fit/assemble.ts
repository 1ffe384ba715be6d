// The object that fitting and loading give.

import { Random } from "@partialpool/distributions";
import type { Fit } from "@partialpool/regression";
import { once, pack, parameterNamed, type SavedKind } from "@partialpool/regression/internal";
import { psisLoo, waic } from "@partialpool/samplers";
import { completeRows, InputError, Table, type TableLike } from "@partialpool/tables";
import { responseIndex } from "../laws/joint.js";
import type { Laws } from "../laws/rows.js";
import type { Specification } from "../model/specification.js";
import { type Remembered, regressionOf } from "../regression/fit.js";
import { crossValidate, drawnLogLik, pointwise, rootogram, scores } from "./assess.js";
import type { TransformationFit } from "./contract.js";
import { type Estimates, Fitted, sampleOf } from "./estimates.js";
import { predict, refuseRowOptions } from "./predict.js";
import type { Settings } from "./settings.js";
import { bootstrap, checkMonotone, drawOutcomes, quantileResiduals } from "./simulate.js";
import { summariesOf, summaryOf } from "./summary.js";

export interface Content {
  readonly specification: Specification;
  readonly estimates: Estimates;
  readonly rowsUsed: number;
  readonly columns: TransformationFit["columns"];
  readonly settings: Settings;
}

export interface Saved extends Content {
  readonly remembered?: Remembered;
}

interface Context extends Pick<Fit, "refit"> {
  readonly table?: Table;
  remembered(): Remembered | undefined;
}

export const SAVED: SavedKind = { id: "transformation", migrations: [] };

function simulate(
  fitted: Fitted,
  whole: Table,
  j: number,
  seed: number,
  draw?: number,
): Float64Array {
  const { rows } = completeRows(whole, fitted.specification.columns);
  const all = new Float64Array(whole.rows).fill(Number.NaN);
  if (rows.length === 0) return all;
  const table = whole.take(rows);
  const drawn = drawOutcomes(fitted, fitted.laws(table)(draw), table, new Random(seed, "simulate"));
  for (const [k, row] of rows.entries()) all[row] = drawn[j][k];
  return all;
}

export function assemble(content: Content, context: Context): TransformationFit {
  const { table: fittedTable, remembered } = context;
  const { specification, estimates, rowsUsed, columns } = content;
  const fitted = new Fitted(specification, estimates);
  const summaries = summariesOf(fitted);
  const weighted = specification.margins[0].outcome.weights !== undefined;
  const observations = weighted ? remembered()?.observations : rowsUsed;
  const summary = summaryOf(fitted, summaries, rowsUsed, observations);
  const responses = specification.margins.map(({ name }) => name);
  const tableOf = (data: TableLike | undefined = fittedTable): Table => {
    if (data) return Table.from(data);
    throw new InputError(
      "A saved fit holds no rows. Give the table, here or when loading it (the option data).",
    );
  };
  const sample = (data?: TableLike): ReturnType<typeof sampleOf> =>
    sampleOf(specification, tableOf(data));
  const lawsAt = (row: object, draw?: number): Laws => {
    const table = Table.from([row]);
    const laws = fitted.laws(table)(draw);
    checkMonotone(laws, table, 0);
    return laws;
  };
  const save = (options?: { readonly rows?: boolean }): string => {
    if (options?.rows)
      throw new InputError(
        "A transformation fit is saved without its rows. Give the table when loading it.",
      );
    return pack(SAVED, { ...content, remembered: remembered() } satisfies Saved);
  };
  const regression = once(() =>
    regressionOf({ ...context, fitted, summary, summaries, remembered: remembered(), save }),
  );
  const result: TransformationFit = {
    ...summary,
    columns,
    get regression() {
      return regression();
    },
    summary: () => summary,
    parameter: (name) => parameterNamed([...summary.parameters, ...summaries], name),
    draws() {
      const { names, chains, iterations } = estimates;
      const values = new Float64Array(fitted.drawCount * names.length);
      for (let s = 0; s < fitted.drawCount; s++) values.set(fitted.state(s), s * names.length);
      return { names, chains, iterations, values };
    },
    predict: (data, options = {}) => predict(fitted, tableOf(data), options),
    probabilities(data, options = {}) {
      const [{ categories }] = summary.responses;
      if (!categories)
        throw new InputError(
          'Only an ordinal outcome has categories. Predict the type "density" at a value.',
        );
      const table = tableOf(data);
      const byCategory = categories.map((at) =>
        predict(fitted, table, { ...options, type: "density", at }),
      );
      return byCategory[0].map((_, i) =>
        categories.map((category, k) => ({ category, ...byCategory[k][i] })),
      );
    },
    distribution: (row, { response = responses[0], draw } = {}) =>
      lawsAt(row, draw).margin(responseIndex(responses, response), 0),
    jointDistribution(row, { draw } = {}) {
      if (responses.length > 1) return lawsAt(row, draw).joint(0);
      throw new InputError("The model has one response. Use distribution().");
    },
    simulate(options) {
      refuseRowOptions(options, "simulate");
      const { seed, data, draw, response = responses[0] } = options;
      return simulate(fitted, tableOf(data), responseIndex(responses, response), seed, draw);
    },
    residuals({ seed = 1, data, response = responses[0] } = {}) {
      const table = tableOf(data);
      const rows = sample(table);
      const own = quantileResiduals(fitted, rows, responseIndex(responses, response), seed);
      const all = new Float64Array(table.rows).fill(Number.NaN);
      for (const [k, row] of rows.positions.entries()) all[row] = own[k];
      return all;
    },
    pointwiseLogLik: (draw, data) => pointwise(fitted, sample(data))(draw),
    waic: (data) => waic(drawnLogLik(fitted, sample(data))),
    loo: (data) => psisLoo(drawnLogLik(fitted, sample(data))),
    rootogram: (data) => rootogram(fitted, sample(data)),
    scores: (data) => scores(fitted, sample(data)),
    crossValidate: async (options = {}) => crossValidate(fitted, sample(), options),
    bootstrap: async (options = {}) =>
      assemble({ ...content, estimates: await bootstrap(fitted, sample(), options) }, context),
    save,
  };
  // It is built when it is first read, and copying or printing the fit should not do that.
  return Object.defineProperty(result, "regression", { enumerable: false });
}
