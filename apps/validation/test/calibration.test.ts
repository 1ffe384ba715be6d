import { expect, it } from "vitest";
import { calibrateWalk } from "../dist/calibration/control.js";
import { runStudy, STUDIES } from "../dist/calibration/studies.js";

it("passes a right kernel, and fails the same kernel without its Jacobian", async () => {
  expect((await calibrateWalk(500, { jacobian: true })).p).toBeGreaterThan(0.01);
  expect((await calibrateWalk(500, { jacobian: false })).p).toBeLessThan(1e-6);
});

it("calibrates a model against its priors", async () => {
  expect((await runStudy(STUDIES.at(-1), 30)).p).toBeGreaterThan(0.001);
});
