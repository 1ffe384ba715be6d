/** Joint draws of named quantities, as plain data. */
export interface Draws {
  readonly names: readonly string[];
  readonly chains: number;
  /** Draws per chain. */
  readonly iterations: number;
  /** One draw after another, chain by chain: quantity j of draw s is `values[s * names.length + j]`. */
  readonly values: Float64Array;
}

/** Every draw of one quantity, chain after chain. */
export function drawsOf(draws: Draws, quantity: string | number): Float64Array {
  const { names, chains, iterations, values } = draws;
  const j = typeof quantity === "string" ? names.indexOf(quantity) : quantity;
  if (names[j] === undefined)
    throw new RangeError(`There are no draws of ${JSON.stringify(quantity)}.`);
  const series = new Float64Array(chains * iterations);
  for (let s = 0; s < series.length; s++) series[s] = values[s * names.length + j];
  return series;
}
