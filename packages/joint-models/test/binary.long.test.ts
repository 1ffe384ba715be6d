import { clayton, frank, gaussianCopula, multivariateArchimedean } from "@partialpool/copulas";
import { Random } from "@partialpool/distributions";
import { expect, it } from "vitest";
import { binaryCopula } from "../src/index.js";
import { expectRecovery } from "./coverage.js";

it("covers parameters and a pattern's probability with bootstrap intervals", () => {
  const [link, outer] = [gaussianCopula().at(0.5), gaussianCopula().at(0.4)];
  const fits = Array.from({ length: 20 }, (_, seed) => {
    const random = new Random(seed, "patterns");
    const data = Array.from({ length: 200 }, () => {
      const [x, [u, v]] = [random.uniform(), outer.draw(random)];
      return { x, a: Number(u > link.h2(0.7, x)), b: Number(v > link.h2(0.6, x)) };
    });
    const fit = binaryCopula({
      data,
      formula: ["a ~ x", "b ~ x"],
      link: gaussianCopula(),
      bootstrap: 40,
      seed,
    });
    return {
      parameter: (name) =>
        name === "P(00)" ? fit.probabilities([{ x: 0.7 }])[0][0] : fit.parameter(name),
    };
  });
  const neither = outer.cdf(link.h2(0.7, 0.7), link.h2(0.6, 0.7));
  expectRecovery("bootstrap", fits, { "rho(a,x)": 0.5, "rho(a,b)": 0.4, "P(00)": neither });
});

it("recovers an Archimedean link on mixed covariates, and picks its family", () => {
  const [u, x, v] = multivariateArchimedean(clayton().at(2), 3).sample(4000, new Random(1));
  const data = {
    y: u.map((value) => Number(value > 0.4)),
    x,
    grade: v.map((value) => Math.floor(3 * value)),
  };
  const fit = binaryCopula({
    data,
    formula: "y ~ x + grade",
    discrete: ["grade"],
    link: [frank(), clayton()],
  });
  expect(fit.links[0].family).toBe("clayton");
  expect(Math.abs(fit.parameter("tau(y)").estimate - 0.5)).toBeLessThan(0.03);
  expect(fit.links[0].aic).toBeLessThan(fit.links[0].logisticAic);
});

it("finds a vine of three covariates that predicts as the true copula does", () => {
  const copula = multivariateArchimedean(clayton().at(1.5), 4);
  const [u, x, z, w] = copula.sample(600, new Random(2));
  const data = { y: u.map((value) => Number(value > 0.5)), x, z, w };
  const fit = binaryCopula({
    data,
    formula: "y ~ x + z + w",
    link: [frank(), clayton()],
    vine: true,
    bootstrap: 5,
  });
  const zero = Math.exp(
    copula.logPartial([0.6, 0.4, 0.7, 0.5], 3) - copula.logPartial([0.6, 0.4, 0.7, 1], 3),
  );
  const [{ estimate, sd }] = fit.predict([{ x: 0.6, z: 0.4, w: 0.7 }]);
  expect(Math.abs(estimate - (1 - zero))).toBeLessThan(3 * sd);
  expect(sd).toBeLessThan(0.06);
});

it.each([
  ["an Archimedean link", {}],
  ["a vine", { vine: { order: ["x", "z"] } }],
])("covers a probability under %s", (label, options) => {
  const copula = multivariateArchimedean(clayton().at(1.5), 3);
  const fits = Array.from({ length: 25 }, (_, seed) => {
    const [u, x, z] = copula.sample(200, new Random(seed, "links"));
    const data = { y: u.map((value) => Number(value > 0.5)), x, z };
    const fit = binaryCopula({
      data,
      formula: "y ~ x + z",
      link: clayton(),
      bootstrap: 40,
      seed,
      ...options,
    });
    return { parameter: () => fit.predict([{ x: 0.6, z: 0.4 }])[0] };
  });
  const zero = Math.exp(
    copula.logPartial([0.6, 0.4, 0.5], 2) - copula.logPartial([0.6, 0.4, 1], 2),
  );
  expectRecovery(label, fits, { "P(1)": 1 - zero });
});
