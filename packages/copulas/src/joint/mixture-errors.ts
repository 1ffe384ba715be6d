// Two responses whose errors follow a mixture of bivariate normal laws, as the dirichlet-process
// engine learns it (Wiesenfarth 2012, chapter 4). The mixture has mean 0, and each sigma scales it.
// `theta` only describes it: it is the correlation of the errors.
import {
  type Descriptor,
  type Distribution,
  type Family,
  gaussian,
  type JointDistribution,
  Mixture,
  Normal,
  type Random,
  type RowArrays,
  type RowLikelihood,
  type Span,
} from "@partialpool/distributions";
import { log1mExp, logAddExp, sum } from "@partialpool/numerics";
import { gaussianCopula } from "../families/symmetric.js";
import { pairDependence } from "./dependence.js";
import { compose } from "./family.js";
import { JointLaw } from "./law.js";

/** In units of each response's sigma. */
type Component = readonly [
  weight: number,
  mean1: number,
  sd1: number,
  mean2: number,
  sd2: number,
  correlation: number,
];

/** The parameters at which the law is that of the errors themselves. */
const STANDARD = [0, 1, 0, 1, 0];

const normalOf = (component: Component, j: number, mu: number, sigma: number): Normal =>
  new Normal({ mu: mu + sigma * component[1 + 2 * j], sigma: sigma * component[2 + 2 * j] });

function marginOf(components: readonly Component[], j: number, mu: number, sigma: number): Mixture {
  return new Mixture(
    components.map((component) => normalOf(component, j, mu, sigma)),
    components.map(([weight]) => weight),
  );
}

class MixtureLaw implements JointDistribution {
  readonly size = 2;
  readonly mean: Float64Array;
  readonly margins: readonly Distribution[];
  private readonly laws: readonly JointLaw[];

  constructor(
    private readonly components: readonly Component[],
    values: ArrayLike<number>,
  ) {
    const dependence = pairDependence(gaussianCopula());
    const each = <Result>(make: (j: number, mu: number, sigma: number) => Result): Result[] =>
      [0, 1].map((j) => make(j, values[2 * j], values[2 * j + 1]));
    this.mean = Float64Array.of(values[0], values[2]);
    this.margins = each((j, mu, sigma) => marginOf(components, j, mu, sigma));
    this.laws = components.map(
      (one) =>
        new JointLaw(
          each((j, mu, sigma) => normalOf(one, j, mu, sigma)),
          dependence,
          [one[5]],
        ),
    );
  }

  logMeasure(spans: readonly Span[]): number {
    return this.logShares(spans).reduce(logAddExp);
  }

  logDensity(x: ArrayLike<number>): number {
    return this.logMeasure(Array.from(x));
  }

  meanGiven(variable: number, spans: readonly Span[]): number {
    const logShares = this.logShares(spans.with(variable, undefined));
    const logTotal = logShares.reduce(logAddExp);
    return this.laws.reduce((total, law, k) => {
      const share = Math.exp(logShares[k] - logTotal);
      return share < 1e-12 ? total : total + share * law.meanGiven(variable, spans);
    }, 0);
  }

  draw(random: Random): Float64Array {
    let left = random.uniform();
    let k = 0;
    while (k < this.laws.length - 1 && left > this.components[k][0])
      left -= this.components[k++][0];
    return this.laws[k].draw(random);
  }

  private logShares(spans: readonly Span[]): number[] {
    return this.laws.map((law, k) => Math.log(this.components[k][0]) + law.logMeasure(spans));
  }
}

function likelihoodOf(components: readonly Component[], [a, b]: RowArrays): RowLikelihood {
  const rests = components.map(([, , , , , r]) => 1 - r * r);
  const logHeights = components.map(([weight, , sd1, , sd2], k) =>
    Math.log(weight / (2 * Math.PI * sd1 * sd2 * Math.sqrt(rests[k]))),
  );
  const logs = new Float64Array(components.length);
  const pointwise = ([mu1, logSigma1, mu2, logSigma2]: RowArrays, out: Float64Array): void => {
    for (let i = 0; i < a.length; i++) {
      const e1 = (a[i] - mu1[i]) * Math.exp(-logSigma1[i]);
      const e2 = (b[i] - mu2[i]) * Math.exp(-logSigma2[i]);
      let [most, total] = [-Infinity, 0];
      for (let k = 0; k < logs.length; k++) {
        const one = components[k];
        const z = (e1 - one[1]) / one[2];
        const left = (e2 - one[3]) / one[4] - one[5] * z;
        logs[k] = logHeights[k] - 0.5 * (z * z + (left * left) / rests[k]);
        most = Math.max(most, logs[k]);
      }
      for (let k = 0; k < logs.length; k++) total += Math.exp(logs[k] - most);
      out[i] = most + Math.log(total) - logSigma1[i] - logSigma2[i];
    }
  };
  return {
    rows: a.length,
    pointwise,
    total(eta) {
      const out = new Float64Array(a.length);
      pointwise(eta, out);
      return sum(out);
    },
    derivatives() {
      throw new RangeError("Only the dirichlet-process engine fits errors that are a mixture.");
    },
  };
}

/** `options` hold the `responses`, the `components`, and whatever else the engine keeps with them. */
export function mixtureErrors(options: Descriptor["options"]): Family {
  const components = options.components as readonly Component[];
  const normal = compose(
    "joint",
    { margins: [gaussian(), gaussian()] },
    options.responses as string[],
  );
  const errors = new MixtureLaw(components, STANDARD);
  const margins = (normal.joint?.margins ?? []).map(({ name, first, family }, j) => {
    const distribution: Family["distribution"] = (values) =>
      marginOf(components, j, values[0], values[1]);
    return { name, first, family: { ...family, distribution } };
  });
  const distribution = (values: ArrayLike<number>): MixtureLaw =>
    new MixtureLaw(components, values);
  return {
    id: "mixture-errors",
    options,
    parameters: normal.parameters,
    joint: {
      margins,
      distribution,
      drawLogits: (_, random) =>
        errors.draw(random).map((error, j) => {
          const above = errors.margins[j].logSurvival(error);
          return (above < -1 ? log1mExp(above) : errors.margins[j].logCdf(error)) - above;
        }),
    },
    check: normal.check,
    start: normal.start,
    likelihood: ({ columns }) => likelihoodOf(components, columns),
    mean: normal.mean,
    distribution: margins[0].family.distribution,
    jointDistribution: distribution,
  };
}
