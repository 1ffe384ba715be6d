import type { Distribution, JointDistribution, Random, Span } from "@partialpool/distributions";
import { Dual, integrate, log1mExp, softplus } from "@partialpool/numerics";
import { type Cell, type Dependence, isEverything, isPoint, logBetween } from "./dependence.js";

/** A sum over counts leaves out the tails beyond this logit. */
const REACH = 45;
const BREAKS = [-16, -8, -4, -2, 0, 2, 4, 8, 16];

function logitCdf(law: Distribution, x: number): Dual {
  if (Math.abs(x) === Infinity) return Dual.constant(x);
  const lower = law.logCdf(x);
  return Dual.constant(lower - (lower < -Math.LN2 ? log1mExp(lower) : law.logSurvival(x)));
}

function cellOf(law: Distribution, span: Span = [-Infinity, Infinity]): Cell {
  if (typeof span !== "number") return { from: logitCdf(law, span[0]), to: logitCdf(law, span[1]) };
  const to = logitCdf(law, span);
  const { discrete, massAtZero } = law.support;
  if (discrete) return { from: logitCdf(law, Math.ceil(span) - 1), to };
  return { from: massAtZero && span === 0 ? Dual.constant(-Infinity) : to, to };
}

/** Margins joined by a copula, at fixed parameters. */
export class JointLaw implements JointDistribution {
  readonly size: number;

  constructor(
    readonly margins: readonly Distribution[],
    private readonly dependence: Dependence,
    private readonly parameters: readonly number[],
  ) {
    this.size = margins.length;
  }

  get mean(): Float64Array {
    return Float64Array.from(this.margins, (law) => law.mean);
  }

  logMeasure(spans: readonly Span[]): number {
    if (spans.length !== this.size)
      throw new RangeError(`There are ${this.size} variables, but ${spans.length} were given.`);
    if (spans.flat().some(Number.isNaN)) return Number.NaN;
    const cells = this.margins.map((law, j) => cellOf(law, spans[j]));
    let total = 0;
    for (const [j, cell] of cells.entries()) {
      if (isPoint(cell) ? !Number.isFinite(cell.to.value) : !(cell.from.value < cell.to.value))
        return -Infinity;
      if (isPoint(cell)) total += this.margins[j].logDensity(spans[j] as number);
    }
    const known = cells.filter((cell) => !isEverything(cell));
    if (known.length > 1)
      return total + this.dependence.logMeasure(cells, Dual.variables(this.parameters, 0)).value;
    const [only] = known;
    return only && !isPoint(only) ? logBetween(only.from, only.to).value : total;
  }

  logDensity(x: ArrayLike<number>): number {
    return this.logMeasure(Array.from(x));
  }

  meanGiven(variable: number, spans: readonly Span[]): number {
    const law = this.margins[variable];
    const others = spans.with(variable, undefined);
    const logKnown = this.logMeasure(others);
    if (!(logKnown > -Infinity)) return Number.NaN;
    if (!Number.isFinite(law.mean)) return law.mean;
    const conditional = (y: number, logOwn: number): number =>
      Math.exp(this.logMeasure(others.with(variable, y)) - logKnown - logOwn);
    if (law.support.discrete) {
      let total = 0;
      for (let y = law.quantileOfLogit(-REACH), end = law.quantileOfLogit(REACH); y <= end; y++)
        total += y * conditional(y, 0);
      return total;
    }
    // Over the logit of the variable's own cdf, where the integrand has about unit width.
    const integrand = (x: number): number => {
      const y = law.quantileOfLogit(x);
      const logOwn = law.logDensity(y);
      return y === 0 || !Number.isFinite(logOwn)
        ? 0
        : y * conditional(y, logOwn + softplus(x) + softplus(-x));
    };
    const from = law.support.massAtZero ? logitCdf(law, 0).value : -Infinity;
    return integrate(integrand, from, Infinity, { breaks: BREAKS, relativeTolerance: 1e-9 }).value;
  }

  draw(random: Random): Float64Array {
    return this.dependence
      .drawLogits(random, this.parameters)
      .map((x, j) => this.margins[j].quantileOfLogit(x));
  }
}
