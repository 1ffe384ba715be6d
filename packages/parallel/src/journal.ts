// A file of results, one JSON object a line, which is only ever added to.
import { appendFileSync, closeSync, createReadStream, fsyncSync, openSync } from "node:fs";
import { createInterface } from "node:readline";
import { decode, encode } from "./encoding.js";

const HEADING = '{"format":"partialpool-journal","version":1}';

export interface Entry {
  readonly job: string;
  readonly name: string;
  /** The digest of the input. */
  readonly input: string;
  readonly output: unknown;
}

export interface Journal {
  readonly entries: readonly Entry[];
  /** Returns once the entry is on the disk. */
  add(entry: Entry): void;
  close(): void;
}

/** The user's to mend. The class of that name lives in a package that this one may not import. */
export const refusal = (message: string): Error =>
  Object.assign(new Error(message), { name: "InputError" });

/** `undefined` if the file has no heading yet. */
async function readEntries(path: string): Promise<Entry[] | undefined> {
  let entries: Entry[] | undefined;
  for await (const line of createInterface({ input: createReadStream(path) })) {
    if (line === HEADING) entries ??= [];
    else if (!entries && !HEADING.startsWith(line))
      throw refusal(`${path} is not a journal of results. Name another file.`);
    else
      try {
        entries?.push(decode(line) as Entry);
      } catch {
        // A crash cut this line short. No part of an object is valid JSON, so its job runs again.
      }
  }
  return entries;
}

export async function openJournal(path: string): Promise<Journal> {
  const file = openSync(path, "a");
  // The break comes first, so that it also ends any line that was cut short.
  const append = (line: string): void => {
    appendFileSync(file, `\n${line}`);
    fsyncSync(file);
  };
  try {
    const entries = await readEntries(path);
    if (!entries) append(HEADING);
    return {
      entries: entries ?? [],
      add: (entry) => append(encode(entry)),
      close: () => closeSync(file),
    };
  } catch (error) {
    closeSync(file);
    throw error;
  }
}
