import { InputError } from "../errors.js";

export type Blocks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export const isGzip = ([a, b]: Uint8Array): boolean => a === 0x1f && b === 0x8b;

/** Small, because each may unpack to a thousand times as much. */
const BLOCK = 1 << 14;

/** Unpacks no faster than its blocks are taken. The platform's decoder checks the checksum too. */
export async function* gunzip(blocks: Blocks, name: string): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let sourceError: unknown;
  const feed = async (): Promise<void> => {
    for await (const block of blocks) {
      for (let at = 0; at < block.length; at += BLOCK) {
        const taken = await writer.write(block.slice(at, at + BLOCK)).then(
          () => true,
          () => false,
        );
        // The reader meets the same fault, and reports it.
        if (!taken) return;
      }
    }
    await writer.close().catch(() => {});
  };
  void feed().catch((error) => {
    sourceError = error;
    return writer.abort(error);
  });
  const damaged = (): never => {
    throw (
      sourceError ?? new InputError(`${name} is a damaged or incomplete gzip file. Copy it again.`)
    );
  };
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(damaged);
      if (done) return;
      yield value;
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
}

export function concatenate(blocks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(blocks.reduce((total, { length }) => total + length, 0));
  let at = 0;
  for (const block of blocks) {
    whole.set(block, at);
    at += block.length;
  }
  return whole;
}
