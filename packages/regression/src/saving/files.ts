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

/** Writes beside the file and renames, so that a failure never leaves half a result in place of a whole one. */
export function writeAtomically(path: string, pieces: Iterable<string>): void {
  const old = existsSync(path) ? statSync(path) : undefined;
  // A device or pipe, such as /dev/stdout, must be written to and not replaced.
  if (old && !old.isFile()) {
    writePieces(path, pieces);
    return;
  }
  const target = old ? realpathSync(path) : path;
  const draft = `${target}.${crypto.randomUUID().slice(0, 8)}.partial`;
  try {
    // A file that was private stays private.
    writePieces(draft, pieces, (file) => old && fchmodSync(file, old.mode));
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

export function writeFit(path: string, fit: Fit, options?: { readonly rows?: boolean }): void {
  writeAtomically(path, [fit.save(options)]);
}
