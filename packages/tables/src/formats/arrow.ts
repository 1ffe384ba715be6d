// Arrow's file and stream formats, the first of which is also Feather 2.
import { CompressionType, setCompressionCodec, tableFromIPC } from "@uwdata/flechette";
import { decompressZstd } from "hyparquet-compressors";
import lz4 from "lz4js";
import { checkBytes, checkShape } from "../limits.js";
import { type Contents, contentsOf } from "../read/assemble.js";
import type { Named, ReadOptions } from "../read/options.js";
import { arrowColumns } from "../sources.js";

export function readArrow(bytes: Uint8Array, { name }: Named<ReadOptions>): Contents {
  let unpacked = 0;
  const codec = (unpack: (packed: Uint8Array, size: number) => Uint8Array) => ({
    encode: (plain: Uint8Array) => plain,
    decode(packed: Uint8Array, size: number): Uint8Array {
      unpacked += size;
      checkBytes(name, unpacked);
      return unpack(packed, size);
    },
  });
  setCompressionCodec(CompressionType.LZ4_FRAME, codec(lz4.decompress));
  setCompressionCodec(
    CompressionType.ZSTD,
    codec((packed, size) => decompressZstd(packed, new Uint8Array(size))),
  );
  // The copy is aligned, as views of 8-byte numbers must be.
  const table = tableFromIPC(new Uint8Array(bytes), { useBigInt: true });
  // A value takes at least one bit.
  const { numRows, children } = table;
  if (numRows > 8 * (bytes.length + unpacked) || children.some(({ length }) => length !== numRows))
    throw new RangeError("its lengths disagree");
  checkShape(name, table.numRows, table.numCols);
  return contentsOf(arrowColumns(table), true);
}
