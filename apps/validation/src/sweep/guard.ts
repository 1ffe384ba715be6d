// Runs trials on a thread that can be stopped, since a fit that hangs never yields.
import { Worker } from "node:worker_threads";
import type { Trial, Verdict } from "./trial.js";

export interface Outcome extends Verdict {
  readonly trial: Trial;
  readonly cpuSeconds: number;
}

/** Of processor time, so that a busy machine raises no alarm. */
const HANG_SECONDS = 60;

const start = (): Worker => new Worker(new URL("worker.js", import.meta.url));

export async function* runGuarded(trials: Iterable<Trial>): AsyncGenerator<Outcome> {
  let worker = start();
  try {
    for (const trial of trials) {
      const before = process.cpuUsage();
      const spent = (): number => process.cpuUsage(before).user / 1e6;
      let watch: NodeJS.Timeout | undefined;
      const verdict = await new Promise<Verdict>((resolve) => {
        const lose = (message: string): void => {
          void worker.terminate();
          worker = start();
          resolve({ end: "fault", message });
        };
        watch = setInterval(() => spent() > HANG_SECONDS && lose("It hangs."), 500);
        worker.once("message", resolve).once("error", (error) => lose(String(error)));
        worker.postMessage(trial);
      });
      clearInterval(watch);
      worker.removeAllListeners("message").removeAllListeners("error");
      yield { ...verdict, trial, cpuSeconds: spent() };
    }
  } finally {
    await worker.terminate();
  }
}
