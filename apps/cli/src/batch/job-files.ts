// While a job of a batch runs, its files are in memory, and the machine's own are out of reach.
// Every command loads this, even for help, so it imports no code.
import type { Table } from "@partialpool/tables";

export interface JobFiles {
  /** By the names that the model file gives them. Simulated data are a table already. */
  readonly inputs: Map<string, Uint8Array | Table>;
  readonly outputs: Map<string, string>;
}

let current: JobFiles | undefined;

/** `undefined` outside a job. */
export const jobFiles = (): JobFiles | undefined => current;

/** A thread runs one job at a time. */
export async function withJobFiles<Result>(
  files: JobFiles,
  work: () => Promise<Result>,
): Promise<Result> {
  current = files;
  try {
    return await work();
  } finally {
    current = undefined;
  }
}

/** In a job, the bytes of a file. `undefined` outside one. */
export function jobBytes(path: string): Uint8Array | undefined {
  const file = current?.inputs.get(path);
  if (!current || file instanceof Uint8Array) return file as Uint8Array | undefined;
  const message = `A job has only the files that its keys name, and not ${path}.`;
  throw Object.assign(new Error(message), { name: "InputError" });
}

/** In a job, the table that stands in for a file, if there is one. */
export function jobTable(path: string): Table | undefined {
  const file = current?.inputs.get(path);
  return file instanceof Uint8Array ? undefined : file;
}
