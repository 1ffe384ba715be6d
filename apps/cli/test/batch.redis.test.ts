import { tmpdir } from "node:os";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { startRedis } from "../../../packages/cluster/test/redis.js";
import { batchFolder, SLEEP } from "./batch-folder.js";

const { launch, run, write, resultsIn, journalled } = batchFolder();
const redis = await startRedis();
afterAll(() => redis.kill());

/** In another folder than the batch's, so that all it knows comes through the queue. */
async function worker(lostAfter) {
  const line = `worker --queue ${redis.url} --threads 1 --lost-after ${lostAfter}`;
  const started = launch(line, { cwd: tmpdir() });
  onTestFinished(() => started.kill("SIGTERM"));
  await started.says(/Waiting for jobs/);
  return started;
}

it("gives the local run's results with two workers, one killed in a job", async () => {
  write("model.yaml", { ...SLEEP, engine: "mcmc", chains: 2, draws: 300, save: "sleep.fit" });
  write("vary.yaml", { seed: [1, 2, 3, 4, 5, 6] });
  const batch = "batch model.yaml --vary vary.yaml --quiet --results";
  expect((await run(`${batch} local`)).status).toBe(0);

  const [doomed, survivor] = await Promise.all([worker(4), worker(4)]);
  const queued = launch(`${batch} queued --queue ${redis.url}`);
  await doomed.says(/Started .*\n/);
  const { stderr } = await doomed.kill();
  expect((await queued.ended).status).toBe(0);

  expect(survivor.printed.stderr).toContain(stderr.match(/Started .*/g).at(-1));
  expect(Object.keys(resultsIn("local"))).toHaveLength(13);
  expect(resultsIn("queued")).toEqual(resultsIn("local"));
  expect(journalled("queued").sort()).toEqual(journalled("local").sort());
  expect((await survivor.kill("SIGTERM")).status).toBe(0);
});

it("runs a bootstrap's replicates on the queue", async () => {
  write("bootstrap.yaml", { ...SLEEP, kind: "resample", replicates: 100 });
  const { printed } = await worker(30);
  const { stdout } = await run(
    `batch bootstrap.yaml --results bootstrap --json --queue ${redis.url}`,
  );
  expect(JSON.parse(stdout)).toEqual(JSON.parse((await run("run bootstrap.yaml --json")).stdout));
  expect(printed.stderr.match(/Started replicates/g)).toHaveLength(5);
});
