import { infectionEpisodes } from "@partialpool/datasets";
import { binomial, poisson } from "@partialpool/distributions";
import { integrate, normalCdf, normalLogDensity } from "@partialpool/numerics";
import { fit, quadrature } from "@partialpool/regression";
import { groupBy, readCsv, sumBy } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import {
  intraclassCorrelations,
  marginalRisks,
  personPeriods,
  piecewisePeriods,
  sharedRisk,
} from "../src/index.js";
import { pieces } from "./fixtures/peers.json";
import { estimatesOf, expectNear, sleep } from "./helpers.js";

const columns = { duration: "time", event: "event" };
const cells = ({ table }, ...names) =>
  names.map((name) => table.toRecords().map((row) => row[name]));
const episodes = readCsv(infectionEpisodes.csv);
const infections = { duration: "days", event: "infection" };

describe("periods", () => {
  it("expand and merge as in Browne et al. (2009)", () => {
    const plain = personPeriods({ time: [4, 3], event: [true, false] }, columns);
    expect(cells(plain, "event", "period")).toEqual([
      [0, 0, 0, 1, 0, 0, 0],
      [1, 2, 3, 4, 1, 2, 3],
    ]);
    const merged = personPeriods({ time: [10], event: [1] }, { ...columns, merge: 6 });
    expect(cells(merged, "event", "exposure", "start")).toEqual([
      [0, 1],
      [6, 4],
      [0, 6],
    ]);
  });

  it("count a censored episode up to the start of its interval, and report those with none", () => {
    const found = personPeriods(
      { time: [0.25, 0.25, 0.3, 0.05], event: [1, 0, 0, 0] },
      { ...columns, interval: 0.1 },
    );
    expect(cells(found, "period")).toEqual([[1, 2, 3, 1, 2, 1, 2, 3]]);
    expect(found.warnings[0]).toContain("1 of 4 episodes");
  });

  it("give the same estimates merged as not", async () => {
    const some = episodes.filter((row) => row < 40);
    const [daily, monthly] = await Promise.all(
      [1, 30].map((merge) => {
        const { table: data } = personPeriods(some, { ...infections, merge });
        return fit({
          data,
          formula: "cbind(infection, exposure - infection) ~ I(start >= 60) + treated",
          family: binomial(),
        });
      }),
    );
    expectNear(estimatesOf(monthly), estimatesOf(daily), 1e-6);
  });

  it("are cut where a covariate changes, and closed on the right", () => {
    const changes = {
      data: { id: ["b", "a", "a"], from: [9, 7, 2], dose: [5, 2, 1] },
      by: "id",
      time: "from",
    };
    const people = { id: ["a", "b"], time: [10, 5], event: [1, 1], dose: [0, 0] };
    expect(
      cells(
        piecewisePeriods(people, { ...columns, cuts: [5], changes }),
        "period",
        "exposure",
        "dose",
        "event",
      ),
    ).toEqual([
      [1, 1, 2, 2, 1],
      [2, 3, 2, 3, 5],
      [0, 1, 1, 2, 0],
      [0, 0, 0, 1, 1],
    ]);
    expect(() => personPeriods({ ...people, id: ["a", "c"] }, { ...columns, changes })).toThrow(
      "row 1 of the changes names no episode",
    );
  });

  it("equal those of survSplit", () => {
    const { table } = piecewisePeriods(episodes, { ...infections, cuts: [30, 90, 180] });
    const [events, exposure] = ["infection", "exposure"].map((name) => [
      ...sumBy(groupBy(table, ["period"]), table.numbers(name)),
    ]);
    expect({ rows: table.rows, events, exposure }).toEqual(pieces);
  });

  it.each([
    [{ time: [1, -2], event: [0, 0] }, '"time" is -2 in row 2'],
    [{ time: [0], event: [1] }, "above zero if it ends in the event"],
    [{ time: [1], event: [2] }, '"event" is 2 in row 1'],
    [{ time: [1], event: [1], period: [1] }, 'need the name "period"'],
  ])("refuse %j", (data, message) => {
    expect(() => personPeriods(data, columns)).toThrow(message);
  });
});

describe("risks", () => {
  it("have the closed forms of a probit model", () => {
    const { marginal, levels } = sharedRisk((effect) => normalCdf(effect), [2, 3]);
    expect(marginal).toBeCloseTo(0.5, 10);
    // Sheppard's formula, for latent correlations of 4/14 and 13/14.
    const manifest = [4 / 14, 13 / 14].map((latent) => (2 / Math.PI) * Math.asin(latent));
    expectNear(
      levels.map(({ correlation }) => correlation),
      manifest,
      1e-8,
    );
    expectNear(
      levels.map(({ oddsRatio }) => oddsRatio),
      manifest.map((r) => ((1 + r) / (1 - r)) ** 2),
      1e-8,
    );
    expect(
      sharedRisk((effect) => normalCdf(effect - 4), [2]).marginal / normalCdf(-4 / Math.sqrt(5)),
    ).toBeCloseTo(1, 8);
  });

  it("accumulate over a person's periods, with the variance that their slope gives", async () => {
    const { table: data } = piecewisePeriods(episodes, { ...infections, cuts: [90] });
    const fixed = { "sd(Intercept|patient)": 0.6, "sd(treated|patient)": 0.8 };
    const formula = "infection ~ period + treated + offset(log(exposure)) + (treated || patient)";
    const model = await fit({
      data,
      formula,
      fixed,
      family: poisson(),
      engine: quadrature({ points: 3 }),
    });
    const [a, b, c] = estimatesOf(model);
    const rows = { who: [1, 2, 1], period: [1, 1, 2], treated: [1, 0, 1], exposure: [90, 90, 275] };
    const found = marginalRisks(model, rows, { cumulative: ["who"], effects: { patient: -1 } });
    const risk = (z) =>
      -Math.expm1(-Math.exp(a + c + z) * (90 * Math.exp(b) + 275 * Math.exp(2 * b)));
    expect(found[2].conditional).toBeCloseTo(risk(-1), 10);
    expect(found[2].marginal).toBeCloseTo(
      integrate((z) => risk(z) * Math.exp(normalLogDensity(z)), -9, 9).value,
      7,
    );
    expect(() => marginalRisks(model, rows, { cumulative: true })).toThrow("changes in row 2");
    expect(() => intraclassCorrelations(model)).toThrow("manifest");
  });

  it("come with intraclass correlations, level by level", async () => {
    const normal = await fit({
      data: sleep,
      formula: "Reaction ~ Days + (1 | Subject:I(Days > 4)) + (1 | Subject)",
    });
    const [inner, outer, error] = estimatesOf(normal)
      .slice(2)
      .map((sd) => sd ** 2);
    const found = intraclassCorrelations(normal);
    expectNear(
      found.map(({ estimate }) => estimate),
      [outer, outer + inner].map((v) => v / (outer + inner + error)),
      1e-10,
    );
    expect(found.every(({ lower, estimate, upper }) => lower < estimate && estimate < upper)).toBe(
      true,
    );
    const latent = await fit({
      data: episodes,
      formula: "infection ~ (1 | patient)",
      family: binomial(),
      fixed: { "sd(Intercept|patient)": Math.PI },
    });
    expect(intraclassCorrelations(latent)[0]).toMatchObject({
      estimate: expect.closeTo(0.75, 10),
      lower: Number.NaN,
    });
  });
});
