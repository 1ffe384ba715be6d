import type { Descriptor, Random, Tail } from "@partialpool/distributions";
import { Dual, logistic, logit, softplus } from "@partialpool/numerics";
import { interior, probability, tailName } from "./checks.js";
import type { CopulaFamily } from "./family.js";
import type { CopulaKernel, TailDependence } from "./kernel.js";
import { contains, describe } from "./parameters.js";
import { sampleColumns } from "./sample.js";

/** A function's value, with its derivatives in u, v and the parameter, in that order. */
export interface CopulaDerivatives {
  readonly value: number;
  readonly gradient: number[];
  readonly hessian: number[][];
}

export type CopulaFunction = "cdf" | "logCdf" | "logDensity" | "h1" | "h2";

const anywhere = (name: string, p: number): Dual => Dual.constant(logit(probability(name, p)));
const inside = (name: string, p: number): Dual => Dual.constant(logit(interior(name, p)));
const logOfTail = (logitH: Dual, tail: Tail): number =>
  -softplus(tailName("tail", tail) === "lower" ? -logitH.value : logitH.value);

function evaluate(kernel: CopulaKernel, name: CopulaFunction, x: Dual, y: Dual, theta: Dual): Dual {
  if (name === "cdf") return kernel.logCdf(x, y, theta).exp();
  if (name === "logCdf" || name === "logDensity") return kernel[name](x, y, theta);
  if (name === "h1") return kernel.logitH1(x, y, theta).logistic();
  if (name === "h2") return kernel.logitH2(x, y, theta).logistic();
  throw new RangeError(`The function must be cdf, logCdf, logDensity, h1 or h2, got ${name}.`);
}

/** The joint law of two uniform variables U and V: one member of a `CopulaFamily`. */
export class Copula implements Descriptor {
  readonly id: string;
  /** The family's options, and the parameter under its name. */
  readonly options: Descriptor["options"];
  private readonly kernel: CopulaKernel;
  private readonly constant: Dual;

  constructor(
    readonly family: CopulaFamily,
    readonly parameter: number,
  ) {
    const { name, range } = family.parameter;
    if (!contains(range, parameter)) {
      const rotated = /\D(90|270)$/.test(family.id) && name === "theta" && parameter < 0;
      throw new RangeError(
        `${name} of the ${family.id} copula must be ${describe(range)}, got ${parameter}.` +
          (rotated
            ? " A rotation takes the parameter of the unrotated family: drop the sign."
            : ""),
      );
    }
    this.id = family.id;
    this.options = { ...family.options, [name]: parameter };
    this.kernel = family.kernel;
    this.constant = Dual.constant(parameter);
  }

  /** Kendall's τ. */
  get tau(): number {
    return this.kernel.tau(this.parameter);
  }

  get tailDependence(): TailDependence {
    return this.kernel.tailDependence(this.parameter);
  }

  /** P(U ≤ u, V ≤ v) */
  cdf(u: number, v: number): number {
    const value = Math.exp(this.logCdf(u, v));
    // The margins are exact, and rounding may not carry the cdf above them.
    return u === 1 || v === 1 ? u * v : Math.min(value, u, v);
  }

  /** log P(U ≤ u, V ≤ v), with > in place of ≤ for an upper tail. */
  logCdf(u: number, v: number, uTail: Tail = "lower", vTail: Tail = "lower"): number {
    const [x, y] = [anywhere("u", u), anywhere("v", v)];
    tailName("uTail", uTail);
    tailName("vTail", vTail);
    return Math.min(this.kernel.logCdf(x, y, this.constant, uTail, vTail).value, 0);
  }

  density(u: number, v: number): number {
    return Math.exp(this.logDensity(u, v));
  }

  logDensity(u: number, v: number): number {
    return this.kernel.logDensity(inside("u", u), inside("v", v), this.constant).value;
  }

  /** ∂C/∂u = P(V ≤ v | U = u) */
  h1(u: number, v: number): number {
    return Math.exp(this.logH1(u, v));
  }

  /** ∂C/∂v = P(U ≤ u | V = v) */
  h2(u: number, v: number): number {
    return Math.exp(this.logH2(u, v));
  }

  /** log h1, or log(1 − h1) for the upper tail. */
  logH1(u: number, v: number, tail: Tail = "lower"): number {
    return logOfTail(this.kernel.logitH1(inside("u", u), anywhere("v", v), this.constant), tail);
  }

  /** log h2, or log(1 − h2) for the upper tail. */
  logH2(u: number, v: number, tail: Tail = "lower"): number {
    return logOfTail(this.kernel.logitH2(anywhere("u", u), inside("v", v), this.constant), tail);
  }

  /** The v at which `h1(u, v)` is p. */
  h1Inverse(u: number, p: number): number {
    const [x, w] = [inside("u", u).value, anywhere("p", p).value];
    return logistic(this.kernel.logitH1Inverse(x, w, this.parameter));
  }

  /** The u at which `h2(u, v)` is p. */
  h2Inverse(p: number, v: number): number {
    const [w, y] = [anywhere("p", p).value, inside("v", v).value];
    return logistic(this.kernel.logitH2Inverse(w, y, this.parameter));
  }

  /**
   * First and second derivatives of one function. Each derivative in u divides the rounding error
   * by u (1 − u), and likewise for v; `family.kernel` works on logits and has no such loss.
   */
  derivatives(name: CopulaFunction, u: number, v: number): CopulaDerivatives {
    const variables = Dual.variables([interior("u", u), interior("v", v), this.parameter]);
    const [x, y] = variables.slice(0, 2).map((p) => p.log().sub(p.neg().log1p()));
    const result = evaluate(this.kernel, name, x, y, variables[2]);
    return {
      value: result.value,
      gradient: variables.map((_, k) => result.gradient(k)),
      hessian: variables.map((_, k) => variables.map((_, l) => result.hessian(k, l))),
    };
  }

  draw(random: Random): [number, number] {
    const u = random.uniform();
    return [u, this.h1Inverse(u, random.uniform())];
  }

  /** `count` draws, as the two columns u and v. */
  sample(count: number, random: Random): Float64Array[] {
    return sampleColumns(count, 2, () => this.draw(random));
  }

  toJSON(): Descriptor {
    return { id: this.id, options: this.options };
  }
}
