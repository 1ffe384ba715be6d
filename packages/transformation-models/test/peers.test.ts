import { readFileSync } from "node:fs";
import { Table } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { fitTransformation } from "../src/index.js";
import { estimates, expectClose } from "./helpers.js";

const peers = JSON.parse(readFileSync(new URL("fixtures/peers.json", import.meta.url), "utf8"));
const data = Table.from(peers.data);
const ordinal = (formula, more = {}) =>
  fitTransformation({ data, formula, outcome: "ordinal", ...more });

describe.each(["logit", "probit", "cloglog"])("with the %s link", (link) => {
  it("an ordinal fit equals ordinal::clm and MASS::polr", async () => {
    const { parameters, logLik } = await ordinal("y | frequency(w) ~ x + g", { link });
    expectClose(estimates(parameters), peers.clm[link].estimates, 1e-5);
    expectClose(estimates(parameters), peers.polr[link], 1e-4);
    expectClose(
      parameters.map(({ sd }) => sd),
      peers.clm[link].errors,
      1e-5,
    );
    expect(logLik).toBeCloseTo(peers.clm[link].logLik, 6);
  });

  it("a censored fit of order 1 equals survival::survreg", async () => {
    const fit = await fitTransformation({
      data,
      formula: "log(time) | cens(status, log(end)) ~ x",
      order: 1,
      link,
    });
    expect(fit.parameter("x").estimate).toBeCloseTo(peers.survreg[link].slope, 4);
    expect(fit.logLik).toBeCloseTo(peers.survreg[link].logLik, 6);
  });
});

it("category-specific effects equal clm's nominal ones, with the sign of all other effects", async () => {
  const { parameters, logLik } = await ordinal("y ~ g + varying(x)");
  const flipped = parameters.map(({ name, estimate }) =>
    name.includes(":") ? -estimate : estimate,
  );
  expectClose(flipped, peers.nominal.estimates, 1e-5);
  expect(logLik).toBeCloseTo(peers.nominal.logLik, 6);
  expect((await ordinal("y ~ g + monotone(x, k = 2)")).logLik).toBeCloseTo(logLik, 6);
});

describe("a category that nobody chose", () => {
  const listed = "factor(y, levels = c(0, 1, 2, 2.5, 3, 4, 5)) ~ x";

  it("keeps its place, has no probability, and leaves the rest as it was", async () => {
    const [plain, gapped] = [await ordinal("y ~ x"), await ordinal(listed)];
    expect(gapped.warnings.join()).toMatch(/No row has .*"0", "2.5".*"5"/);
    const [a, b, c] = estimates(plain.parameters);
    expect(estimates(gapped.parameters).slice(0, 6)).toEqual([-Infinity, a, b, b, c, Infinity]);
    const [p, q, r, s] = estimates(plain.probabilities([{ x: 0.2 }])[0]);
    expectClose(estimates(gapped.probabilities([{ x: 0.2 }])[0]), [0, p, q, 0, r, s, 0], 1e-12);
  });

  it("is found between whole numbers, and is improbable under mcmc", async () => {
    const gapped = data.with(
      "y",
      data.numbers("y").map((y) => 10 * (y < 3 ? y : y + 1)),
    );
    const fit = await ordinal("y ~ x", { data: gapped, engine: "mcmc", chains: 1, draws: 200 });
    expect(fit.responses[0].categories).toEqual(["10", "20", "30", "40", "50"]);
    const { estimate } = fit.probabilities([{ x: 0 }])[0][2];
    expect(estimate).toBeGreaterThan(0);
    expect(estimate).toBeLessThan(0.02);
  });
});

it("a censored category has the probability of all those above it", async () => {
  const fit = await ordinal("y | cens(cut) ~ x", {
    data: data.with(
      "cut",
      data.numbers("y").map((y, i) => Number(y === 2 && i % 2)),
    ),
  });
  const [[, , third, fourth]] = fit.probabilities([{ x: 0.3 }]);
  const [logLik] = fit.pointwiseLogLik(undefined, [{ x: 0.3, y: 2, cut: 1 }]);
  expect(Math.exp(logLik)).toBeCloseTo(third.estimate + fourth.estimate, 12);
});

it.each([
  [{ formula: "y ~ x + varying(x)" }, /already part of varying/],
  [{ formula: "y ~ s(x)", engine: "ml" }, /Use the mcmc engine/],
  [{ formula: ["y ~ x", "zero ~ x"] }, /needs the outcome "count"/],
  [{ formula: "x ~ g", outcome: "count" }, /row 1 of the data.*whole numbers/],
  [{ formula: "y ~ x", outcome: "continuous" }, /too few for order 6/],
  [{ formula: "y ~ (x | g)" }, /Write \(x \|\| g\)/],
  [{ formula: "y | sampling(w) ~ x" }, /no other weights/],
])("refuses %j", async (options, message) => {
  await expect(ordinal(options.formula, options)).rejects.toThrow(message);
});

it("names a covariate that separates the categories", async () => {
  const fit = await ordinal("y ~ top", {
    data: data.with(
      "top",
      data.numbers("y").map((y, i) => Number(y === 4 && i % 2)),
    ),
  });
  expect(fit.warnings.join()).toMatch(/do not bound "top"/);
});
