// The family's parameters in each scenario, at the estimate and draw by draw.
import type { Fit, PredictionDraws } from "@partialpool/regression";
import { checkWhole } from "@partialpool/regression/internal";
import { Table } from "@partialpool/tables";
import { groupingColumns } from "./model-columns.js";
import { completeScenarios, type ScenarioInput, type Values } from "./scenarios.js";

export const tableOf = (rows: readonly Values[]): Table => Table.from(rows, "the scenarios");

interface Batch {
  readonly rows: readonly number[];
  /** One for each parameter of the family. */
  readonly links: readonly PredictionDraws[];
}

/** A grouping counts in the rows that name a group of it, so rows are taken by which they name. */
function batchesOf(fit: Fit, rows: readonly Values[]): Batch[] {
  const groupings = [...groupingColumns(fit.model)];
  const named = rows.map((values) =>
    groupings
      .filter(([, columns]) => columns.every((name) => Object.hasOwn(values, name)))
      .map(([label]) => label),
  );
  const keys = named.map((groups) => JSON.stringify(groups));
  return [...new Set(keys)].map((key) => {
    const own = [...keys.keys()].filter((row) => keys[row] === key);
    const table = tableOf(own.map((row) => rows[row]));
    const groups = named[own[0]];
    return {
      rows: own,
      links: fit.family.parameters.map(({ name }) =>
        fit.predictDraws(table, { type: "link", parameter: name, groups }),
      ),
    };
  });
}

/** Parameters on their own scale, by row. */
export interface ParameterSource {
  atEstimate(): number[][];
  /** How many draws `forEachDraw` visits. */
  readonly draws: number;
  /** The array of parameters is overwritten by the next. */
  forEachDraw(visit: (parameters: readonly number[], row: number, draw: number) => void): void;
}

/** With fewer draws than the fit has, they are taken at even steps through all its chains. */
export function parameterSource(fit: Fit, rows: readonly Values[], most?: number): ParameterSource {
  const { family, posterior } = fit;
  const batches = batchesOf(fit, rows);
  const all = posterior.chains * posterior.iterations;
  const draws = Math.min(all, checkWhole("draws", most ?? all, 0));
  const own = (etas: readonly Float64Array[], i: number, out: number[]): number[] => {
    for (let k = 0; k < etas.length; k++) out[k] = family.parameters[k].link.inverse(etas[k][i]);
    return out;
  };
  return {
    draws,
    atEstimate() {
      const out: number[][] = [];
      for (const batch of batches) {
        const etas = batch.links.map((link) => link.atEstimate());
        for (const [i, row] of batch.rows.entries()) out[row] = own(etas, i, []);
      }
      return out;
    },
    forEachDraw(visit) {
      const parameters: number[] = [];
      for (const batch of batches) {
        const streams = batch.links.map((link) => link.atDraws()[Symbol.iterator]());
        for (let s = 0, draw = 0; draw < draws; s++) {
          const etas = streams.map((stream): Float64Array => stream.next().value);
          if (s < Math.floor((draw * all) / draws)) continue;
          for (let i = 0; i < batch.rows.length; i++)
            visit(own(etas, i, parameters), batch.rows[i], draw);
          draw++;
        }
      }
    },
  };
}

export interface ScenarioParameters {
  readonly scenario: string;
  /** At the point estimate, or at the posterior mean of the coefficients. */
  readonly estimate: Readonly<Record<string, number>>;
  /** Joint draws, from the chains or from the normal approximation. */
  readonly draws: Readonly<Record<string, Float64Array>>;
}

/** Every parameter of the family in each scenario. `draws` limits their number. */
export function scenarioParameters(
  fit: Fit,
  inputs: readonly ScenarioInput[],
  { draws }: { readonly draws?: number } = {},
): ScenarioParameters[] {
  const all = completeScenarios(fit, inputs);
  const names = fit.family.parameters.map(({ name }) => name);
  const source = parameterSource(
    fit,
    all.map(({ values }) => values),
    draws,
  );
  const series = all.map(() => names.map(() => new Float64Array(source.draws)));
  source.forEachDraw((parameters, row, draw) => {
    for (const [k, value] of parameters.entries()) series[row][k][draw] = value;
  });
  const byName = <Value>(values: readonly Value[]): Record<string, Value> =>
    Object.fromEntries(names.map((name, k) => [name, values[k]]));
  return source.atEstimate().map((estimate, row) => ({
    scenario: all[row].label,
    estimate: byName(estimate),
    draws: byName(series[row]),
  }));
}
