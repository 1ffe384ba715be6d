import type { Descriptor, Random } from "@partialpool/distributions";
import { sampleColumns } from "../sample.js";

/** The joint law of any number of uniform variables. `JSON.stringify` writes `{ id, options }`. */
export abstract class MultivariateCopula implements Descriptor {
  abstract readonly id: string;
  abstract readonly options: Descriptor["options"];
  abstract readonly dimension: number;

  abstract logDensity(u: ArrayLike<number>): number;
  abstract draw(random: Random): number[];

  density(u: ArrayLike<number>): number {
    return Math.exp(this.logDensity(u));
  }

  /** `count` draws, as one column for each variable. */
  sample(count: number, random: Random): Float64Array[] {
    return sampleColumns(count, this.dimension, () => this.draw(random));
  }

  toJSON(): Descriptor {
    return { id: this.id, options: this.options };
  }
}
