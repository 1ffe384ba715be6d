// The law of a family that was defined by its log density alone.
import { log1mExp, logAddExp, sum } from "@partialpool/numerics";
import { CountLaw } from "../discrete/count-law.js";
import type { Distribution, Support, Tail } from "../distribution.js";
import { QuadratureLaw } from "./quadrature-law.js";

type LogDensity = (x: number) => number;

function checkTotal(family: string, total: number): void {
  if (Math.abs(total - 1) < 1e-6) return;
  throw new RangeError(
    `The density of the ${family} family adds up to ${total}, not 1. Check its constants and its support; if they are right, give the family a distribution.`,
  );
}

class IntegratedLaw extends QuadratureLaw {
  constructor(
    private readonly family: string,
    readonly support: Support,
    protected readonly logKernel: LogDensity,
  ) {
    super();
  }

  protected override checkTotal(logTotal: number): void {
    checkTotal(this.family, Math.exp(logTotal));
  }
}

const MOST_TERMS = 1e6;

class SummedLaw extends CountLaw {
  readonly mean: number;
  readonly variance: number;
  /** The log cdf from the start of the support to where the masses have died away. */
  private readonly logCdfs: number[] = [];

  constructor(
    family: string,
    readonly support: Support,
    protected readonly logMassAt: LogDensity,
  ) {
    super();
    const { lower, upper } = support;
    const masses: number[] = [];
    let logTotal = -Infinity;
    for (let k = lower; k <= upper && masses.length < MOST_TERMS; k++) {
      const logMass = logMassAt(k);
      logTotal = logAddExp(logTotal, logMass);
      masses.push(Math.exp(logMass));
      this.logCdfs.push(logTotal);
      if (logTotal > -1e-9 && logMass < -50) break;
    }
    checkTotal(family, Math.exp(logTotal));
    if (masses.length === MOST_TERMS)
      throw new RangeError(
        `The tail of the ${family} family is too long to sum: give it a distribution.`,
      );
    this.mean = sum(masses.map((mass, i) => mass * (lower + i)));
    this.variance = sum(masses.map((mass, i) => mass * (lower + i - this.mean) ** 2));
  }

  protected logTailAt(k: number, tail: Tail): number {
    const { lower, upper } = this.support;
    const below = this.logCdfs[k - lower] ?? 0;
    if (below < -Math.LN2) return tail === "lower" ? below : log1mExp(below);
    let above = -Infinity;
    for (let step = 1; k + step <= upper && step < MOST_TERMS; step++) {
      const logMass = this.logMassAt(k + step);
      if (k + step - lower >= this.logCdfs.length && !(logMass > above - 45)) break;
      above = logAddExp(above, logMass);
    }
    return tail === "upper" ? above : log1mExp(above);
  }
}

export function lawOfDensity(
  family: string,
  support: Support,
  logDensity: LogDensity,
): Distribution {
  if (support.massAtZero || (support.discrete && support.lower === -Infinity))
    throw new RangeError(`With this support, the ${family} family must be given a distribution.`);
  return new (support.discrete ? SummedLaw : IntegratedLaw)(family, support, logDensity);
}
