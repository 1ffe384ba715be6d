import { Random } from "@partialpool/distributions";
import { sum } from "@partialpool/numerics";
import { reml } from "@partialpool/regression";
import { expect, it } from "vitest";
import { estimateProcesses, fitFunctional } from "../src/index.js";
import { drawOutcome, estimates, OUTCOMES, sparseCurves } from "./helpers.js";

/** The sparse design of Volkmann, Umlauf and Greven (2024), section 4. */
function published(seed) {
  const random = new Random(seed, "published");
  const signs = [1, -1, 1];
  return Array.from({ length: 150 }, (_, id) => {
    const [x, z] = [2 * random.uniform() - 1, random.integer(2)];
    const scores = [6, 5, 4, 3, 2, 1].map((share) => Math.sqrt(share / 6) * random.normal());
    return Object.keys(OUTCOMES).flatMap((outcome, k) =>
      Array.from({ length: 1 + random.integer(10) }, () => {
        const t = random.integer(101) / 100;
        const angle = (m) => (2 * Math.PI * Math.ceil(m / 2) * (t + k)) / 3;
        const psi = scores.map(
          (_, m) =>
            (signs[k] * (m === 0 ? 1 : Math.SQRT2 * (m % 2 ? Math.cos : Math.sin)(angle(m)))) /
            Math.sqrt(3),
        );
        const eta =
          Math.cos(2 * Math.PI * t) * (1 - x) + sum(psi.map((value, m) => value * scores[m]));
        const y = drawOutcome(k, eta, Math.exp(z / 2 - 2), random);
        return {
          id,
          outcome,
          t,
          x,
          z,
          y,
          eta,
          ...Object.fromEntries(psi.map((value, m) => [`p${m}`, value])),
        };
      }),
    );
  }).flat();
}

it("recovers sparse curves as well as the paper's Table 1, with the true basis and an estimated one", async () => {
  const formula = 'y ~ s(t, bs = "ps", k = 8) + s(t, by = x, bs = "ps", k = 8)';
  const outcomes = {
    yes: { ...OUTCOMES.yes, formula },
    count: { ...OUTCOMES.count, formula },
    level: { formula: [formula, "sigma ~ z"] },
  };
  const base = {
    data: published(1),
    time: "t",
    outcomeColumn: "outcome",
    outcomes,
    engine: reml({ draws: 20 }),
  };
  const given = [{ group: "id", columns: ["p0", "p1", "p2", "p3", "p4", "p5"] }];
  const { processes } = await estimateProcesses({ ...base, curve: "id", size: 7 });
  for (const [own, bounds] of [
    [given, [0.557, 0.437, 0.246]],
    [processes, [0.726, 0.529, 0.281]],
  ]) {
    const fit = await fitFunctional({ ...base, processes: own });
    for (const [k, outcome] of Object.keys(outcomes).entries()) {
      // The paper averages 200 data sets over whole curves. This is one, at the times that were seen.
      const rows = base.data.filter((row) => row.outcome === outcome);
      const errors = estimates(fit.predict(rows, { type: "link" })).map(
        (eta, i) => eta - rows[i].eta,
      );
      const error = Math.hypot(...errors) / Math.hypot(...rows.map(({ eta }) => eta));
      expect(error).toBeLessThan(1.1 * bounds[k]);
    }
  }
});

it("two cyclic levels find the sites' own curves", async () => {
  const ofSite = (site, t) => (site - 4.5) * 0.5 * Math.sin(2 * Math.PI * t);
  const data = sparseCurves(100, 2)
    .filter(({ outcome }) => outcome === "level")
    .map((row) => ({ ...row, y: row.y - row.eta + Math.cos(row.id) + ofSite(row.site, row.t) }));
  const base = { data, time: "t", outcomes: { y: { formula: "y ~ 1" } } };
  const { processes } = await estimateProcesses({
    ...base,
    curve: "id",
    group: "site",
    period: 1,
    halfWidth: 0.2,
  });
  expect(processes.map(({ group }) => group)).toEqual([["site", "id"], ["site"]]);
  const fit = await fitFunctional({ ...base, processes, engine: reml({ draws: 20 }) });
  const [high, low] = estimates(
    fit.predict({ site: [9, 9], t: [0.25, 0.75] }, { groups: ["site"] }),
  );
  expect((high - low) / (2 * ofSite(9, 0.25))).toBeCloseTo(1, 0.7);
});
