import { availableParallelism } from "node:os";
import { parentPort, Worker } from "node:worker_threads";
import type { Platform } from "../protocol.js";

export const platform: Platform = {
  threads: availableParallelism,
  spawn(source, onReply, onCrash) {
    if (!(source instanceof URL))
      throw new TypeError("In Node, give the worker's script as a URL.");
    // The parent's flags, such as --input-type or --eval, would stop the script from loading.
    const worker = new Worker(source, { execArgv: [] });
    worker.on("message", onReply);
    worker.on("error", onCrash);
    worker.on("exit", (code) =>
      onCrash(new Error(`A worker stopped early, with exit code ${code}.`)),
    );
    return { send: (request) => worker.postMessage(request), stop: () => void worker.terminate() };
  },
  listen(onRequest) {
    const port = parentPort;
    if (!port) throw new Error("serveJobs must be called inside a worker.");
    port.on("message", (request) => onRequest(request, (reply) => port.postMessage(reply)));
  },
};
