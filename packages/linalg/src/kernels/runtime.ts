import { binary } from "./binary.generated.js";

/** A byte offset into the kernels' memory. */
export type Pointer = number;

/** The exports of assembly/index.ts, which documents them. */
interface Kernels {
  readonly memory: WebAssembly.Memory;
  readonly PACKING_BYTES: { readonly value: number };
  readonly BATCH_COLUMNS: { readonly value: number };
  firstFreeByte(): Pointer;
  usePackingSpace(base: Pointer): void;
  addProduct(
    m: number,
    n: number,
    k: number,
    alpha: number,
    a: Pointer,
    aStep: number,
    aDepthStep: number,
    b: Pointer,
    bStep: number,
    bDepthStep: number,
    c: Pointer,
    ldc: number,
    lower: boolean,
  ): void;
  factorPanel(m: number, n: number, a: Pointer, lda: number): number;
  useSupernodes(
    first: Pointer,
    rowStart: Pointer,
    rows: Pointer,
    valueStart: Pointer,
    owner: Pointer,
  ): void;
  factorSupernodes(
    nodes: number,
    values: Pointer,
    integers: Pointer,
    batch: Pointer,
    work: Pointer,
  ): number;
  invertSupernodes(nodes: number, values: Pointer, position: Pointer, work: Pointer): void;
  exponentiate(count: number, x: Pointer): void;
  logistic(count: number, x: Pointer): void;
  weightedSoftplusSum(count: number, x: Pointer, up: Pointer, down: Pointer): number;
}

const PAGE_BYTES = 65536;
const ADDRESSABLE_BYTES = 2 ** 32;
const aligned = (bytes: number): number => Math.ceil(bytes / 16) * 16;

/**
 * The kernels and their memory, used as a stack that each operation fills and the next discards.
 * Copying operands in and out is linear in their size and the kernels are not, and in return
 * callers hold ordinary typed arrays that the garbage collector frees.
 */
export class Scratch {
  readonly kernels: Kernels;
  private readonly base: Pointer;
  private top: Pointer;
  private doubles = new Float64Array(0);
  private integers = new Int32Array(0);

  constructor() {
    const bytes = Uint8Array.from(atob(binary), (character) => character.charCodeAt(0));
    const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes));
    this.kernels = instance.exports as unknown as Kernels;
    this.top = aligned(this.kernels.firstFreeByte());
    this.kernels.usePackingSpace(this.reserve(this.kernels.PACKING_BYTES.value / 8));
    this.base = this.top;
  }

  reset(): this {
    this.top = this.base;
    return this;
  }

  /** Room for `count` doubles with arbitrary contents, rounded up to an even number. */
  reserve(count: number): Pointer {
    const start = this.top;
    this.top += aligned(8 * count);
    if (this.top > this.doubles.byteLength) this.grow();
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

  putIntegers(values: Int32Array): Pointer {
    const start = this.reserve(values.length / 2);
    this.integers.set(values, start / 4);
    return start;
  }

  /** A window on the memory, valid until the next reservation. */
  view(start: Pointer, count: number): Float64Array {
    return this.doubles.subarray(start / 8, start / 8 + count);
  }

  private grow(): void {
    if (this.top >= ADDRESSABLE_BYTES) {
      throw new RangeError(
        "This matrix operation needs more than the 4 GB that WebAssembly can address.",
      );
    }
    const { memory } = this.kernels;
    memory.grow(Math.max(0, Math.ceil((this.top - memory.buffer.byteLength) / PAGE_BYTES)));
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
