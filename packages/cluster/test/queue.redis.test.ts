import { fileURLToPath } from "node:url";
import { Redis } from "ioredis";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { queueExecutor, serveQueue } from "../src/index.js";
import { echo } from "./fixtures/jobs.mjs";
import { start, startRedis } from "./redis.js";

const fixture = (name) => new URL(`fixtures/${name}`, import.meta.url);
const stop = new AbortController();
let [redis, served, executor] = [];

beforeAll(async () => {
  redis = await startRedis();
  served = serveQueue(redis.url, fixture("threads.mjs"), { threads: 1, signal: stop.signal });
  executor = queueExecutor(redis.url);
});
afterAll(async () => {
  stop.abort();
  await served;
  await redis.kill();
});

it("returns plain data whole and in order, with progress, and leaves none in Redis", async () => {
  const large = { y: Float64Array.from({ length: 5000 }, Math.sqrt), z: "secret".repeat(1000) };
  const inputs = [NaN, new Map([["a", -0]]), { large, k: 1 }, { large, k: 2 }];
  const progress = [];
  const onProgress = (index, report) => {
    progress[index] = report;
  };
  expect(await executor.run(echo, inputs, { onProgress })).toEqual(inputs);
  expect(progress).toEqual(inputs.map(() => "working"));
  const client = new Redis(redis.url);
  onTestFinished(() => client.disconnect());
  expect(await client.keys("partialpool:run:*")).toEqual([]);
});

it("passes on failures, a dead thread and a job that the worker lacks", async () => {
  await expect(executor.run(echo, ["bad"])).rejects.toMatchObject({ name: "RangeError" });
  const failed = [];
  const onFailure = (index, { message }) => failed.push([index, message]);
  expect([...(await executor.run(echo, ["crash", 1], { onFailure }))]).toEqual([undefined, 1]);
  expect(failed).toEqual([[0, expect.stringContaining("exit code 3")]]);
  await expect(executor.run({ ...echo, id: "other" }, [1])).rejects.toThrow("does not serve");
});

it("frees the worker from an endless job that is cancelled", async () => {
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error("enough"));
  const run = executor.run(echo, ["endless", "endless"], { signal: controller.signal, onProgress });
  await expect(run).rejects.toThrow("enough");
  expect(await executor.run(echo, [7])).toEqual([7]);
});

it("gives up a job that kills three workers", async () => {
  const args = [fileURLToPath(fixture("worker.mjs")), redis.url, "poison"];
  const workers = [1, 2, 3, 4].map(() => start(process.execPath, args));
  onTestFinished(() => Promise.all(workers.map((worker) => worker.kill())));
  const run = queueExecutor(redis.url, { name: "poison" }).run(echo, ["poison"]);
  await expect(run).rejects.toThrow("No worker could finish this job");
});

it("says so when Redis wants a password, forgets the run, or is gone", async () => {
  const own = await startRedis("--requirepass", "right");
  onTestFinished(() => own.kill());
  const wrong = queueExecutor(own.url.replace("//", "//:hunter2@")).run(echo, [1]);
  await expect(wrong).rejects.toThrow(/^(?!.*hunter2).*cannot be reached \(WRONGPASS/);

  const client = new Redis(own.url, { password: "right" });
  const run = queueExecutor(own.url, { password: "right" }).run(echo, [1]);
  const forgotten = expect(run).rejects.toThrow("lost this run");
  await expect.poll(() => client.keys("bull:*:wait"), { timeout: 60_000 }).toHaveLength(1);
  await client.flushall();
  client.disconnect();
  await forgotten;

  const orphan = queueExecutor(own.url, { password: "right" }).run(echo, [1]);
  const gone = expect(orphan).rejects.toMatchObject({ code: "ERR_QUEUE" });
  await new Promise((resume) => setTimeout(resume, 300));
  await own.kill();
  await gone;
  await expect(queueExecutor("localhost").run(echo, [1])).rejects.toThrow("redis://HOST:PORT");
});
