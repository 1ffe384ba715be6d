import { type Remote, wrap } from "comlink";
import type { SessionApi } from "../worker/session.js";
import SessionWorker from "../worker/session.js?worker&inline";

/** The page's end of one worker. */
export class Session {
  readonly #worker = new SessionWorker();
  readonly #api = wrap<SessionApi>(this.#worker);
  readonly #ended = new AbortController();

  constructor() {
    this.#worker.onerror = ({ message }) =>
      this.stop(new Error(`The worker stopped: ${message ?? "its script did not load"}.`));
  }

  /** Rejects if the worker ends first, where the bare call would wait for ever. */
  ask<Answer>(question: (api: Remote<SessionApi>) => Promise<Answer>): Promise<Answer> {
    const { signal } = this.#ended;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const end = (): void => reject(signal.reason);
      signal.addEventListener("abort", end);
      question(this.#api)
        .then(resolve, reject)
        .finally(() => signal.removeEventListener("abort", end));
    });
  }

  /** Also ends the threads that it has started. */
  stop(reason?: Error): void {
    this.#worker.terminate();
    this.#ended.abort(reason);
  }
}

/** Reads the files and checks the model while the user types. Each fit has a worker of its own. */
export const inspector = new Session();
