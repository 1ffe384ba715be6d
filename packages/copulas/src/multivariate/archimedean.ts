import type { Descriptor, Random } from "@partialpool/distributions";
import { logAddExp } from "@partialpool/numerics";
import { interior, point, probability, wholeNumber } from "../checks.js";
import type { Copula } from "../copula.js";
import type { CopulaFamily } from "../family.js";
import { contains, describe, type Interval, interval } from "../parameters.js";
import {
  amhGenerator,
  claytonGenerator,
  frankGenerator,
  type Generator,
  gumbelGenerator,
  independenceGenerator,
  joeGenerator,
} from "./generators.js";
import { MultivariateCopula } from "./multivariate-copula.js";

interface Extension {
  /** The θ at which the generator serves every dimension. The lower end is independence. */
  readonly range: Interval;
  generator(theta: number): Generator;
}

export function extensionOf({ id, parameter }: CopulaFamily): Extension {
  if (parameter.name === "theta") {
    if (id === "clayton") return { range: parameter.range, generator: claytonGenerator };
    if (id === "gumbel") return { range: parameter.range, generator: gumbelGenerator };
    if (id === "joe") return { range: parameter.range, generator: joeGenerator };
    if (id === "frank") return { range: interval(0, Infinity, "[)"), generator: frankGenerator };
    if (id === "amh") return { range: interval(0, 1, "[)"), generator: amhGenerator };
  }
  throw new RangeError(
    "A multivariate Archimedean copula needs clayton, gumbel, joe, frank or amh, unrotated and " +
      `indexed by theta, got ${id} indexed by ${parameter.name}. A vine takes any family.`,
  );
}

export class MultivariateArchimedean extends MultivariateCopula {
  readonly id: string = "multivariate-archimedean";
  readonly options: Descriptor["options"];
  readonly dimension: number;
  private readonly generator: Generator;

  /** @param pair The copula of every two variables. */
  constructor(
    readonly pair: Copula,
    dimension: number,
  ) {
    super();
    const { range, generator } = extensionOf(pair.family);
    const theta = pair.parameter;
    if (!contains(range, theta)) {
      throw new RangeError(
        `theta of the multivariate ${pair.id} copula must be ${describe(range)}, got ${theta}.`,
      );
    }
    this.dimension = wholeNumber("dimension", dimension, 2);
    this.options = { pair: { ...pair.toJSON() }, dimension };
    // Below 1e-300 the reciprocal of θ may overflow, and no digit differs from independence.
    this.generator = theta - range.lower < 1e-300 ? independenceGenerator() : generator(theta);
  }

  cdf(u: ArrayLike<number>): number {
    return Math.exp(this.logCdf(u));
  }

  logCdf(u: ArrayLike<number>): number {
    return Math.min(this.logPartial(u, 0), 0);
  }

  logDensity(u: ArrayLike<number>): number {
    return this.logPartial(u, this.dimension);
  }

  /**
   * The log of the cdf's derivative, taken once in each of the first `order` variables. Its value
   * at u, less its value with the other variables at 1, is their log cdf given the first ones.
   */
  logPartial(u: ArrayLike<number>, order: number): number {
    wholeNumber("order", order, 0, this.dimension);
    const values = point("u", u, this.dimension, (name, value, j) =>
      j < order ? interior(name, value) : probability(name, value),
    );
    if (values.includes(0)) return -Infinity;
    const { generator } = this;
    let logT = -Infinity;
    let logSlopes = 0;
    values.forEach((value, j) => {
      if (value < 1) logT = logAddExp(logT, generator.logPhi(value));
      if (j < order) logSlopes += generator.logSlope(value);
    });
    return logT === -Infinity ? 0 : generator.logPsi(logT, order) + logSlopes;
  }

  draw(random: Random): number[] {
    const logFrailty = this.generator.logFrailty(random);
    return Array.from({ length: this.dimension }, () =>
      Math.exp(this.generator.logPsi(Math.log(random.exponential()) - logFrailty, 0)),
    );
  }
}

/** The exchangeable copula of `dimension` variables, any two of which have the copula `pair`. */
export function multivariateArchimedean(pair: Copula, dimension: number): MultivariateArchimedean {
  return new MultivariateArchimedean(pair, dimension);
}
