// One law for binary, ordinal and continuous variables, tied by a Gaussian copula (de Leon, Wu and Withanage).
import { jointDistribution, multivariateGaussian } from "@partialpool/copulas";
import {
  Categorical,
  Distribution,
  type JointDistribution,
  Normal,
  Random,
  type Span,
} from "@partialpool/distributions";
import { logSubtractExp } from "@partialpool/numerics";
import { InputError, Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { type Associations, associationsOf } from "./associations.js";

/** The codes 0, 1, …: a latent variable gives code k if it lies above k of the cut points. */
export interface OrderedVariable {
  readonly cutPoints: readonly number[];
  /** Default: the standard normal law. Student's t gives the robit model. */
  readonly latent?: Distribution;
}

export interface MixedOptions {
  /** By name: the law of a variable, or its cut points. */
  readonly variables: Readonly<Record<string, Distribution | OrderedVariable>>;
  /** Of the normal scores, in the order of the variables. */
  readonly correlation: readonly (readonly number[])[];
}

/** By name: a value, or the interval `[above, upTo]`. The variables left out are integrated out. */
export type Values = Readonly<Record<string, Span>>;

const latentOf = (variable: Distribution | OrderedVariable): Distribution =>
  variable instanceof Distribution
    ? variable
    : (variable.latent ?? new Normal({ mu: 0, sigma: 1 }));

function observedLaw(name: string, variable: Distribution | OrderedVariable): Distribution {
  if (variable instanceof Distribution) return variable;
  const { cutPoints } = variable;
  const ends = [-Infinity, ...cutPoints, Infinity];
  if (cutPoints.length === 0 || ends.some((end, k) => k > 0 && !(end > ends[k - 1])))
    throw new InputError(
      `The cut points of ${name} must be finite and increase, but are ${cutPoints.join(", ") || "none"}.`,
    );
  const latent = latentOf(variable);
  const logWeights = ends
    .slice(1)
    .map((to, k) =>
      latent.cdf(ends[k]) < 0.5
        ? logSubtractExp(latent.logCdf(to), latent.logCdf(ends[k]))
        : logSubtractExp(latent.logSurvival(ends[k]), latent.logSurvival(to)),
    );
  return new Categorical({ logWeights });
}

export class MixedDistribution implements MixedOptions {
  readonly variables: MixedOptions["variables"];
  readonly correlation: MixedOptions["correlation"];
  readonly names: readonly string[];
  private readonly law: JointDistribution;

  constructor({ variables, correlation }: MixedOptions) {
    this.variables = variables;
    this.correlation = correlation;
    this.names = Object.keys(variables);
    const margins = this.names.map((name) => observedLaw(name, variables[name]));
    try {
      this.law = jointDistribution(margins, multivariateGaussian(correlation));
    } catch (error) {
      throw error instanceof RangeError ? new InputError(error.message) : error;
    }
  }

  /** The log density of some or all of the variables, given any others. It is a probability in the discrete ones. */
  logDensity(values: Values, given: Values = {}): number {
    const twice = Object.keys(given).find((name) => values[name] !== undefined);
    if (twice) throw new InputError(`${twice} is both asked for and given. Keep one.`);
    return (
      this.law.logMeasure(this.spans({ ...values, ...given })) -
      this.law.logMeasure(this.spans(given))
    );
  }

  /** The mean of one variable, given any others. */
  mean(name: string, given: Values = {}): number {
    return this.law.meanGiven(this.indexOf(name), this.spans(given));
  }

  /** The law of two or more of the variables. */
  marginal(names: readonly string[]): MixedDistribution {
    const kept = names.map((name) => this.indexOf(name));
    return new MixedDistribution({
      variables: Object.fromEntries(names.map((name) => [name, this.variables[name]])),
      correlation: kept.map((i) => kept.map((j) => this.correlation[i][j])),
    });
  }

  sample(count: number, { seed = 1 }: { readonly seed?: number } = {}): Table {
    const random = new Random(seed, "mixed distribution");
    const rows = Array.from({ length: count }, () => this.law.draw(random));
    return Table.from(
      Object.fromEntries(this.names.map((name, j) => [name, rows.map((row) => row[j])])),
      "the sample",
    );
  }

  /** For each pair. An ordered variable is represented by its latent one. */
  associations(): Associations[] {
    const laws = this.names.map((name) => latentOf(this.variables[name]));
    return this.names.flatMap((second, i) =>
      this.names.slice(0, i).map((first, j) => ({
        first,
        second,
        ...associationsOf(laws[j], laws[i], this.correlation[i][j]),
      })),
    );
  }

  private indexOf(name: string): number {
    if (this.names.includes(name)) return this.names.indexOf(name);
    throw new InputError(
      `There is no variable "${name}". There are ${listLabels(this.names, 30)}.`,
    );
  }

  private spans(values: Values): Span[] {
    const spans = this.names.map((): Span => undefined);
    for (const [name, span] of Object.entries(values)) spans[this.indexOf(name)] = span;
    return spans;
  }
}
