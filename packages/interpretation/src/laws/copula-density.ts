// The dependence between two responses, shown with standard normal margins as is usual for copulas.
import { joint } from "@partialpool/copulas";
import { resolveCopulaFamily } from "@partialpool/copulas/catalogue";
import { type Descriptor, gaussian, type JointDistribution } from "@partialpool/distributions";
import { normalLogCdf, normalLogDensity } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { checkWhole } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { evenlySpaced } from "../scenarios/covariates.js";
import { parameterSource } from "../scenarios/parameters.js";
import { completeScenarios, type ScenarioInput } from "../scenarios/scenarios.js";
import { responseNumber } from "./response.js";

export interface CopulaDensity {
  readonly scenario: string;
  readonly responses: readonly [string, string];
  /** On a square grid of the two normal scores, in which `x` runs fastest. */
  readonly points: readonly { readonly x: number; readonly y: number; readonly density: number }[];
}

export interface CopulaDensityOptions {
  /** Default: the first two. */
  readonly responses?: readonly [string, string];
  /** Default: the typical one. */
  readonly scenario?: ScenarioInput;
  /** Along each side. Default 49. */
  readonly points?: number;
}

const REACH = 3;

/** A law with the fit's copula and continuous margins, which the fit's own need not have. */
function continuousLaw({ family }: Fit, parameters: readonly number[]): JointDistribution {
  const { margins, distribution } = family.joint as NonNullable<typeof family.joint>;
  if (!family.options.copula) return distribution(parameters);
  const normal = joint({
    margins: margins.map(() => gaussian()),
    copula: resolveCopulaFamily(family.options.copula as unknown as Descriptor),
  });
  const own = margins.reduce((count, margin) => count + margin.family.parameters.length, 0);
  const values = [...margins.flatMap(() => [0, 1]), ...parameters.slice(own)];
  return normal.joint?.distribution(values) as JointDistribution;
}

/** The density of a joint fit's copula in one scenario, at the estimate. */
export function copulaDensity(fit: Fit, options: CopulaDensityOptions = {}): CopulaDensity {
  const names = fit.family.joint?.margins.map(({ name }) => name);
  if (!names)
    throw new InputError("The model has one response, and so no copula. Fit a joint family.");
  const [a, b] = (options.responses ?? names).map((name) => responseNumber(fit, name));
  if (a === b) throw new InputError(`Name two different responses, not ${names[a]} twice.`);
  const [{ label, values }] = completeScenarios(fit, [options.scenario ?? { values: {} }]);
  const law = continuousLaw(fit, parameterSource(fit, [values]).atEstimate()[0]);
  const scores = evenlySpaced([-REACH, REACH], checkWhole("points", options.points ?? 49, 2));
  const [xs, ys] = [a, b].map((j) =>
    scores.map((score) => {
      const outcome = law.margins[j].quantileOfLog(normalLogCdf(score));
      const logStretch = normalLogDensity(score) - law.margins[j].logDensity(outcome);
      return { score, outcome, logStretch };
    }),
  );
  const points = ys.flatMap((y) =>
    xs.map((x) => {
      const spans = names.map((_, j) => (j === a ? x.outcome : j === b ? y.outcome : undefined));
      const density = Math.exp(law.logMeasure(spans) + x.logStretch + y.logStretch);
      return { x: x.score, y: y.score, density };
    }),
  );
  return { scenario: label, responses: [names[a], names[b]], points };
}
