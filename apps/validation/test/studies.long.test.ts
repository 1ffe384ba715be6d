import { expect, it } from "vitest";
import { runStudy, STUDIES } from "../dist/calibration/studies.js";

// Right samplers pass all ten 99 times in 100.
it.each(STUDIES)("is calibrated for $name", async (study) => {
  expect((await runStudy(study, 40)).p).toBeGreaterThan(0.001);
});
