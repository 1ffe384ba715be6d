// What the MRP suites share.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readCsv, type Table } from "@partialpool/tables";
import type { SuiteOptions } from "./suite.js";

export function dataFile({ shared }: SuiteOptions, name: string): string {
  if (!shared) throw new Error("This suite needs --shared, the folder that holds data/.");
  return join(shared, "data", `${name}.csv`);
}

export function dataTable(options: SuiteOptions, name: string): Table {
  return readCsv(readFileSync(dataFile(options, name)), { name });
}

/** The CPU seconds of all this process's threads, those that compile and collect garbage included. */
export async function cpuTimed<Result>(
  task: () => Result | Promise<Result>,
): Promise<{ result: Result; seconds: number }> {
  const before = process.cpuUsage();
  const result = await task();
  const { user, system } = process.cpuUsage(before);
  return { result, seconds: (user + system) / 1e6 };
}

const UNPOOLED = "male + repvote + region";
/** R needs `sex`, a factor, where we can group by the number `male`. */
export const DEEP_TERMS = `${UNPOOLED} + (1 | (state + eth + male + age + educ)^2 - male)`;
export const DEEP_TERMS_FOR_R = [
  UNPOOLED,
  ...["state", "eth", "sex", "age", "educ"]
    .flatMap((a, k, all) => [a, ...all.slice(k + 1).map((b) => `${a}:${b}`)])
    .filter((group) => group !== "sex")
    .map((group) => `(1|${group})`),
].join(" + ");
export const SEVEN_TERMS_FOR_R = `${UNPOOLED} + (1|state) + (1|eth) + (1|age) + (1|educ) + (1|sex:eth) + (1|educ:age) + (1|educ:eth)`;
