import { inProcess } from "@partialpool/parallel";
import { describe, expect, it } from "vitest";
import { runWithHelp } from "../src/engines/mcmc/chains.js";

/** Four jobs that each take `milliseconds` on a clock of their own. */
function run(milliseconds, { threads = 2, fails = -1 } = {}) {
  let time = 0;
  const pools = [];
  const shares = [0, 0, 0, 0];
  const job = {
    id: "square",
    *run(input) {
      if (input === fails) throw new Error(`${input} failed`);
      time += milliseconds;
      yield 1;
      return input ** 2;
    },
  };
  const pool = (count) => {
    pools.push(count);
    return inProcess();
  };
  const onProgress = (index, share) => shares.splice(index, 1, share);
  const help = { threads, pool, now: () => time };
  return { pools, shares, outputs: runWithHelp(job, [1, 2, 3, 4], { onProgress }, help) };
}

describe("threads that are started when needed", () => {
  it.each([
    [100, 2, []],
    [1000, 2, [1]],
    [1000, 8, [7]],
    [1000, 1, []],
  ])("for jobs of %d ms on %d cores", async (milliseconds, threads, started) => {
    const { pools, shares, outputs } = run(milliseconds, { threads });
    expect(await outputs).toEqual([1, 4, 9, 16]);
    expect(pools).toEqual(started);
    expect(shares).toEqual([1, 1, 1, 1]);
  });

  it.each([2, 3])("pass on the failure of job %d", async (fails) => {
    await expect(run(1000, { fails }).outputs).rejects.toThrow(`${fails} failed`);
  });
});
