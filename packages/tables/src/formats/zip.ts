import { type Unzipped, unzipSync } from "fflate";
import { InputError, listLabels } from "../errors.js";
import { checkBytes, checkExpansion } from "../limits.js";

/** Unpacks the wanted entries, once their sizes are known to be bearable. None grows past the size that it states. */
export function unzip(
  bytes: Uint8Array,
  name: string,
  wanted: (path: string) => boolean,
  mostBytes?: number,
): Unzipped {
  let total = 0;
  return unzipSync(bytes, {
    filter({ name: path, originalSize }) {
      if (!wanted(path)) return false;
      total += originalSize;
      checkExpansion(name, bytes.length, total);
      checkBytes(name, total, mostBytes);
      return true;
    },
  });
}

/** Undefined if the archive is a workbook. */
export function onlyFileOf(bytes: Uint8Array, name: string): Uint8Array | undefined {
  const paths: string[] = [];
  unzip(bytes, name, (path) => paths.push(path) < 0);
  if (paths.some((path) => /^xl\/workbook[^/]*\.xml$/.test(path))) return undefined;
  if (paths.includes("mimetype") || paths.includes("[Content_Types].xml"))
    throw new InputError(`${name} is an office document, but not xlsx. Save it as CSV or xlsx.`);
  const files = paths.filter((path) => !/\/$|^__MACOSX\/|(^|\/)\./.test(path));
  if (files.length === 1) return unzip(bytes, name, (path) => path === files[0])[files[0]];
  throw new InputError(
    `${name} holds ${files.length} files (${listLabels(files)}). Unpack the one with the table.`,
  );
}
