// Fitting, saving and loading, and the object that they give.
import { Random } from "@partialpool/distributions";
import { columnsOf } from "@partialpool/formula";
import { pack, type SavedKind, unpack } from "@partialpool/regression/internal";
import { psisLoo, waic } from "@partialpool/samplers";
import {
  type Cell,
  completeRows,
  InputError,
  listLabels,
  Table,
  type TableLike,
} from "@partialpool/tables";
import { responseIndex } from "../laws/joint.js";
import type { Laws } from "../laws/rows.js";
import { build } from "../model/build.js";
import type { Specification } from "../model/specification.js";
import { crossValidate, drawnLogLik, pointwise, rootogram, scores } from "./assess.js";
import type { TransformationFit, TransformationOptions } from "./contract.js";
import { estimate } from "./estimate.js";
import { type Estimates, Fitted, sampleOf } from "./estimates.js";
import { predict } from "./predict.js";
import { bootstrap, checkMonotone, drawOutcomes, quantileResiduals } from "./simulate.js";
import { summariesOf, summaryOf } from "./summary.js";

/** All that is saved. */
interface Content {
  readonly specification: Specification;
  readonly estimates: Estimates;
  readonly rowsUsed: number;
  readonly columns: TransformationFit["columns"];
}

const SAVED: SavedKind = { id: "transformation", migrations: [] };

function simulate(
  fitted: Fitted,
  whole: Table,
  seed: number,
  draw?: number,
): Record<string, Cell>[] {
  const { margins, columns } = fitted.specification;
  const { rows } = completeRows(whole, columns);
  const table = whole.take(rows);
  const drawn =
    rows.length > 0
      ? drawOutcomes(fitted, fitted.laws(table)(draw), table, new Random(seed, "simulate"))
      : [];
  const place = new Map(Array.from(rows, (row, k) => [row, k]));
  return Array.from({ length: whole.rows }, (_, row) =>
    Object.fromEntries(
      margins.map(({ name, scale }, j) => {
        const y = drawn[j]?.[place.get(row) ?? -1] ?? null;
        return [
          name,
          y !== null && scale.kind === "ordinal" ? (scale.values ?? scale.levels)[y] : y,
        ];
      }),
    ),
  );
}

function assemble(content: Content, fittedTable?: Table): TransformationFit {
  const { specification, estimates, rowsUsed, columns } = content;
  const fitted = new Fitted(specification, estimates);
  const summaries = summariesOf(fitted);
  const summary = summaryOf(fitted, summaries, rowsUsed);
  const responses = specification.margins.map(({ name }) => name);
  const tableOf = (data: TableLike | undefined = fittedTable): Table => {
    if (data) return Table.from(data);
    throw new InputError(
      "A saved fit holds no rows. Give the table, or for a bootstrap or cross-validation fit the model again.",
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
  return {
    ...summary,
    columns,
    summary: () => summary,
    parameter(name) {
      const found = [...summary.parameters, ...summaries].find((row) => row.name === name);
      if (found) return found;
      throw new InputError(
        `There is no parameter "${name}". Choose from ${listLabels(
          summary.parameters.map((row) => row.name),
          30,
        )}.`,
      );
    },
    draws() {
      const { names, chains, iterations } = estimates;
      const values = new Float64Array(fitted.drawCount * names.length);
      for (let s = 0; s < fitted.drawCount; s++) values.set(fitted.state(s), s * names.length);
      return { names, chains, iterations, values };
    },
    predict: (data, options = {}) => predict(fitted, tableOf(data), options),
    probabilities(data, { level, method } = {}) {
      const [{ categories }] = summary.responses;
      if (!categories)
        throw new InputError(
          'Only an ordinal outcome has categories. Predict the type "density" at a value.',
        );
      const table = tableOf(data);
      const byCategory = categories.map((at) =>
        predict(fitted, table, { type: "density", at, level, method }),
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
    simulate: ({ seed, data, draw }) => simulate(fitted, tableOf(data), seed, draw),
    residuals({ seed = 1, data, response = responses[0] } = {}) {
      const table = tableOf(data);
      const rows = sample(table);
      const own = quantileResiduals(fitted, rows, responseIndex(responses, response), seed);
      const all = new Float64Array(table.rows).fill(Number.NaN);
      for (const [k, row] of rows.positions.entries()) all[row] = own[k];
      return all;
    },
    pointwiseLogLik: ({ data, draw } = {}) => pointwise(fitted, sample(data))(draw),
    waic: (data) => waic(drawnLogLik(fitted, sample(data))),
    loo: (data) => psisLoo(drawnLogLik(fitted, sample(data))),
    rootogram: (data) => rootogram(fitted, sample(data)),
    scores: (data) => scores(fitted, sample(data)),
    crossValidate: async (options = {}) => crossValidate(fitted, sample(), options),
    bootstrap: async (options = {}) =>
      assemble({ ...content, estimates: await bootstrap(fitted, sample(), options) }, fittedTable),
    save: () => pack(SAVED, content),
  };
}

/** Fits P(Y ≤ y | x) = F(h(y | x)), with an increasing h, to one response or to several. */
export async function fitTransformation(
  options: TransformationOptions,
): Promise<TransformationFit> {
  const table = Table.from(options.data);
  const { specification, engine, used, warnings } = build(table, options);
  const found = await estimate(specification, engine, sampleOf(specification, used), options);
  const estimates = { ...found, warnings: [...warnings, ...found.warnings] };
  const read = [
    ...specification.columns,
    ...columnsOf(...specification.margins.map(({ outcome }) => outcome.value)),
  ];
  const columns = Object.fromEntries(read.map((name) => [name, used.column(name).kind]));
  return assemble({ specification, estimates, rowsUsed: used.rows, columns }, table);
}

/** Opens what `save()` gave, as text or as its UTF-8 bytes. `name` is how messages refer to it. */
export function loadTransformationFit(
  source: string | Uint8Array,
  { name = "The saved fit" }: { readonly name?: string } = {},
): TransformationFit {
  return assemble(unpack(SAVED, source, name) as Content);
}
