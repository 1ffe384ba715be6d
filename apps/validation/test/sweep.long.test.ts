import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
// The guard starts its worker from the built files.
import { combinationsPage, fits, tryCombinations } from "../dist/sweep/combinations.js";
import { runGuarded } from "../dist/sweep/guard.js";
import { randomTrial } from "../dist/sweep/random-trial.js";

it("ends 1,000 random models on awkward data in a fit, a warning or a named error", async () => {
  const ends = { fit: [], warning: [], refusal: [], fault: [] };
  const trials = Array.from({ length: 1000 }, (_, k) => randomTrial(k + 1));
  for await (const outcome of runGuarded(trials)) ends[outcome.end].push(outcome);
  expect(ends.fault).toEqual([]);
  // Refusing everything would be no way to pass.
  expect(ends.fit.length + ends.warning.length).toBeGreaterThan(500);
}, 1_200_000);

it("has a current page of combinations, in which each refusal names an engine that can", async () => {
  const combinations = await tryCombinations();
  const unhelpful = combinations.flatMap(({ label, outcomes }) => {
    const able = outcomes.filter(fits).map(({ trial }) => new RegExp(`\\b${trial.engine}\\b`));
    return outcomes
      .filter((one) => !fits(one))
      .filter(({ end, message }) => end === "fault" || !able.some((name) => name.test(message)))
      .map(({ trial, message }) => `${label}, ${trial.engine}: ${message}`);
  });
  expect(unhelpful).toEqual([]);
  const page = readFileSync(new URL("../../../docs/combinations.md", import.meta.url), "utf8");
  expect(page).toBe(combinationsPage(combinations));
}, 1_200_000);
