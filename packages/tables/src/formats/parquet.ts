import { type ColumnData, parquetMetadata, parquetRead, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { checkBytes, checkShape } from "../limits.js";
import { type Contents, contentsOf } from "../read/assemble.js";
import type { Named, ReadOptions } from "../read/options.js";

function* valuesOf(chunks: readonly ColumnData[]): Generator<unknown> {
  for (const { columnData } of chunks.toSorted((a, b) => a.rowStart - b.rowStart))
    yield* columnData;
}

export async function readParquet(
  bytes: Uint8Array,
  { name }: Named<ReadOptions>,
): Promise<Contents> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  const names = parquetSchema(metadata).children.map(({ element }) => element.name);
  checkShape(name, Number(metadata.num_rows), names.length);
  checkBytes(
    name,
    metadata.row_groups.reduce((total, group) => total + Number(group.total_byte_size), 0),
  );
  const chunks = new Map(names.map((column): [string, ColumnData[]] => [column, []]));
  await parquetRead({
    file,
    metadata,
    compressors,
    onChunk: (chunk) => chunks.get(chunk.columnName)?.push(chunk),
  });
  return contentsOf(
    [...chunks].map(([column, own]) => [column, valuesOf(own)]),
    true,
  );
}
