import { availableParallelism } from "node:os";
import { parentPort, Worker } from "node:worker_threads";
import type { Platform } from "../protocol.js";

/** The code marks it as the system's failure, for which a stack trace says nothing. */
const death = (how: string): Error =>
  Object.assign(new Error(`A worker ${how}.`), { code: "ERR_WORKER_DIED" });

export const platform: Platform = {
  threads: availableParallelism,
  spawn(source, onReply, onCrash) {
    if (!(source instanceof URL))
      throw new TypeError("In Node, give the worker's script as a URL.");
    // The parent's flags, such as --input-type or --eval, would stop the script from loading.
    const worker = new Worker(source, { execArgv: [] });
    worker.on("message", onReply);
    worker.on("messageerror", onCrash);
    worker.on("error", (error: NodeJS.ErrnoException) =>
      onCrash(
        error.code === "ERR_WORKER_OUT_OF_MEMORY"
          ? death("ran out of memory. Use fewer threads, or raise Node's --max-old-space-size")
          : error,
      ),
    );
    worker.on("exit", (code) => onCrash(death(`stopped early, with exit code ${code}`)));
    return { send: (request) => worker.postMessage(request), stop: () => void worker.terminate() };
  },
  listen(onRequest) {
    const port = parentPort;
    if (!port) throw new Error("serveJobs must be called inside a worker.");
    port.on("message", (request) => onRequest(request, (reply) => port.postMessage(reply)));
  },
};
