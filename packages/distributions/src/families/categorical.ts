import { Dual } from "@partialpool/numerics";
import { buildFamily } from "../build-family.js";
import { positive } from "../checks.js";
import { Categorical } from "../discrete/categorical.js";
import type { Family } from "../family.js";
import { logLink } from "../links.js";
import { type CategoryOptions, categoryCounts, checkCategories, sized } from "./categories.js";

/**
 * Unordered categories, by the multinomial logit. `mu1`, `mu2`, … are the odds of categories 1, 2, …
 * against category 0, each with a log link.
 */
export function categorical(options: CategoryOptions = {}): Family {
  return sized(options.categories, (categories) =>
    buildFamily({
      id: "categorical",
      options: { categories },
      parameters: Array.from({ length: categories - 1 }, (_, k) => ({
        name: `mu${k + 1}`,
        link: logLink,
      })),
      support: { lower: 0, upper: categories - 1, discrete: true },
      logDensity(y, _parameters, { eta }) {
        const logTotal = eta.reduce((total, value) => total.logAddExp(value), Dual.constant(0));
        return y === 0 ? logTotal.neg() : eta[y - 1].sub(logTotal);
      },
      distribution: (odds) =>
        new Categorical({
          logWeights: [0, ...odds.map((value, k) => Math.log(positive(`mu${k + 1}`, value)))],
        }),
      start(y) {
        const [baseline, ...others] = categoryCounts(y, categories);
        return others.map((count) => count / baseline);
      },
      information(odds) {
        const total = odds.reduce((a, b) => a + b, 1);
        return odds.flatMap((value, k) =>
          Array.from({ length: k + 1 }, (_, l) => ((l === k ? total / value : 0) - 1) / total ** 2),
        );
      },
      check: (response) => checkCategories(response, "categorical", categories),
    }),
  );
}
