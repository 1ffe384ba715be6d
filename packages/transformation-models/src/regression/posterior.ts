// The estimates of a transformation model, in the order and the forms of the shared core.
import type { ParameterSummary, Posterior } from "@partialpool/regression";
import { type PosteriorData, quantitiesOf, scalesOf } from "@partialpool/regression/internal";
import { summarise } from "@partialpool/samplers";
import { pick } from "@partialpool/tables/internal";
import type { Fitted } from "../fit/estimates.js";
import type { Layout } from "./model.js";

/** For each entry of the core's state, that of the fit's own. */
function entriesOf({ model, sources }: Layout, { estimates }: Fitted): number[] {
  return [...sources, ...scalesOf(model).map(({ names }) => estimates.names.indexOf(names[0]))];
}

export function posteriorData(layout: Layout, fitted: Fitted): PosteriorData {
  const { seed, iterations, chains: length, normal, centre } = fitted.estimates;
  const entries = entriesOf(layout, fitted);
  const size = entries.length;
  const chains = Array.from({ length }, (_, chain) => {
    const states = new Float64Array(iterations * size);
    for (let s = 0; s < iterations; s++)
      states.set(pick(fitted.state(chain * iterations + s), entries), s * size);
    return states;
  });
  if (!normal) return { kind: "mcmc", seed, iterations, chains };
  const all = Int32Array.from(entries.keys());
  const columns = entries.map((_, j) => [...all.subarray(j)]);
  const precision = Float64Array.from(
    columns.flatMap((rows, j) =>
      rows.map((i) => normal.information.data[entries[i] + entries[j] * size]),
    ),
  );
  const columnStart = new Int32Array(size + 1).map((_, j) => j * size - (j * (j - 1)) / 2);
  return {
    kind: "normal",
    seed,
    draws: iterations,
    centre: pick(centre, entries),
    directions: [],
    root: { rows: all, columns: all, values: new Float64Array(size).fill(1) },
    pattern: { size, columnStart, rowIndex: Int32Array.from(columns.flat()) },
    precision,
    information: precision,
    states: chains[0],
  };
}

/** One for each of the core's quantities. `own` has one for each entry of the fit's state. */
export function coreSummaries(
  layout: Layout,
  fitted: Fitted,
  own: readonly ParameterSummary[],
  posterior: Posterior,
): ParameterSummary[] {
  const { model, family } = layout;
  const entries = entriesOf(layout, fitted);
  return quantitiesOf(model, family).map(({ name, coefficient, scale, of }) => {
    const entry = scale ? model.size + scale.first : coefficient;
    if (entry !== undefined) return { ...own[entries[entry]], name };
    const draws = new Float64Array(fitted.drawCount).map((_, s) => of(posterior.state(s)));
    const { sd, lower, upper } = summarise(draws);
    return { name, estimate: of(posterior.centre), sd, lower, upper };
  });
}
