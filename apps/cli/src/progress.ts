import type { Engine, FitOptions, Progress } from "@partialpool/regression";

const BAR_WIDTH = 30;
const CLEAR_LINE = "\r\u001b[K";

function drawBar({ stage, fraction }: Progress): void {
  const filled = Math.round(BAR_WIDTH * fraction);
  process.stderr.write(
    `${CLEAR_LINE}${stage.padEnd(9)}[${"#".repeat(filled).padEnd(BAR_WIDTH, "·")}] ${Math.floor(100 * fraction)}%`,
  );
}

/**
 * Runs a task with a progress bar on a terminal, and Ctrl-C that stops its workers. Outside it, and
 * in tasks that never pause, Ctrl-C keeps its default of ending the process at once.
 */
export async function supervise<Result>(
  task: (controls: Pick<FitOptions, "signal" | "onProgress">) => Result | Promise<Result>,
  quiet = false,
): Promise<Result> {
  const visible = process.stderr.isTTY && !quiet;
  const controller = new AbortController();
  const interrupt = (): void => controller.abort();
  process.once("SIGINT", interrupt);
  try {
    const result = await task({
      signal: controller.signal,
      onProgress: visible ? drawBar : undefined,
    });
    // A signal that came during the last stretch of work is delivered only when the event loop turns.
    await new Promise((resume) => setTimeout(resume, 1));
    controller.signal.throwIfAborted();
    return result;
  } finally {
    process.off("SIGINT", interrupt);
    if (visible) process.stderr.write(CLEAR_LINE);
  }
}

export function supervised(engine: Engine, quiet = false): Engine {
  return {
    ...engine,
    run: (input) => supervise((controls) => engine.run({ ...input, ...controls }), quiet),
  };
}
