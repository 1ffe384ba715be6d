// A multivariate functional mixed model (Volkmann, Umlauf and Greven 2024) for simulated patients, each
// with a count and a continuous marker at a few irregular times.
import { Poisson, poisson, Random } from "@partialpool/distributions";
import { estimateProcesses, fitFunctional } from "@partialpool/functional-models";
import { reml } from "@partialpool/regression";

const random = new Random(1);
const data = Array.from({ length: 60 }, (_, id) => {
  const [level, trend] = [random.normal(), random.normal()];
  return Array.from({ length: 4 + random.integer(6) }, () => {
    const t = random.uniform();
    const health = 0.6 * level + trend * (t - 0.5);
    const cells = new Poisson({ mu: Math.exp(2 + t - health) }).draw(random);
    return { id, t, cells, marker: Math.sin(4 * t) + health + 0.2 * random.normal() };
  });
}).flat();

const curves = {
  data,
  time: "t",
  outcomes: {
    cells: { family: poisson(), formula: "cells ~ t" },
    marker: { formula: ['marker ~ s(t, bs = "ps")', "sigma ~ t"] },
  },
};
const { processes } = await estimateProcesses({ ...curves, curve: "id", explained: 0.95 });
const model = await fitFunctional({ ...curves, processes, engine: reml() });
for (const { component, share } of model.summary().components)
  console.log(
    `Component ${component} holds ${(100 * share.estimate).toFixed(0)}% of the latent variance`,
  );
const visits = { id: [0, 0, 0], t: [0, 0.5, 1] };
for (const [i, { estimate, lower, upper }] of model
  .predict(visits, { response: "cells" })
  .entries())
  console.log(
    `Patient 0 at ${visits.t[i]}: ${estimate.toFixed(1)} cells (${lower.toFixed(1)} to ${upper.toFixed(1)})`,
  );
