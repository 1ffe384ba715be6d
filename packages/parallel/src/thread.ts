import { platform } from "#platform";
import {
  errorOf,
  type Reply,
  type Request,
  type WorkerHandle,
  type WorkerSource,
} from "./protocol.js";

interface Pending {
  resolve(output: unknown): void;
  reject(reason: unknown): void;
  onProgress(progress: unknown): void;
}

/** One worker, with one request at a time. It starts when needed, and afresh after a crash or a stop. */
export class Thread {
  #worker?: WorkerHandle;
  #pending?: Pending;

  constructor(private readonly source: WorkerSource) {}

  run(request: Request, onProgress: Pending["onProgress"]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#pending = { resolve, reject, onProgress };
      this.#worker ??= this.#spawn();
      this.#worker.send(request);
    });
  }

  /** Ends the worker, and rejects the request that it has with `reason`. */
  stop(reason?: unknown): void {
    this.#worker?.stop();
    this.#worker = undefined;
    this.#pending?.reject(reason);
  }

  #spawn(): WorkerHandle {
    // A worker that was stopped may still be heard from, after another has taken its place.
    const worker = platform.spawn(
      this.source,
      (reply) => worker === this.#worker && this.#receive(reply),
      (error) => worker === this.#worker && this.stop(error),
    );
    return worker;
  }

  #receive(reply: Reply): void {
    try {
      if (reply.kind === "progress") this.#pending?.onProgress(reply.progress);
      else if (reply.kind === "output") this.#pending?.resolve(reply.output);
      else this.#pending?.reject(errorOf(reply));
    } catch (error) {
      this.stop(error);
    }
  }
}
