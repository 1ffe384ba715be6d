// Every built-in family by its id. This is an entry of its own, since it pulls all of them in.
import { beta } from "./families/beta.js";
import { betaBinomial } from "./families/beta-binomial.js";
import { bernoulli, binomial } from "./families/binomial.js";
import { bivariateNormal } from "./families/bivariate-normal.js";
import { dagum, fisk, singhMaddala } from "./families/burr.js";
import { categorical } from "./families/categorical.js";
import { cumulative } from "./families/cumulative.js";
import { exponential } from "./families/exponential.js";
import { gamma, inverseGamma } from "./families/gamma.js";
import { gaussian } from "./families/gaussian.js";
import { gumbelMax, gumbelMin } from "./families/gumbel.js";
import { inverseGaussian } from "./families/inverse-gaussian.js";
import { logNormal } from "./families/log-normal.js";
import { logistic } from "./families/logistic.js";
import { negativeBinomial } from "./families/negative-binomial.js";
import { poisson } from "./families/poisson.js";
import { shash, shashJonesPewsey, shashMgcv } from "./families/shash.js";
import { studentT } from "./families/student-t.js";
import { countTransformation, transformation } from "./families/transformation.js";
import { truncated } from "./families/truncated.js";
import { tweedie } from "./families/tweedie.js";
import { weibull } from "./families/weibull.js";
import { hurdle, zeroInflated } from "./families/zero-mass.js";
import type { Descriptor, Family, Json } from "./family.js";
import { orthogonal } from "./orthogonal/family.js";

type Options = Descriptor["options"];
/** Each factory checks the values of the options that it knows. */
type Factory = (options: Options) => Family;

const PLAIN: Readonly<Record<string, Factory>> = {
  gaussian,
  "student-t": studentT,
  logistic,
  "gumbel-min": gumbelMin,
  "gumbel-max": gumbelMax,
  shash,
  "shash-jones-pewsey": shashJonesPewsey,
  "shash-mgcv": shashMgcv,
  "log-normal": logNormal,
  gamma,
  "inverse-gamma": inverseGamma,
  exponential,
  weibull,
  "inverse-gaussian": inverseGaussian,
  fisk,
  dagum,
  "singh-maddala": singhMaddala,
  beta,
  tweedie,
  bernoulli,
  binomial,
  "beta-binomial": betaBinomial,
  poisson,
  "negative-binomial": negativeBinomial,
  categorical,
  cumulative,
  transformation,
  "count-transformation": countTransformation,
  "bivariate-normal": bivariateNormal,
};

const INFLATED = ["poisson", "negative-binomial", "binomial", "beta-binomial"];
const HURDLED = [
  "poisson",
  "negative-binomial",
  "log-normal",
  "gamma",
  "inverse-gamma",
  "exponential",
  "weibull",
  "inverse-gaussian",
  "fisk",
  "dagum",
  "singh-maddala",
  "beta",
];

/** The ids that `familyFrom` takes without options. */
export const familyIds: readonly string[] = [
  ...Object.keys(PLAIN),
  ...INFLATED.map((id) => `zero-inflated-${id}`),
  ...HURDLED.map((id) => `hurdle-${id}`),
];

function bound(name: string, value: Json | undefined): number | undefined {
  if (value === null || value === undefined) return undefined;
  if (typeof value === "number") return value;
  throw new RangeError(`${name} must be a number, got ${JSON.stringify(value)}.`);
}

function truncatedFrom({ family, lower, upper }: Options): Family {
  if (typeof family !== "object" || family === null || !("id" in family))
    throw new RangeError("The truncated family needs the option family, as { id, options }.");
  const base = familyFrom({ id: String(family.id), options: family.options as Options });
  return truncated(base, { lower: bound("lower", lower), upper: bound("upper", upper) });
}

function factoryOf(id: string): Factory | undefined {
  if (id === "truncated") return truncatedFrom;
  const [, prefix, rest] = /^(zero-inflated|hurdle|orthogonal)-(.+)$/.exec(id) ?? [];
  if (!prefix) return Object.hasOwn(PLAIN, id) ? PLAIN[id] : undefined;
  const base = factoryOf(rest);
  if (base && prefix === "orthogonal")
    return ({ anchor, trials, ...options }) =>
      orthogonal(base(options), {
        anchor: bound("anchor", anchor),
        trials: bound("trials", trials),
      });
  return base && ((options) => (prefix === "hurdle" ? hurdle : zeroInflated)(base(options)));
}

/** Rebuilds a built-in family from its `id` and `options`. */
export function familyFrom({
  id,
  options = {},
}: {
  readonly id: string;
  readonly options?: Options;
}): Family {
  const factory = factoryOf(id);
  if (!factory)
    throw new RangeError(
      `There is no family ${JSON.stringify(id)}. The families are ${familyIds.join(", ")}. One with two parameters may have "orthogonal-" before it.`,
    );
  const family = factory(options);
  const fixedLink = family.parameters[0].link.name;
  for (const [name, value] of Object.entries(options)) {
    if (Object.hasOwn(family.options, name) || (name === "link" && value === fixedLink)) continue;
    throw new RangeError(
      name === "link"
        ? `The ${id} family has only the ${fixedLink} link, got ${value}.`
        : `The ${id} family has no option ${name}.`,
    );
  }
  return family;
}
