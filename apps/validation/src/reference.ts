import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readCsv, type Table } from "@partialpool/tables";
import { type Check, check } from "./check.js";

export function readReference<Content>(shared: string, name: string): Content {
  return JSON.parse(readFileSync(join(shared, "reference", `${name}.json`), "utf8"));
}

export type Expected = Readonly<Record<string, number>>;

/** One check for every expected value of a case. A key that we did not compute fails. */
export function compare(
  shared: string,
  name: string,
  actual: ReadonlyMap<string, number>,
  tolerance: (key: string, expected: Expected) => number,
): Check[] {
  const { expected } = readReference<{ expected: Expected }>(shared, name);
  return Object.entries(expected).map(([key, value]) =>
    check(name, key, value, actual.get(key) ?? Number.NaN, tolerance(key, expected)),
  );
}

export function readData(shared: string, name: string): Table {
  return readCsv(readFileSync(join(shared, "data", `${name}.csv`)), { name: `${name}.csv` });
}

/** The same checks made a second way. */
export function labelled(way: string, checks: readonly Check[]): Check[] {
  return checks.map((row) => ({ ...row, key: `${row.key} (${way})` }));
}
