// From moments and draws, in the integration's own order, to a fit's summaries and posterior.
import { addScaled, columnOf, type Matrix, matrix, transpose } from "@partialpool/linalg";
import { quantileOfSorted } from "@partialpool/numerics";
import type { EngineInput, Estimates, ParameterSummary } from "../../engine.js";
import { quantitiesOf } from "../../model/quantities.js";
import type { Scale } from "../../model/scales.js";
import { type Moments, meansAndSds } from "./accumulate.js";
import type { Statistics } from "./statistics.js";

/** Which coefficients and scales are what. */
export interface Layout {
  readonly noise: number;
  readonly heldNoise: number | undefined;
  readonly free: readonly Scale[];
  readonly held: readonly { readonly scale: Scale; readonly value: number }[];
}

export function summariseMoments(
  { model, family }: EngineInput,
  { noise, heldNoise, free, held }: Layout,
  { pooled, known, origin }: Statistics,
  moments: Moments,
  draws: Matrix,
  seed: number,
): Pick<Estimates, "summaries" | "posterior"> {
  const { size } = model;
  const order = [...pooled, ...known];
  const width = size + free.length + held.length;
  const write = (draw: Float64Array, state: Float64Array): Float64Array => {
    for (let k = 0; k < order.length; k++) state[order[k]] = draw[k];
    for (let k = 0; k < known.length; k++) state[known[k]] += origin[k];
    state[noise] = Math.log(draw[order.length]);
    for (const [g, { first }] of free.entries()) state[size + first] = draw[order.length + 1 + g];
    for (const { scale, value } of held) state[size + scale.first] = value;
    return state;
  };
  const states = matrix(width, draws.columns);
  for (let s = 0; s < draws.columns; s++) write(columnOf(draws, s), columnOf(states, s));
  const [logSigma, logSigmaSd] = meansAndSds(moments).at(-1) as [number, number];
  // Root mean squares, so that the square of a scale is the variance of a level without data.
  const scales = moments.scales.map(([, second]) => Math.sqrt(second)).with(0, Math.exp(logSigma));
  const centre = write(Float64Array.from([...moments.mean, ...scales]), new Float64Array(width));

  // The coefficients' slight covariance with log σ alone comes from the draws.
  const withNoise = new Float64Array(size);
  let drift = 0;
  for (let s = 0; s < states.columns; s++) {
    const gap = (states.data[noise + s * width] - logSigma) / states.columns;
    addScaled(withNoise, gap, columnOf(states, s));
    drift += gap;
  }
  addScaled(withNoise, -drift, centre);
  const covariance = matrix(size, size);
  for (const [a, i] of order.entries()) {
    for (let b = 0; b < order.length; b++)
      covariance.data[order[b] + i * size] = moments.covariance.data[b + a * order.length];
    covariance.data[i + noise * size] = covariance.data[noise + i * size] = withNoise[i];
  }
  covariance.data[noise * (size + 1)] = heldNoise === undefined ? logSigmaSd ** 2 : 0;

  const ofScales = meansAndSds(moments).slice(order.length);
  const series = transpose(states);
  const summaries = quantitiesOf(model, family).map((quantity): ParameterSummary => {
    const { name, role, coefficient: j, scale, of } = quantity;
    const group = free.findIndex(({ first }) => first === scale?.first);
    if ((role === "sd" && group < 0) || (j === noise && heldNoise !== undefined))
      return { name, estimate: of(centre), sd: Number.NaN, lower: Number.NaN, upper: Number.NaN };
    const [estimate, sd] =
      j === undefined || j === noise
        ? ofScales[group + 1]
        : [centre[j], Math.sqrt(covariance.data[j * (size + 1)])];
    const own = columnOf(series, j ?? size + free[group].first);
    const sorted = j === noise ? own.map(Math.exp).sort() : own.sort();
    const [lower, upper] = [0.025, 0.975].map((p) => quantileOfSorted(sorted, p));
    return { name, estimate, sd, lower, upper };
  });
  return {
    summaries,
    posterior: { kind: "moments", seed, centre, covariance, states: states.data },
  };
}
