// What passes between a pool and its workers.

export interface Request {
  readonly job: string;
  readonly input: unknown;
}

export type Reply =
  | { readonly kind: "progress"; readonly progress: unknown }
  | { readonly kind: "output"; readonly output: unknown }
  | {
      readonly kind: "failure";
      readonly name: string;
      readonly message: string;
      readonly stack?: string;
    };

export function failureReply({ name, message, stack }: Error): Reply {
  return { kind: "failure", name, message, stack };
}

export function errorOf({ name, message, stack }: Reply & { kind: "failure" }): Error {
  return Object.assign(new Error(message), { name, stack });
}

/** The pool's end of one worker. */
export interface WorkerHandle {
  send(request: Request): void;
  stop(): void;
}

/** A worker's script, or a function that starts a Web Worker in the way that a bundler expects. */
export type WorkerSource = URL | (() => Worker);

/** What each file in `platform/` exports. */
export interface Platform {
  threads(): number;
  spawn(
    source: WorkerSource,
    onReply: (reply: Reply) => void,
    onCrash: (error: Error) => void,
  ): WorkerHandle;
  /** Inside a worker: answers the pool's requests. */
  listen(onRequest: (request: Request, reply: (reply: Reply) => void) => void): void;
}
