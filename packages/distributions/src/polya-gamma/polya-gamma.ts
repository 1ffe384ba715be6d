import { log1mExp } from "@partialpool/numerics";
import { finite, positive } from "../checks.js";
import { Distribution, POSITIVE, type Support } from "../distribution.js";
import type { Random } from "../random.js";
import { cumulantsPerUnit, polyaGammaDraw } from "./draws.js";
import { invertTransform } from "./inversion.js";

/**
 * The Pólya-Gamma law PG(b, c) of Polson, Scott and Windle (2013): that of
 * Σ Gₖ / (2π²(k − ½)² + c² / 2), with independent gamma variables Gₖ of shape `b`.
 */
export class PolyaGamma extends Distribution {
  readonly support: Support = POSITIVE;
  readonly b: number;
  readonly c: number;

  constructor({ b, c }: { b: number; c: number }) {
    super();
    this.b = positive("b", b);
    this.c = finite("c", c);
  }

  get mean(): number {
    return this.b * cumulantsPerUnit(Math.abs(this.c))[0];
  }

  get variance(): number {
    return this.b * cumulantsPerUnit(Math.abs(this.c))[1];
  }

  logDensity(x: number): number {
    return x <= 0 || x === Infinity ? -Infinity : invertTransform(this.b, this.c, x, "density");
  }

  logCdf(x: number): number {
    if (x > this.mean) return log1mExp(this.logSurvival(x));
    return x <= 0 ? -Infinity : invertTransform(this.b, this.c, x, "lower");
  }

  logSurvival(x: number): number {
    if (!(x > this.mean)) return log1mExp(this.logCdf(x));
    return x === Infinity ? -Infinity : invertTransform(this.b, this.c, x, "upper");
  }

  override draw(random: Random): number {
    return polyaGammaDraw(random, this.b, Math.abs(this.c));
  }
}
