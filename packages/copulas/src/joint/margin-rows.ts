// One response on the copula's scale, row by row, with derivatives in that response's predictors.
import type { Family, Margin, Response, RowArrays } from "@partialpool/distributions";
import { Dual, log1mExp } from "@partialpool/numerics";

export type Order = 0 | 1 | 2;

/** Above this log probability the upper tail is asked for, since 1 − F would lose two digits. */
const NEAR_ONE = -0.01;

/** logit p, from log p. */
function logitOfLog(log: Dual): Dual {
  if (log.value === -Infinity) return Dual.constant(-Infinity);
  const logRest = log1mExp(log.value);
  if (log.size === 0) return Dual.constant(log.value - logRest);
  const slope = Math.exp(-logRest);
  return log.chain(log.value - logRest, slope, slope * (slope - 1));
}

function logitCdf(margin: Margin, y: number, eta: readonly Dual[], trials?: number): Dual {
  const lower = margin.logCdf(y, eta, trials);
  return lower.value > NEAR_ONE
    ? logitOfLog(margin.logSurvival(y, eta, trials)).neg()
    : logitOfLog(lower);
}

export const BELOW_ALL: Dual = Dual.constant(-Infinity);
export const ABOVE_ALL: Dual = Dual.constant(Infinity);

/** Copies `from` over `to`, and says whether that changed anything. */
export function overwrite(to: RowArrays, from: RowArrays): boolean {
  let changed = false;
  to.forEach((kept, k) => {
    const given = from[k];
    for (let i = 0; i < kept.length && !changed; i++) changed = kept[i] !== given[i];
    kept.set(given);
  });
  return changed;
}

/**
 * Each row has two entries: a value, its gradient and its Hessian's lower triangle. For an outcome
 * with mass they are the logits of P(Y < y) and P(Y ≤ y). For one with a density they are the log
 * of that and the logit of P(Y ≤ y). An outcome of NaN was not seen, and could be anything.
 */
export class MarginRows {
  /** The number of predictors. */
  readonly size: number;
  /** The length of one entry. */
  readonly width: number;
  readonly entries: Float64Array;
  readonly hasDensity: Uint8Array;
  private readonly margin: Margin;
  private readonly y: Float64Array;
  private readonly trials: Float64Array | undefined;
  private readonly eta: Float64Array[];
  private order = -1;

  /** `first` is the index of its first predictor in the joint family. */
  constructor(
    family: Family,
    response: Response,
    readonly first: number,
  ) {
    [this.y] = response.columns;
    this.margin = family.margin as Margin;
    this.trials = family.trials?.(response);
    this.size = family.parameters.length;
    this.width = ((this.size + 1) * (this.size + 2)) / 2;
    this.entries = new Float64Array(2 * this.width * this.y.length);
    const { discrete, massAtZero } = this.margin.support;
    this.hasDensity = Uint8Array.from(this.y, (y) =>
      Number(!(discrete || Number.isNaN(y) || (massAtZero && y === 0))),
    );
    this.eta = family.parameters.map(() => new Float64Array(this.y.length));
  }

  /** Brings the entries to the joint family's predictors, unless they are there already. */
  update(all: RowArrays, order: Order): void {
    const { margin, y, trials, size, width, eta } = this;
    if (!overwrite(eta, all.slice(this.first)) && order <= this.order) return;
    this.order = order;
    const values = new Float64Array(size);
    for (let i = 0; i < y.length; i++) {
      for (let k = 0; k < size; k++) values[k] = eta[k][i];
      const variables = Dual.variables(values, order);
      const seen = !Number.isNaN(y[i]);
      const tries = trials?.[i];
      let before = BELOW_ALL;
      if (this.hasDensity[i]) before = margin.logDensity(y[i], variables, tries);
      else if (y[i] > margin.support.lower) before = logitCdf(margin, y[i] - 1, variables, tries);
      this.write(2 * i * width, before);
      this.write((2 * i + 1) * width, seen ? logitCdf(margin, y[i], variables, tries) : ABOVE_ALL);
    }
  }

  private write(at: number, entry: Dual): void {
    const { entries, size, order } = this;
    entries[at] = entry.value;
    for (let k = 0, pair = at + 1 + size; order > 0 && k < size; k++) {
      entries[at + 1 + k] = entry.gradient(k);
      for (let l = 0; order > 1 && l <= k; l++) entries[pair++] = entry.hessian(k, l);
    }
  }
}
