import { sleepStudy } from "@partialpool/datasets";
import { readCsv } from "@partialpool/tables";
import { expect } from "vitest";

export const sleep = readCsv(sleepStudy.csv);

export const estimatesOf = ({ parameters }) => parameters.map(({ estimate }) => estimate);

/** Each within this share of its expected value. */
export function expectNear(actual, expected, share) {
  expect(actual).toHaveLength(expected.length);
  for (const [k, value] of expected.entries())
    expect(Math.abs(actual[k] - value), `${k}: ${actual[k]} against ${value}`).toBeLessThanOrEqual(
      share * Math.abs(value),
    );
}
