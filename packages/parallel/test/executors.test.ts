import { describe, expect, it } from "vitest";
import { inProcess, workerPool } from "../src/index.js";
import { triangle } from "./fixtures/jobs.mjs";

const pool = workerPool(new URL("fixtures/worker.mjs", import.meta.url), { threads: 2 });

describe.each([
  ["in process", inProcess()],
  ["on workers", pool],
])("%s", (_name, executor) => {
  it("keeps the order of the inputs and reports each one's last step", async () => {
    const last = [];
    const outputs = await executor.run(triangle, [1000, 3, 4, 1, 2], {
      onProgress: (index, step) => {
        last[index] = step;
      },
    });
    expect(outputs).toEqual([500500, 6, 10, 1, 3]);
    expect(last).toEqual([1000, 3, 4, 1, 2]);
  });

  it("has nothing to do for no inputs", async () =>
    expect(await executor.run(triangle, [])).toEqual([]));

  it("passes on a failure with its name", async () => {
    await expect(executor.run(triangle, [1, -1])).rejects.toMatchObject({
      name: "RangeError",
      message: "n is negative",
    });
  });

  it("reports each end once, and goes on past a failure when asked", async () => {
    const [ended, failed] = [[], []];
    const outputs = await executor.run(triangle, [2, -1, 3], {
      onOutput: (index, output) => ended.push([index, output]),
      onFailure: (index, { message }) => failed.push([index, message]),
    });
    expect([...outputs]).toEqual([3, undefined, 6]);
    expect(ended.sort()).toEqual([
      [0, 3],
      [2, 6],
    ]);
    expect(failed).toEqual([[1, "n is negative"]]);
  });

  it("stops when an output cannot be kept", async () => {
    const onOutput = () => {
      throw new Error("the disk is full");
    };
    await expect(
      executor.run(triangle, [1, Infinity], { onOutput, onFailure() {} }),
    ).rejects.toThrow("the disk is full");
  });

  it("stops an endless job when cancelled", async () => {
    const controller = new AbortController();
    const run = executor.run(triangle, [Infinity, Infinity], {
      signal: controller.signal,
      onFailure() {},
      onProgress: () => controller.abort(new Error("enough")),
    });
    await expect(run).rejects.toThrow("enough");
  });
});

it("reports a worker that dies, and a job that it lacks", async () => {
  await expect(pool.run(triangle, ["crash"])).rejects.toThrow("exit code 3");
  await expect(pool.run({ ...triangle, id: "other" }, [1])).rejects.toThrow(
    'does not serve the job "other"',
  );
});

it("replaces a worker that dies, and blames only the input that it had", async () => {
  const failed = [];
  const outputs = await pool.run(triangle, ["crash", "crash", 3, 4], {
    onFailure: (index) => failed.push(index),
  });
  expect([...outputs]).toEqual([undefined, undefined, 6, 10]);
  expect(failed.sort()).toEqual([0, 1]);
});

it("does not wait for a script that serves nothing, or for an input that cannot be sent", async () => {
  const idle = workerPool(new URL("fixtures/jobs.mjs", import.meta.url));
  await expect(idle.run(triangle, [1])).rejects.toThrow("stopped early");
  await expect(pool.run(triangle, [() => 1])).rejects.toThrow("could not be cloned");
});
