// A user's family from its log density alone. The built-in families bring their own laws and starts,
// and so keep the optimiser and the quadrature used here out of their bundles.
import { Dual, mean, minimise } from "@partialpool/numerics";
import {
  buildFamily,
  defaultSpread,
  type FamilyFormulas,
  standardDeviation,
} from "./build-family.js";
import { lawOfDensity } from "./derived/law-of-density.js";
import { type Distribution, REAL_LINE } from "./distribution.js";
import type { Family } from "./family.js";

/** Without `distribution` the density is summed or integrated; without `start` it is maximised. */
export interface FamilyDefinition
  extends Omit<FamilyFormulas, "distribution" | "start">,
    Partial<Pick<FamilyFormulas, "distribution" | "start">> {}

/** The parameters that are the same in every row and maximise the likelihood. */
function fitConstants(
  definition: FamilyDefinition,
  y: Float64Array,
  trials: Float64Array,
): number[] {
  const links = definition.parameters.map(({ link }) => link);
  // By convention the first parameter is a location, and after an unbounded one comes a scale.
  const located = links[0].name === "identity";
  const guesses = [mean(y) / mean(trials), located ? standardDeviation(y) : Number.NaN];
  const centres = links.map((link, k) => link.apply(guesses[k] ?? Number.NaN));
  const origin = centres.map((centre) => (Number.isFinite(centre) ? centre : 0));
  const units = links.map((link, k) => (k === 0 ? defaultSpread(link, y) : 1));
  const objective = (x: Float64Array, gradient: Float64Array): number => {
    const eta = Dual.variables(x, 1).map((value, k) => value.mul(units[k]).add(origin[k]));
    const parameters = links.map((link, k) => link.dualInverse(eta[k]));
    let total = Dual.constant(0);
    for (let i = 0; i < y.length; i++)
      total = total.sub(definition.logDensity(y[i], parameters, { eta, trials: trials[i] }));
    for (let k = 0; k < x.length; k++) gradient[k] = total.gradient(k) / y.length;
    return total.value / y.length;
  };
  const { x } = minimise(objective, new Float64Array(links.length));
  return links.map((link, k) => link.inverse(origin[k] + units[k] * x[k]));
}

function numericalLaw(
  definition: FamilyDefinition,
  values: readonly number[],
  trials: number,
): Distribution {
  const { id, parameters, support = REAL_LINE, hasTrials } = definition;
  const eta = parameters.map(({ name, link }, k) => {
    const value = link.apply(values[k]);
    if (Number.isFinite(value)) return Dual.constant(value);
    throw new RangeError(
      `${name} must be in the range of its ${link.name} link, got ${values[k]}.`,
    );
  });
  const constants = values.map(Dual.constant);
  const range = hasTrials ? { ...support, upper: trials } : support;
  return lawOfDensity(id, range, (y) => definition.logDensity(y, constants, { eta, trials }).value);
}

/** A regression family from its log density. Every other part has a default. */
export function defineFamily(definition: FamilyDefinition): Family {
  return buildFamily({
    ...definition,
    distribution:
      definition.distribution ?? ((values, trials) => numericalLaw(definition, values, trials)),
    start: definition.start ?? ((y, trials) => fitConstants(definition, y, trials)),
  });
}
