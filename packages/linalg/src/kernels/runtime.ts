import { binary } from "./binary.generated.js";
import type { Kernels, Pointer } from "./exports.js";

const PAGE_BYTES = 65536;
const INITIAL_BYTES = 2 ** 28;
const ADDRESSABLE_BYTES = 2 ** 32;
/** The product kernel may read three doubles past the end of an operand. */
const OVERREAD_BYTES = 32;
const CACHE_BYTES = 2 ** 23;
const aligned = (bytes: number): number => Math.ceil(bytes / 16) * 16;

/**
 * Memory that rarely has to grow. Growing detaches its buffer, and after the first detachment V8
 * adds a check to every typed-array access in the thread, which slows the caller's own loops by a
 * third. Pages cost nothing until they are touched.
 */
function roomyMemory(): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: INITIAL_BYTES / PAGE_BYTES });
  } catch {
    // A device that is short of address space.
    return new WebAssembly.Memory({ initial: 1 });
  }
}

/** A place in the cache. Its contents last for as long as `Scratch.holds` says so. */
export interface Lease {
  readonly start: Pointer;
  readonly generation: number;
}

/**
 * The kernels and their memory, used as a stack that each operation fills and the next discards.
 * Copying operands in and out is linear in their size and the kernels are not, and in return
 * callers hold ordinary typed arrays that the garbage collector frees. Below the stack lies a cache
 * for copies of operands that are used again and again; when it fills, all of it is dropped.
 */
export class Scratch {
  readonly kernels: Kernels;
  private readonly memory = roomyMemory();
  private readonly base: Pointer;
  private readonly cache: Pointer;
  private top: Pointer;
  private cachedBytes = 0;
  private generation = 0;
  private doubles = new Float64Array(this.memory.buffer);
  private integers = new Int32Array(this.memory.buffer);

  constructor() {
    const bytes = Uint8Array.from(atob(binary), (character) => character.charCodeAt(0));
    const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), {
      env: { memory: this.memory },
    });
    this.kernels = instance.exports as unknown as Kernels;
    this.top = aligned(this.kernels.firstFreeByte());
    this.kernels.fillTables(this.reserve(this.kernels.TABLE_BYTES.value / 8));
    this.kernels.usePackingSpace(this.reserve(this.kernels.PACKING_BYTES.value / 8));
    this.cache = this.reserve(CACHE_BYTES / 8);
    this.base = this.top;
  }

  /** Discards everything on the stack, or what was reserved from `start` on. */
  reset(start: Pointer = this.base): this {
    this.top = start;
    return this;
  }

  /** Room for `count` doubles with arbitrary contents, rounded up to an even number. */
  reserve(count: number): Pointer {
    const start = this.top;
    this.top += aligned(8 * count);
    if (this.top + OVERREAD_BYTES > this.doubles.byteLength) this.grow();
    return start;
  }

  zeros(count: number): Pointer {
    const start = this.reserve(count);
    this.doubles.fill(0, start / 8, this.top / 8);
    return start;
  }

  /** Copies `values` in, followed by a zero if their number is odd. */
  put(values: Float64Array): Pointer {
    const start = this.reserve(values.length);
    this.doubles.set(values, start / 8);
    if (values.length % 2 === 1) this.doubles[start / 8 + values.length] = 0;
    return start;
  }

  /** Room for `count` doubles in the cache, or on the stack if they would crowd out the rest. */
  lease(count: number): Lease {
    const bytes = aligned(8 * count);
    if (bytes > CACHE_BYTES / 2) return { start: this.reserve(count), generation: -1 };
    if (this.cachedBytes + bytes > CACHE_BYTES) {
      this.generation++;
      this.cachedBytes = 0;
    }
    this.cachedBytes += bytes;
    return { start: this.cache + this.cachedBytes - bytes, generation: this.generation };
  }

  holds(lease: Lease): boolean {
    return lease.generation === this.generation;
  }

  write(start: Pointer, values: Float64Array): void {
    this.doubles.set(values, start / 8);
  }

  /** Writes the arrays one after another. */
  writeIntegers(start: Pointer, arrays: readonly Int32Array[]): void {
    let offset = start / 4;
    for (const array of arrays) {
      this.integers.set(array, offset);
      offset += array.length;
    }
  }

  /** A window on the memory, valid until the next reservation. */
  view(start: Pointer, count: number): Float64Array {
    return this.doubles.subarray(start / 8, start / 8 + count);
  }

  private grow(): void {
    const needed = this.top + OVERREAD_BYTES;
    if (needed >= ADDRESSABLE_BYTES) {
      throw new RangeError(
        "This matrix operation needs more than the 4 GB that WebAssembly can address.",
      );
    }
    const { memory } = this;
    memory.grow(Math.ceil((needed - memory.buffer.byteLength) / PAGE_BYTES));
    this.doubles = new Float64Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
  }
}

let shared: Scratch | undefined;

/** The emptied scratch memory. The module is compiled on first use. */
export function freshScratch(): Scratch {
  shared ??= new Scratch();
  return shared.reset();
}
