import { Random } from "@partialpool/distributions";
import { mrf } from "@partialpool/formula";
import { mcmc, moments, vb } from "@partialpool/regression";
import { loadFit } from "@partialpool/regression/load";
import { expect, it } from "vitest";
import { mrp, poststratify } from "../src/index.js";

const places = [0, 1, 2, 3, 4, 5, 6];
const random = new Random(1);
const survey = Array.from({ length: 140 }, (_, i) => ({
  place: i % 7,
  y: (i % 7) + random.normal(),
})).filter(({ place }) => place !== 5);
const population = { place: places, n: places.map(() => 1000) };
const terms = [mrf({ neighbours: places.slice(1).map((place) => [place - 1, place]) })];
const run = (term, engine) =>
  mrp({ survey, population, formula: `y ~ ${term}`, terms, engine, by: ["place"] });

it.each([
  ["rw(place)", mcmc({ chains: 1, draws: 200 })],
  ["mrf(place)", vb({ draws: 200 })],
  ["gp(place)", moments({ draws: 200 })],
])(
  "%s puts a place without respondents between its neighbours, from a saved fit too",
  async (term, engine) => {
    const { fit, estimates } = await run(term, engine);
    expect(estimates[6]).toMatchObject({
      by: { place: "5" },
      n: 0,
      estimate: expect.closeTo(5, 0),
    });
    const again = poststratify(loadFit(fit.save()), population, { by: ["place"] });
    expect(again.estimates[5].estimate).toBe(estimates[6].estimate);
  },
);

it("gives a random walk the posterior of a Markov field on a line", async () => {
  const [walk, field] = [
    await run("rw(place)", moments({ draws: 2 })),
    await run("mrf(place)", moments({ draws: 2 })),
  ];
  expect(walk.estimates.map(({ estimate, sd }) => [estimate, sd])).toEqual(
    field.estimates.map(({ estimate, sd }) => [expect.closeTo(estimate, 6), expect.closeTo(sd, 6)]),
  );
});
