// The files that a command writes. They wait until it has all its results, and are written together.
import type { Fit } from "@partialpool/regression";
import { writeAtomically } from "@partialpool/regression/node";

const waiting = new Map<string, Iterable<string>>();

export function writeOutput(path: string, pieces: Iterable<string>): void {
  waiting.set(path, pieces);
}

export function saveFit(path: string, fit: Fit, options: { readonly rows?: boolean }): void {
  writeOutput(path, [fit.save(options)]);
}

/** Runs before results are printed, and when the command ends. */
export function flushOutputs(): void {
  const files = [...waiting];
  waiting.clear();
  for (const [path, pieces] of files) writeAtomically(path, pieces);
}
