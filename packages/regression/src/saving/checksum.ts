/** The 32-bit FNV-1a hash of some bytes, or of text as UTF-8, in hexadecimal. It detects accidents, not forgery. */
export function checksum(...pieces: readonly (string | ArrayBufferView)[]): string {
  let hash = 0x811c9dc5;
  for (const piece of pieces) {
    const bytes =
      typeof piece === "string"
        ? new TextEncoder().encode(piece)
        : new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength);
    for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  }
  return (hash >>> 0).toString(16).padStart(8, "0");
}
