import type { Descriptor, Random } from "@partialpool/distributions";
import { Dual, logistic, logit } from "@partialpool/numerics";
import { interior, point } from "../checks.js";
import { Copula } from "../copula.js";
import { MultivariateCopula } from "./multivariate-copula.js";
import {
  checkOrder,
  checkStructure,
  climb,
  type EdgeVariables,
  edgeVariables,
  type VineStructure,
} from "./vine-trees.js";

export interface VineOptions {
  /** In a C-vine each tree is a star about the next variable; in a D-vine each is a path. */
  readonly structure: VineStructure;
  /** The variables as roots of a C-vine, or along a D-vine. Default 0, 1, 2, … */
  readonly order?: readonly number[];
  /** The pair copulas, tree by tree: d − 1 in the first, down to one in the last. */
  readonly pairs: readonly (readonly Copula[])[];
}

export interface VineEdge extends EdgeVariables {
  readonly copula: Copula;
}

function checkPairs(pairs: VineOptions["pairs"]): Copula[][] {
  if (pairs.length === 0) throw new RangeError("pairs must hold at least one tree.");
  return pairs.map((copulas, tree) => {
    if (copulas.length !== pairs.length - tree) {
      throw new RangeError(
        `pairs[${tree}] must hold ${pairs.length - tree} copulas in a vine of ${pairs.length} ` +
          `trees, got ${copulas.length}. Use independence().at(0) for an edge without dependence.`,
      );
    }
    const edge = copulas.findIndex((copula) => !(copula instanceof Copula));
    if (edge >= 0)
      throw new TypeError(`pairs[${tree}][${edge}] must be a copula, such as clayton().at(2).`);
    return [...copulas];
  });
}

/** Values pass between trees as logits, so an h-function never rounds to 0 or 1 on the way. */
export class Vine extends MultivariateCopula {
  readonly id: string = "vine";
  readonly options: Descriptor["options"];
  readonly dimension: number;
  readonly structure: VineStructure;
  readonly order: readonly number[];
  readonly pairs: readonly (readonly Copula[])[];

  constructor({ structure, order, pairs }: VineOptions) {
    super();
    this.structure = checkStructure(structure);
    this.pairs = checkPairs(pairs);
    this.dimension = pairs.length + 1;
    this.order = checkOrder(order ?? [...Array(this.dimension).keys()], this.dimension);
    this.options = {
      structure,
      order: this.order,
      pairs: pairs.map((copulas) => copulas.map((copula) => ({ ...copula.toJSON() }))),
    };
  }

  /** Every pair copula with its variables, tree by tree. */
  get edges(): VineEdge[] {
    return this.pairs.flatMap((copulas, tree) =>
      copulas.map((copula, edge) => ({
        ...edgeVariables(this.structure, this.order, tree, edge),
        copula,
      })),
    );
  }

  logDensity(u: ArrayLike<number>): number {
    let total = 0;
    this.conditionals(u, ({ family }, x, y, parameter) => {
      total += family.kernel.logDensity(x, y, parameter).value;
    });
    return total;
  }

  /**
   * The cdf of each variable given those before it in `order` (Rosenblatt 1952). Under the vine
   * these are independent and uniform.
   */
  rosenblatt(u: ArrayLike<number>): number[] {
    return this.byVariable(this.conditionals(u).map(({ value }) => value));
  }

  /** The point whose `rosenblatt` is p. */
  rosenblattInverse(p: ArrayLike<number>): number[] {
    const { structure, pairs } = this;
    const targets = this.logitsInOrder("p", p);
    // For a D-vine, partners[j] is variable j given all between it and the one being found.
    const partners = [...targets];
    const logits = targets.map((target, k) => {
      let y = target;
      for (let tree = k - 1; tree >= 0; tree--) {
        const edge = k - tree - 1;
        const { family, parameter } = pairs[tree][edge];
        const x = partners[structure === "c" ? tree : edge];
        y = family.kernel.logitH1Inverse(x, y, parameter);
        if (structure === "d" && k + 1 < targets.length) {
          const [first, second] = [Dual.constant(x), Dual.constant(y)];
          partners[edge] = family.kernel.logitH2(first, second, Dual.constant(parameter)).value;
        }
      }
      if (structure === "d") partners[k] = y;
      return y;
    });
    return this.byVariable(logits);
  }

  draw(random: Random): number[] {
    return this.rosenblattInverse(this.order.map(() => random.uniform()));
  }

  private conditionals(
    u: ArrayLike<number>,
    atEdge?: (copula: Copula, x: Dual, y: Dual, parameter: Dual) => void,
  ): Dual[] {
    const margins = this.logitsInOrder("u", u).map((x) => Dual.constant(x));
    return climb(this.structure, margins, (tree, edge, x, y) => {
      const copula = this.pairs[tree][edge];
      const parameter = Dual.constant(copula.parameter);
      atEdge?.(copula, x, y, parameter);
      return {
        earlier: () => copula.family.kernel.logitH2(x, y, parameter),
        later: () => copula.family.kernel.logitH1(x, y, parameter),
      };
    });
  }

  private logitsInOrder(name: string, values: ArrayLike<number>): number[] {
    const checked = point(name, values, this.dimension, interior);
    return this.order.map((variable) => logit(checked[variable]));
  }

  private byVariable(logits: readonly number[]): number[] {
    return logits.map((_, variable) => logistic(logits[this.order.indexOf(variable)]));
  }
}

/** A copula of d variables built from d (d − 1) / 2 pair copulas. */
export function vine(options: VineOptions): Vine {
  return new Vine(options);
}
