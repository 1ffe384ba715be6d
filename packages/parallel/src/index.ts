export { inProcess } from "./in-process.js";
export type { Executor, Job, RunOptions } from "./job.js";
export type { WorkerSource } from "./protocol.js";
export { availableThreads, serveJobs, workerPool } from "./worker-pool.js";
