/** Names a stream within a seed: a chain's number, a group's label. */
export type StreamKey = number | string;

const rotate = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

/** The finaliser of MurmurHash3: a bijection on 32 bits in which every bit affects every other. */
function scramble(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/**
 * A seeded random stream: xoshiro128** (Blackman and Vigna 2021). Streams with different keys are
 * independent for practical purposes, so work that takes one stream per task gives the same result
 * in any order and on any number of threads.
 */
export class Random {
  private readonly state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98);
  private spareNormal = Number.NaN;

  constructor(seed: number, ...stream: readonly StreamKey[]) {
    if (!Number.isSafeInteger(seed))
      throw new RangeError(`The seed must be a whole number, got ${seed}.`);
    const key = JSON.stringify([seed, ...stream]);
    const { state } = this;
    for (let i = 0; i < key.length + 4; i++) {
      const code = i < key.length ? key.charCodeAt(i) : 0;
      for (let k = 0; k < 4; k++) state[k] = scramble(state[k] + code) + state[(k + 3) % 4];
    }
  }

  /** Uniform on the open interval (0, 1), with 52 random bits. */
  uniform(): number {
    return ((this.next() >>> 6) * 2 ** 26 + (this.next() >>> 6) + 0.5) / 2 ** 52;
  }

  /** Uniform on 0, 1, …, `count` − 1. */
  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal, by the polar method (Marsaglia and Bray 1964). */
  normal(): number {
    const spare = this.spareNormal;
    if (!Number.isNaN(spare)) {
      this.spareNormal = Number.NaN;
      return spare;
    }
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const radius = u * u + v * v;
      if (radius >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(radius)) / radius);
      this.spareNormal = v * factor;
      return u * factor;
    }
  }

  /** Fills `out` with standard normal draws. */
  normals(out: Float64Array): Float64Array {
    for (let i = 0; i < out.length; i++) out[i] = this.normal();
    return out;
  }

  /** Exponential with mean 1. */
  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Gamma with scale 1 (Marsaglia and Tsang 2000). */
  gamma(shape: number): number {
    if (!(shape > 0 && Number.isFinite(shape)))
      throw new RangeError(`shape must be positive and finite, got ${shape}.`);
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const z = this.normal();
      const v = (1 + c * z) ** 3;
      if (v > 0 && Math.log(this.uniform()) < 0.5 * z * z + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  private next(): number {
    const s = this.state;
    const result = Math.imul(rotate(Math.imul(s[1], 5), 7), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11);
    return result;
  }
}
