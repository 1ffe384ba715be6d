// A Dirichlet process mixture of bivariate normal laws, sampled by algorithm 8 of Neal (2000) with
// one auxiliary component. The conditional laws are those of Wiesenfarth (2012, section 4.3.2),
// derived afresh, since the thesis misprints three of them.
import type { Random } from "@partialpool/distributions";

/** The base law is Σ ~ IW(`freedom`, `scale` I) and μ | Σ ~ N(0, Σ / τ), for standardised responses. */
export interface MixturePrior {
  readonly freedom: number;
  readonly scale: number;
  /** The shape and rate of the gamma prior on the concentration α. */
  readonly concentration: readonly [shape: number, rate: number];
  /** τ itself, or the shape and rate of a gamma prior on it. */
  readonly meanPrecision: number | readonly [shape: number, rate: number];
}

/** The first error has variance `first`. Given it, the second has `slope` and the variance `rest`. */
export class Cluster {
  count = 0;
  readonly logHeight: number;

  constructor(
    readonly mean1: number,
    readonly mean2: number,
    readonly first: number,
    readonly slope: number,
    readonly rest: number,
  ) {
    this.logHeight = -Math.log(2 * Math.PI * Math.sqrt(first * rest));
  }

  get second(): number {
    return this.rest + this.slope * this.slope * this.first;
  }

  /** The squared Mahalanobis distance from its mean. */
  distance(e1: number, e2: number): number {
    const d1 = e1 - this.mean1;
    const left = e2 - this.mean2 - this.slope * d1;
    return (d1 * d1) / this.first + (left * left) / this.rest;
  }

  logDensity(e1: number, e2: number): number {
    return this.logHeight - 0.5 * this.distance(e1, e2);
  }
}

/** The count of some pairs, and their sums of e₁, e₂, e₁², e₁e₂ and e₂². */
type Sums = Float64Array;
const NO_ROWS: Sums = new Float64Array(6);
const FIRST_CLUSTERS = 8;

export class Clusters {
  /** Each row's cluster. */
  readonly ofRow: Cluster[];
  all: Cluster[] = [];
  concentration: number;
  private meanPrecision: number;

  /** Starts from bands of the first error, since clusters merge far more readily than they split. */
  constructor(
    private readonly prior: MixturePrior,
    private readonly random: Random,
    e1: Float64Array,
    e2: Float64Array,
  ) {
    const { concentration, meanPrecision } = prior;
    this.concentration = concentration[0] / concentration[1];
    this.meanPrecision = typeof meanPrecision === "number" ? meanPrecision : 1;
    const bands = Array.from({ length: FIRST_CLUSTERS }, () => this.drawCluster(NO_ROWS));
    this.ofRow = new Array(e1.length);
    for (const [rank, i] of [...e1.keys()].sort((a, b) => e1[a] - e1[b]).entries())
      this.ofRow[i] = bands[Math.floor((FIRST_CLUSTERS * rank) / e1.length)];
    this.redraw(e1, e2);
  }

  update(e1: Float64Array, e2: Float64Array): void {
    this.relabel(e1, e2);
    this.redraw(e1, e2);
    const { all, random } = this;
    const { concentration, meanPrecision } = this.prior;
    if (typeof meanPrecision !== "number") {
      const squares = all.reduce((total, cluster) => total + cluster.distance(0, 0), 0);
      this.meanPrecision =
        random.gamma(meanPrecision[0] + all.length) / (meanPrecision[1] + squares / 2);
    }
    // Escobar and West (1995), with the beta variable as a ratio of gammas.
    const [own, others] = [random.gamma(this.concentration + 1), random.gamma(e1.length)];
    const rate = concentration[1] - Math.log(own / (own + others));
    const shape = concentration[0] + all.length;
    const odds = (shape - 1) / (e1.length * rate);
    this.concentration =
      random.gamma(random.uniform() * (1 + odds) < odds ? shape : shape - 1) / rate;
  }

  /** The log-likelihood of the errors, with each cluster weighted by its share of the rows. */
  logLikelihood(e1: Float64Array, e2: Float64Array): number {
    let total = 0;
    for (let i = 0; i < e1.length; i++) {
      let density = 0;
      for (const cluster of this.all)
        density += cluster.count * Math.exp(cluster.logDensity(e1[i], e2[i]));
      total += Math.log(density / e1.length);
    }
    return total;
  }

  private relabel(e1: Float64Array, e2: Float64Array): void {
    const { all, ofRow, random } = this;
    const weights: number[] = [];
    for (let i = 0; i < e1.length; i++) {
      const alone = --ofRow[i].count === 0;
      if (alone) all.splice(all.indexOf(ofRow[i]), 1);
      all.push(alone ? ofRow[i] : this.drawCluster(NO_ROWS));
      let most = -Infinity;
      for (let k = 0; k < all.length; k++) {
        weights[k] = all[k].logDensity(e1[i], e2[i]);
        most = Math.max(most, weights[k]);
      }
      let total = 0;
      for (let k = 0; k < all.length; k++) {
        total += (all[k].count || this.concentration) * Math.exp(weights[k] - most);
        weights[k] = total;
      }
      const point = random.uniform() * total;
      let chosen = 0;
      while (weights[chosen] < point) chosen++;
      ofRow[i] = all[chosen];
      if (ofRow[i].count++ > 0) all.pop();
    }
  }

  private redraw(e1: Float64Array, e2: Float64Array): void {
    const sums = new Map<Cluster, Sums>();
    this.ofRow.forEach((cluster, i) => {
      if (!sums.has(cluster)) sums.set(cluster, new Float64Array(6));
      const own = sums.get(cluster) as Sums;
      own[0]++;
      own[1] += e1[i];
      own[2] += e2[i];
      own[3] += e1[i] * e1[i];
      own[4] += e1[i] * e2[i];
      own[5] += e2[i] * e2[i];
    });
    const next = new Map([...sums].map(([cluster, own]) => [cluster, this.drawCluster(own)]));
    for (let i = 0; i < e1.length; i++) this.ofRow[i] = next.get(this.ofRow[i]) as Cluster;
    this.all = [...next.values()];
  }

  /** From the conjugate posterior. The inverse Wishart law is drawn as a variance and a regression. */
  private drawCluster(sums: Sums): Cluster {
    const { random, prior } = this;
    const weight = this.meanPrecision + sums[0];
    const s11 = prior.scale + sums[3] - (sums[1] * sums[1]) / weight;
    const s12 = sums[4] - (sums[1] * sums[2]) / weight;
    const s22 = prior.scale + sums[5] - (sums[2] * sums[2]) / weight;
    const freedom = prior.freedom + sums[0];
    const first = s11 / (2 * random.gamma((freedom - 1) / 2));
    const rest = (s22 - (s12 * s12) / s11) / (2 * random.gamma(freedom / 2));
    const slope = s12 / s11 + Math.sqrt(rest / s11) * random.normal();
    const shift = Math.sqrt(first / weight) * random.normal();
    const other = slope * shift + Math.sqrt(rest / weight) * random.normal();
    const cluster = new Cluster(
      sums[1] / weight + shift,
      sums[2] / weight + other,
      first,
      slope,
      rest,
    );
    cluster.count = sums[0];
    return cluster;
  }
}
