import { log1mExp, logAddExp } from "@partialpool/numerics";
import { Distribution, type Tail } from "../distribution.js";
import { isInSupport } from "../margin.js";
import { searchQuantile } from "../quantile-search.js";
import { scaleOf } from "../scale.js";
import { logOutwardIntegral, type Moments, momentsAbout, type Side } from "./outward-integral.js";

/** The peak of a function with one hump, by doubling steps uphill and then halving ones. */
function climb(f: (u: number) => number, start: number): number {
  let best = start;
  let height = f(start);
  const tryStep = (step: number): boolean => {
    const there = f(best + step);
    if (!(there > height && there < Infinity)) return false;
    [best, height] = [best + step, there];
    return true;
  };
  if (!(height > -Infinity)) {
    height = -Infinity;
    for (let step = 0.25; step < 600; step *= 1.5) if (tryStep(step) || tryStep(-step)) break;
  }
  for (let step = 1; step > 1e-12; ) step *= tryStep(step) || tryStep(-step) ? 2 : 0.25;
  return best;
}

/** A continuous law known by its density up to a constant. The rest is found by quadrature. */
export abstract class QuadratureLaw extends Distribution {
  private located?: { readonly peak: number; readonly logTotal: number };
  private moments?: Moments;

  /** Asked only inside the support. */
  protected abstract logKernel(x: number): number;

  /** Where the search for the peak starts. */
  protected typicalValue(): number {
    return scaleOf(this.support).to(0);
  }

  /** Lets a law whose kernel has all its constants verify them. */
  protected checkTotal(_logTotal: number): void {}

  get mean(): number {
    return this.findMoments().mean;
  }

  get variance(): number {
    return this.findMoments().variance;
  }

  logDensity(x: number): number {
    if (!isInSupport(this.support, x)) return Number.isNaN(x) ? x : -Infinity;
    return this.logKernel(x) - this.locate().logTotal;
  }

  logCdf(x: number): number {
    return this.logTail(x, -1);
  }

  logSurvival(x: number): number {
    return this.logTail(x, 1);
  }

  protected override invert(logP: number, tail: Tail): number {
    return searchQuantile(this, logP, tail, scaleOf(this.support).to(this.locate().peak));
  }

  /** The log kernel of the variable on the unbounded scale. */
  private scaledKernel(): (u: number) => number {
    const { to, logSlope } = scaleOf(this.support);
    return (u) =>
      isInSupport(this.support, to(u)) ? this.logKernel(to(u)) + logSlope(u) : -Infinity;
  }

  private locate(): { readonly peak: number; readonly logTotal: number } {
    if (this.located) return this.located;
    const kernel = this.scaledKernel();
    const peak = climb(kernel, scaleOf(this.support).from(this.typicalValue()));
    const half = (side: Side): number => logOutwardIntegral(kernel, peak, side, "probability");
    const logTotal = logAddExp(half(-1), half(1));
    this.checkTotal(logTotal);
    this.located = { peak, logTotal };
    return this.located;
  }

  private logTail(x: number, side: Side): number {
    if (Number.isNaN(x)) return x;
    if (!isInSupport(this.support, x)) return x <= this.support.lower === side < 0 ? -Infinity : 0;
    const { peak, logTotal } = this.locate();
    const u = scaleOf(this.support).from(x);
    const outward = u < peak ? -1 : 1;
    const beyond = logOutwardIntegral(this.scaledKernel(), u, outward, "probability") - logTotal;
    return outward === side ? beyond : log1mExp(beyond);
  }

  private findMoments(): Moments {
    const { peak, logTotal } = this.locate();
    const { to } = scaleOf(this.support);
    const kernel = this.scaledKernel();
    const centre = to(peak);
    this.moments ??= momentsAbout(centre, (power, side) => {
      const logF = (u: number): number => kernel(u) + power * Math.log(Math.abs(to(u) - centre));
      return Math.exp(logOutwardIntegral(logF, peak, side, "moment") - logTotal);
    });
    return this.moments;
  }
}
