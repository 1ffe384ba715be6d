// Cases that once ended in a crash, a hang or a silent wrong answer.
import { binomial, dagum, gamma, Random, studentT } from "@partialpool/distributions";
import { InputError } from "@partialpool/tables";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fit, mcmc, ml, moments, priorFrom, quadrature } from "../src/index.js";
import { parseAnyPrior } from "../src/priors/text.js";
import { loadFit } from "../src/saving/load.js";

const random = new Random(1);
const rows = Array.from({ length: 80 }, (_, i) => ({
  i,
  g: i % 8,
  x: random.normal(),
  noise: random.normal(),
}));
const withY = (y) => rows.map((row) => ({ ...row, y: y(row) }));
const brief = () => mcmc({ chains: 1, draws: 20 });

describe("an outcome that never varies within a group", () => {
  const formula = "y ~ (1 | g)";
  const warned = async (y, engine) => {
    const { warnings } = await fit({ data: withY(y), formula, family: binomial(), engine });
    return warnings.some((warning) => warning.startsWith("Within each group of g, y is always"));
  };

  it.each([ml(), quadrature(), brief()])(
    "gets a warning from $id if it is 0 or 1",
    async (engine) => {
      expect(await warned(({ g }) => g % 2, engine)).toBe(true);
    },
  );

  it("gets none once a single answer differs", async () => {
    expect(await warned(({ g, i }) => (i === 0 ? 1 : g % 2), ml())).toBe(false);
  });

  it("is refused if it is continuous", async () => {
    const fitting = fit({
      data: withY(({ g }) => g + 1),
      formula,
      family: gamma(),
      engine: brief(),
    });
    await expect(fitting).rejects.toThrow("no variation is left for sigma");
  });
});

it("warns of Dagum shapes that few rows cannot tell apart, but not with many", async () => {
  const fitOf = (length) => {
    const own = new Random(220, 2);
    const x = Array.from({ length }, () => own.normal());
    const y = x.map((at) => Math.exp(1 + 0.5 * at) * (own.uniform() ** (-1 / 1.5) - 1) ** -0.5);
    return fit({ data: { x, y }, formula: "y ~ x", family: dagum() });
  };
  const few = await fitOf(100);
  expect((1.5 - few.parameter("nu").estimate) / few.parameter("nu").sd).toBeGreaterThan(9);
  expect(few.warnings).toEqual([expect.stringContaining("barely tell nu")]);
  expect((await fitOf(1000)).warnings).toEqual([]);
});

it("refuses to sample a t law that would collapse on tied outcomes", async () => {
  const data = withY(({ i }) => Number(i < 3));
  const fitting = fit({ data, formula: "y ~ x", family: studentT(), engine: brief() });
  await expect(fitting).rejects.toThrow("y is 0 in 77 of 80 rows");
});

it("refuses an exact fit under moments, even with a group for each row", async () => {
  const fitting = fit({
    data: withY(({ x }) => x),
    formula: "y ~ x + (1 | i) + (1 | g)",
    engine: moments(),
  });
  await expect(fitting).rejects.toThrow("may fit the outcome exactly");
});

it("selects truncated lines where the data bend", async () => {
  const data = withY(({ x, noise }) => 2 * Math.abs(x) + 0.2 * noise);
  const engine = mcmc({ chains: 1, draws: 100 });
  const fitted = await fit({
    data,
    formula: "y ~ spline(x, k = 5)",
    priors: ["terms ~ spike_slab()"],
    engine,
  });
  const [left, middle, right] = fitted
    .predict({ x: [-1.5, 0, 1.5] })
    .map(({ estimate }) => estimate);
  expect([left, middle, right].map(Math.round)).toEqual([3, 0, 3]);
});

describe("the prior parser", () => {
  it("reads back any law that it is given", () => {
    const positive = fc.double({ min: 1e-8, max: 1e8, noNaN: true });
    const law = fc.constantFrom("normal", "cauchy", "gamma", "inv_gamma", "lognormal");
    const reads = fc.property(law, positive, positive, (name, a, b) => {
      const { on, prior } = parseAnyPrior(` sd(x|g)~${name}( ${a},${b} )`);
      expect([on, prior.id, Object.values(prior.options)]).toEqual(["sd(x|g)", name, [a, b]]);
      expect(priorFrom(prior).options).toEqual(prior.options);
    });
    fc.assert(reads, { seed: 1 });
  });

  it("meets any law and arguments with an InputError, or a prior with finite options", () => {
    const law = fc.constantFrom(
      ..."normal student_t flat exponential lkj inv_gamma_variance r2d2m2 spike_slab constructor".split(
        " ",
      ),
    );
    const value = fc.constantFrom(
      "0",
      "1",
      "-1",
      "0.5",
      "1e999",
      "x",
      '"a"',
      "TRUE",
      "c(1)",
      "1/2",
      "(",
      "~",
    );
    const name = fc.constantFrom("", "", "", "c = ", "mean = ", "omega = ", "__proto__ = ");
    const args = fc.array(
      fc.tuple(name, value).map((parts) => parts.join("")),
      { maxLength: 3 },
    );
    const ends = fc.property(law, args, (id, list) => {
      let options = {};
      try {
        options = parseAnyPrior(`b ~ ${id}(${list})`).prior.options;
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
      const { share: _, ...figures } = options;
      for (const figure of Object.values(figures)) expect(Number.isFinite(figure ?? 0)).toBe(true);
    });
    fc.assert(ends, { seed: 1, numRuns: 3000 });
  });
});

it("opens a saved fit as it was, or refuses it, after any edit", async () => {
  const fitted = await fit({
    data: withY(({ x, noise }) => x + noise),
    formula: "y ~ x + (1 | g)",
  });
  const saved = fitted.save();
  const place = fc.oneof(fc.nat(100), fc.nat(saved.length));
  const edited = fc.property(place, fc.nat(3), fc.string({ maxLength: 2 }), (at, cut, added) => {
    let loaded = fitted;
    try {
      loaded = loadFit(saved.slice(0, at) + added + saved.slice(at + cut));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
    expect(loaded.parameters).toEqual(fitted.parameters);
  });
  fc.assert(edited, { seed: 1, numRuns: 500 });
});
