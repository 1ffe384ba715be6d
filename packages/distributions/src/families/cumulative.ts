import type { Dual } from "@partialpool/numerics";
import { buildFamily } from "../build-family.js";
import { positive } from "../checks.js";
import { Cumulative } from "../discrete/categorical.js";
import type { Family } from "../family.js";
import { identityLink, logLink } from "../links.js";
import { dualLogSubtractExp } from "../margin.js";
import {
  dualLogDensity,
  dualLogTail,
  type ProbabilityLink,
  type ProbabilityLinkOptions,
  probabilityLink,
} from "../probability-links.js";
import { type CategoryOptions, categoryCounts, checkCategories, sized } from "./categories.js";

export interface CumulativeOptions extends CategoryOptions, ProbabilityLinkOptions {}

/** The threshold above category k, less μ. */
function cut(k: number, parameters: readonly Dual[]): Dual {
  let total = parameters[0].neg();
  for (let j = 1; j <= k; j++) total = total.add(parameters[j]);
  return total;
}

function logMass(link: ProbabilityLink, y: number, parameters: readonly Dual[]): Dual {
  if (y === 0) return dualLogTail(link, cut(0, parameters), "lower");
  const from = cut(y - 1, parameters);
  if (y === parameters.length) return dualLogTail(link, from, "upper");
  const gap = parameters[y];
  // The difference of the cdfs cancels across a gap this narrow, and the midpoint rule is exact.
  if (gap.value * (1 + Math.abs(link.logDensitySlope(from.value))) < 1e-5)
    return dualLogDensity(link, from.add(gap.div(2))).add(gap.log());
  const to = from.add(gap);
  return from.value < 0
    ? dualLogSubtractExp(dualLogTail(link, to, "lower"), dualLogTail(link, from, "lower"))
    : dualLogSubtractExp(dualLogTail(link, from, "upper"), dualLogTail(link, to, "upper"));
}

/**
 * Ordered categories with P(Y ≤ k) = F(θₖ − μ), so that a larger `mu` means higher categories. The
 * first threshold is 0, in place of which `mu` has an intercept. `gap1`, `gap2`, … are the steps to
 * the later thresholds, and their log links keep the thresholds in order.
 */
export function cumulative({
  categories: given,
  link: name = "logit",
}: CumulativeOptions = {}): Family {
  const link = probabilityLink(name);
  return sized(given, (categories) =>
    buildFamily({
      id: "cumulative",
      options: { categories, link: name },
      parameters: Array.from({ length: categories - 1 }, (_, k) =>
        k === 0 ? { name: "mu", link: identityLink } : { name: `gap${k}`, link: logLink },
      ),
      support: { lower: 0, upper: categories - 1, discrete: true },
      logDensity: (y, parameters) => logMass(link, y, parameters),
      logTail: (y, tail, parameters) => dualLogTail(link, cut(y, parameters), tail),
      distribution([mu, ...gaps]) {
        const thresholds = [0];
        for (const [k, gap] of gaps.entries())
          thresholds.push(thresholds[k] + positive(`gap${k + 1}`, gap));
        return new Cumulative({ mu, thresholds, link: name });
      },
      start(y) {
        const counts = categoryCounts(y, categories);
        for (let k = 1; k < categories; k++) counts[k] += counts[k - 1];
        const cuts = Array.from(counts.subarray(0, -1), (count) => link.apply(count / y.length));
        return cuts.map((value, k) => (k === 0 ? -value : value - cuts[k - 1]));
      },
      spread: () => 1,
      check: (response) => checkCategories(response, "cumulative", categories),
    }),
  );
}
