import { Random } from "@partialpool/distributions";
import { fromRows } from "@partialpool/linalg";
import { describe, expect, it } from "vitest";
import {
  nutsState,
  nutsStep,
  StepSizeAdapter,
  StudentProposal,
  sliceStep,
  summarise,
} from "../src/index.js";

function expectMean(draws, truth) {
  const { mean, mcse } = summarise(Float64Array.from(draws), { chains: 1 });
  expect(Math.abs(mean - truth)).toBeLessThan(4 * mcse);
}

/** The logs of independent Gamma(shape, 1) variables: skewed, and of unequal widths. */
const shapes = [1, 3, 20];
function logGammas(x, gradient) {
  gradient.set(x.map((value, i) => shapes[i] - Math.exp(value)));
  return x.reduce((sum, value, i) => sum + shapes[i] * value - Math.exp(value), 0);
}

describe("nutsStep", () => {
  it("samples a skewed density at the acceptance rate it was tuned for", () => {
    const random = new Random(1);
    const adapter = new StepSizeAdapter(1, 0.8);
    let state = nutsState(logGammas, new Float64Array(3));
    const steps = [];
    for (let i = 0; i < 20500; i++) {
      const step = nutsStep(random, logGammas, state, {
        stepSize: i < 500 ? adapter.current : adapter.final,
      });
      state = step.state;
      if (i < 500) adapter.update(step.info.acceptance);
      else steps.push(step);
    }
    shapes.forEach((shape, i) => {
      const draws = steps.map((step) => Math.exp(step.state.position[i]));
      expectMean(draws, shape);
      expectMean(
        draws.map((value) => (value - shape) ** 2),
        shape,
      );
    });
    const acceptance = steps.reduce((sum, step) => sum + step.info.acceptance, 0) / steps.length;
    expect(Math.abs(acceptance - 0.8)).toBeLessThan(0.1);
  });

  it("reports a divergence and stays where it was", () => {
    const start = nutsState(logGammas, new Float64Array(3));
    const { state, info } = nutsStep(new Random(1), logGammas, start, { stepSize: 50 });
    expect(info.divergent).toBe(true);
    expect(state).toBe(start);
  });
});

it("slice samples a bounded density from a poor width", () => {
  const random = new Random(2);
  let x = 1;
  const draws = Array.from({ length: 20000 }, () => {
    x = sliceStep(random, (t) => 2 * Math.log(t) - t, x, { width: 0.1 });
    return x;
  });
  expectMean(draws, 3);
});

it("proposes from the density it reports", () => {
  const random = new Random(3);
  const proposal = StudentProposal.create(
    Float64Array.of(0.5, 0),
    fromRows([
      [2, 0.5],
      [0.5, 1],
    ]),
    5,
  );
  const points = Array.from({ length: 40000 }, () => proposal.draw(random));
  // Importance weights towards a standard normal must recover its moments.
  const weights = points.map((x) =>
    Math.exp(-0.5 * (x[0] ** 2 + x[1] ** 2) - proposal.logDensity(x)),
  );
  expectMean(
    points.map((x, s) => weights[s] * (x[0] ** 2 - 1)),
    0,
  );
  expectMean(
    points.map((x, s) => weights[s] * x[0] * x[1]),
    0,
  );
  expect(StudentProposal.fit(points, 5).centre[0]).toBeCloseTo(0.5, 1);
});
