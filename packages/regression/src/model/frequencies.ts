import type { Model } from "./model.js";

/** How many observations each row stands for, if it has a frequency weight. */
export function frequenciesOf({
  outcome,
  observations,
}: Pick<Model, "outcome" | "observations">): Float64Array | undefined {
  return outcome.weights?.kind === "frequency" ? observations.multipliers : undefined;
}
