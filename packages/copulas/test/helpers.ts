import { readFileSync } from "node:fs";
import { Dual } from "@partialpool/numerics";
import { expect } from "vitest";

export const fixture = (name) =>
  JSON.parse(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8"));

/** The tolerance is absolute up to 1 and relative beyond. */
export function expectClose(actual, expected, tolerance, label = "") {
  const error =
    actual === expected ? 0 : Math.abs(actual - expected) / Math.max(1, Math.abs(expected));
  if (!(error <= tolerance))
    expect.fail(`${label}: got ${actual}, expected ${expected} ± ${tolerance}`);
}

/** A kernel function's value at plain numbers. */
export const valueAt = (f, ...at) => f(...at.map((value) => Dual.constant(value))).value;

/** Whether the share of the columns' rows at or below `point` is within 4.5 standard errors of p. */
export function expectShareBelow(columns, point, p) {
  const rows = columns[0].length;
  let count = 0;
  for (let i = 0; i < rows; i++) if (columns.every((column, j) => column[i] <= point[j])) count++;
  expectClose(
    count / rows,
    p,
    4.5 * Math.sqrt((p * (1 - p)) / rows) + 1 / rows,
    `share below ${point}`,
  );
}
