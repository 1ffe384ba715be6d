// Sizes beyond which a file is refused before it exhausts memory. docs/files.md lists them.
import { InputError } from "./errors.js";

export const READ_LIMITS = {
  /** Of a file that is read whole, after unpacking. */
  bytes: 1e9,
  /** Of JSON or a workbook's XML, each of which is parsed as one string. */
  textBytes: 4e8,
  /** Unpacked bytes for each packed one. Real data reach about 50, and deflate at most 1,032. */
  expansion: 500,
  /** Of one row of delimited text. */
  rowLength: 1e7,
  columns: 1e5,
  /** Rows times columns. */
  values: 2e8,
} as const;

/** Below this, no expansion does harm. */
const HARMLESS_BYTES = 2e7;

const megabytes = (bytes: number): string => `${Math.ceil(bytes / 1e6).toLocaleString("en")} MB`;

export function checkBytes(name: string, bytes: number, most: number = READ_LIMITS.bytes): void {
  if (bytes > most) {
    throw new InputError(
      `${name} holds more than ${megabytes(most)}, the most that is read whole. Save only the columns that you need; mrp and cells stream delimited text of any size.`,
    );
  }
}

export function checkExpansion(name: string, packed: number, unpacked: number): void {
  if (unpacked > Math.max(HARMLESS_BYTES, packed * READ_LIMITS.expansion)) {
    throw new InputError(
      `${name} unpacks to over ${READ_LIMITS.expansion} times its size, which real data do not. If you trust it, unpack it yourself.`,
    );
  }
}

export function checkShape(name: string, rows: number, columns: number): void {
  const refuse = (most: number, what: string): never => {
    throw new InputError(
      `${name} has more than ${most.toLocaleString("en")} ${what}, the most that a table may have. Save only the rows and columns that you need.`,
    );
  };
  if (columns > READ_LIMITS.columns) refuse(READ_LIMITS.columns, "columns");
  if (rows * columns > READ_LIMITS.values) refuse(READ_LIMITS.values, "values");
}
