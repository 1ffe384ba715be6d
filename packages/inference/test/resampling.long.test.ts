import { joint } from "@partialpool/copulas";
import { childImmunisation, sleepStudy } from "@partialpool/datasets";
import { binomial, gaussian, Random } from "@partialpool/distributions";
import { fromRows, symmetricEigenvalues } from "@partialpool/linalg";
import { mean, variance } from "@partialpool/numerics";
import { fit, mcmc, ml, pql, quadrature } from "@partialpool/regression";
import { modelSimulator, refitter } from "@partialpool/regression/internal";
import { readCsv } from "@partialpool/tables";
import { expect, it } from "vitest";
import { bootstrap, correctBias } from "../dist/index.js";

const data = readCsv(sleepStudy.csv);

/** In a balanced design the maximum is interior just when this estimate of the covariance is positive definite. */
function closedForm(y) {
  const lines = Array.from({ length: 18 }, (_, j) => {
    const own = y.subarray(10 * j, 10 * j + 10);
    const [level, slope] = [mean(own), mean(own.map((value, day) => value * (day - 4.5))) / 8.25];
    return {
      level,
      slope,
      squares: mean(own.map((value, day) => (value - level - slope * (day - 4.5)) ** 2)),
    };
  });
  const error = (10 / 8) * mean(lines.map(({ squares }) => squares));
  const across = (a, b) =>
    mean(lines.map((line) => line[a] * line[b])) -
    mean(lines.map((line) => line[a])) * mean(lines.map((line) => line[b]));
  const both = across("level", "slope");
  return [
    [across("level", "level") - error / 10, both],
    [both, across("slope", "slope") - error / 82.5],
  ];
}

it("finds no false zero variance in 5,000 replicates of the sleep study", async () => {
  const { model, posterior, method } = await fit({
    data,
    formula: "Reaction ~ Days + (Days | Subject)",
    engine: ml(),
  });
  const [simulate, refit] = [
    modelSimulator(model, gaussian()),
    refitter(model, gaussian(), posterior.centre, method),
  ];
  let singular = 0;
  for (let b = 0; b < 5000; b++) {
    const replicate = simulate(posterior.centre, new Random(b));
    const found = await refit(replicate);
    const exact = closedForm(replicate.observations.response.columns[0]);
    const least = symmetricEigenvalues(fromRows(exact))[1];
    singular += Number(found.singular);
    expect(found.converged).toBe(true);
    // So near the boundary, the likelihood cannot tell the sides apart.
    if (Math.abs(least) > 0.01) expect(found.singular, `replicate ${b}`).toBe(least < 0);
    if (least > 0) expect(found.estimates[3]).toBeCloseTo(Math.sqrt(exact[1][1]), 2);
  }
  expect(singular).toBeGreaterThan(100);
});

it("takes penalised quasi-likelihood most of the way to maximum likelihood", async () => {
  const children = readCsv(childImmunisation.csv).filter((row) => row < 1200);
  const groups = {
    data: children,
    formula: "immunised ~ over_two + (1 | mother)",
    family: binomial(),
  };
  const [rough, exact] = await Promise.all(
    [pql(), quadrature()].map((engine) => fit({ ...groups, engine })),
  );
  const { parameters } = await correctBias(rough, { rounds: 12, replicates: 25 });
  const [before, after] = [rough.parameters[2].estimate, parameters[2].corrected];
  const target = exact.parameters[2].estimate;
  expect(Math.abs(after - target)).toBeLessThan(0.5 * Math.abs(before - target));
});

it("bootstraps an MCMC fit on workers, with its priors", async () => {
  const engine = mcmc({ chains: 1, draws: 200 });
  const model = await fit({
    data,
    formula: "Reaction ~ Days",
    engine,
    priors: ["b ~ normal(0, 0.001)"],
  });
  const [one, two] = [
    await bootstrap(model, { replicates: 4 }),
    await bootstrap(model, { replicates: 4, threads: 2 }),
  ];
  expect(two).toEqual(one);
  expect(one.parameters[1].sd).toBeLessThan(0.001);
  expect(one.parameters[0].sd).toBeGreaterThan(
    0.1 * Math.sqrt(variance(data.numbers("Reaction")) / 180),
  );
});

it("bootstraps a joint fit, with errors like its own", async () => {
  const random = new Random(1);
  const rows = Array.from({ length: 200 }, () => {
    const [x, shared] = [random.normal(), random.normal()];
    return { x, y: x + shared, yes: Number(x + shared + random.normal() > 0) };
  });
  const family = joint({ margins: [binomial({ link: "probit" }), gaussian()] });
  const model = await fit({ data: rows, formula: ["yes ~ x", "y ~ x"], family });
  for (const method of ["parametric", "cases"]) {
    const { parameters } = await bootstrap(model, { method, replicates: 30 });
    for (const [k, { sd, bias }] of parameters.entries()) {
      expect(Math.abs(Math.log(sd / model.parameters[k].sd))).toBeLessThan(0.5);
      expect(Math.abs(bias)).toBeLessThan(sd);
    }
  }
});
