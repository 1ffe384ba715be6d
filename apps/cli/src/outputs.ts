// The files that a command writes. They wait until it has all its results, and are written together.
import type { Fit } from "@partialpool/regression";
import { writeTogether } from "@partialpool/regression/node";
import { jobFiles } from "./batch/job-files.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const waiting = new Map<string, Iterable<string>>();

export function writeOutput(path: string, pieces: Iterable<string>): void {
  const job = jobFiles();
  if (job) job.outputs.set(path, [...pieces].join(""));
  else waiting.set(path, pieces);
}

export function saveFit(path: string, fit: Fit, options: { readonly rows?: boolean }): void {
  writeOutput(path, [fit.save(options)]);
}

/** Runs before results are printed, and when the command ends. */
export function flushOutputs(): void {
  if (waiting.size === 0) return;
  const files = [...waiting];
  waiting.clear();
  // With a listener, a signal cannot end the process between two files, or leave drafts behind.
  // The work is done by now, so the command ends as if none had come.
  const outlast = (): void => {};
  for (const signal of SIGNALS) process.on(signal, outlast);
  try {
    writeTogether(files);
  } finally {
    for (const signal of SIGNALS) process.off(signal, outlast);
  }
}
