/** Doubles in one buffer: few enough that a vector which outlives the rest pins little memory. */
const BUFFER_LENGTH = 4096;

/**
 * Hands out vectors of zeros, cut from shared buffers. A buffer of its own for every vector of a
 * trajectory would cost more than a cheap gradient does. No vector is handed out twice.
 */
export class VectorPool {
  private buffer = new ArrayBuffer(0);
  private used = 0;

  constructor(private readonly size: number) {}

  zeros(): Float64Array {
    const bytes = 8 * this.size;
    if (this.used + bytes > this.buffer.byteLength) {
      this.buffer = new ArrayBuffer(
        8 * Math.max(this.size, Math.min(BUFFER_LENGTH, 64 * this.size)),
      );
      this.used = 0;
    }
    this.used += bytes;
    return new Float64Array(this.buffer, this.used - bytes, this.size);
  }

  /** x + alpha y */
  sum(x: Float64Array, alpha: number, y: Float64Array): Float64Array {
    const result = this.zeros();
    for (let i = 0; i < result.length; i++) result[i] = x[i] + alpha * y[i];
    return result;
  }
}
