/// <reference types="node" />
import {
  closeSync,
  existsSync,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import type { Fit } from "../fit/contract.js";

function writePieces(path: string, pieces: Iterable<string>, open?: (file: number) => void): void {
  const file = openSync(path, "w");
  try {
    open?.(file);
    for (const piece of pieces) writeFileSync(file, piece);
    if (open) fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/**
 * Writes each file beside its place, and renames them once all are whole. So a failure leaves
 * neither half a file nor a mix of new and old ones. A system error gets the `path` that failed.
 */
export function writeTogether(
  files: Iterable<readonly [path: string, pieces: Iterable<string>]>,
): void {
  const drafts = new Map<string, string>();
  try {
    for (const [path, pieces] of files) {
      try {
        const old = existsSync(path) ? statSync(path) : undefined;
        // A device or pipe, such as /dev/stdout, must be written to and not replaced.
        if (old && !old.isFile()) {
          writePieces(path, pieces);
          continue;
        }
        const target = old ? realpathSync(path) : path;
        const draft = `${target}.${crypto.randomUUID().slice(0, 8)}.partial`;
        drafts.set(draft, target);
        // A file that was private stays private.
        writePieces(draft, pieces, (file) => old && fchmodSync(file, old.mode));
      } catch (error) {
        throw "syscall" in (error as Error) ? Object.assign(error as Error, { path }) : error;
      }
    }
    for (const [draft, target] of drafts) renameSync(draft, target);
  } finally {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
  }
}

export function writeAtomically(path: string, pieces: Iterable<string>): void {
  writeTogether([[path, pieces]]);
}

export function writeFit(path: string, fit: Fit, options?: { readonly rows?: boolean }): void {
  writeAtomically(path, [fit.save(options)]);
}
