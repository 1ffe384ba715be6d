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

  it("stops an endless job when cancelled", async () => {
    const controller = new AbortController();
    const run = executor.run(triangle, [Infinity, Infinity], {
      signal: controller.signal,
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
