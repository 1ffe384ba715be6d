import { logistic, softplus } from "../special/logarithms.js";

/** A dual number, or a plain number that stands for a constant. */
export type Operand = Dual | number;

/**
 * A forward-mode number: a value with its gradient and Hessian in a few variables. It is immutable.
 * A constant carries no derivatives, so the same code run on constants costs little.
 */
export class Dual {
  private constructor(
    readonly value: number,
    /** The number of variables; 0 for a constant. */
    readonly size: number,
    /** The gradient, then (at order 2) the Hessian's entries (0,0), (1,0), (1,1), (2,0), … */
    private readonly parts: readonly number[],
  ) {}

  static constant(value: number): Dual {
    return new Dual(value, 0, NONE);
  }

  /** One independent variable per value. Order 1 leaves the Hessian out, order 0 gives constants. */
  static variables(values: ArrayLike<number>, order: 0 | 1 | 2 = 2): Dual[] {
    const size = values.length;
    const length = order === 2 ? (size * (size + 3)) / 2 : size;
    const variables: Dual[] = [];
    for (let k = 0; k < size; k++) {
      if (order === 0) {
        variables.push(Dual.constant(values[k]));
        continue;
      }
      const parts = new Array<number>(length);
      for (let i = 0; i < length; i++) parts[i] = i === k ? 1 : 0;
      variables.push(new Dual(values[k], size, parts));
    }
    return variables;
  }

  /**
   * f(inputs) by the chain rule, from f's value and its partial derivatives there. `hessian` is the
   * lower triangle by rows: (0,0), (1,0), (1,1), (2,0), …
   */
  static compose(
    inputs: readonly Dual[],
    value: number,
    gradient: ArrayLike<number>,
    hessian: ArrayLike<number>,
  ): Dual {
    const varying = inputs.find((input) => input.size > 0);
    if (!varying) return Dual.constant(value);
    const { size, parts: like } = varying;
    const parts = new Array<number>(like.length);
    for (let i = 0; i < parts.length; i++) parts[i] = 0;
    for (let m = 0; m < inputs.length; m++) {
      if (inputs[m].size === 0) continue;
      const a = varying.partsOf(inputs[m]);
      for (let i = 0; i < parts.length; i++) parts[i] += gradient[m] * a[i];
      for (let n = 0; n <= m && parts.length > size; n++) {
        if (inputs[n].size === 0) continue;
        const b = inputs[n].parts;
        const weight = hessian[(m * (m + 1)) / 2 + n] * (n === m ? 0.5 : 1);
        for (let k = 0, i = size; k < size; k++)
          for (let l = 0; l <= k; l++) parts[i++] += weight * a[k] * b[l] + weight * a[l] * b[k];
      }
    }
    return new Dual(value, size, parts);
  }

  /** ∂/∂x_k */
  gradient(k: number): number {
    return this.size === 0 ? 0 : this.parts[k];
  }

  /** ∂²/∂x_k∂x_l. NaN if the variables were made at order 1. */
  hessian(k: number, l: number): number {
    if (this.size === 0) return 0;
    const pair = k >= l ? (k * (k + 1)) / 2 + l : (l * (l + 1)) / 2 + k;
    return this.parts.length > this.size ? this.parts[this.size + pair] : Number.NaN;
  }

  /** f(this), from f's value and its first two derivatives here. */
  chain(value: number, first: number, second: number): Dual {
    const { size, parts: a } = this;
    if (size === 0) return Dual.constant(value);
    const parts = new Array<number>(a.length);
    for (let k = 0; k < size; k++) parts[k] = first * a[k];
    for (let k = 0, i = size; i < a.length; k++)
      for (let l = 0; l <= k; l++, i++) parts[i] = first * a[i] + second * a[k] * a[l];
    return new Dual(value, size, parts);
  }

  add(other: Operand): Dual {
    if (typeof other === "number") return new Dual(this.value + other, this.size, this.parts);
    return this.blend(other, this.value + other.value, 1, 1, 0);
  }

  sub(other: Operand): Dual {
    if (typeof other === "number") return this.add(-other);
    return this.blend(other, this.value - other.value, 1, -1, 0);
  }

  mul(other: Operand): Dual {
    if (typeof other === "number") return this.scaled(this.value * other, other);
    return this.blend(other, this.value * other.value, other.value, this.value, 1);
  }

  div(other: Operand): Dual {
    if (typeof other === "number") return this.scaled(this.value / other, 1 / other);
    const { value } = other;
    // Dividing both by the denominator's value first keeps its square from overflowing.
    return this.div(value).mul(other.div(value).chain(1, -1, 2));
  }

  neg(): Dual {
    return this.scaled(-this.value, -1);
  }

  /** 1 / this */
  reciprocal(): Dual {
    const r = 1 / this.value;
    return this.chain(r, -r * r, 2 * r * r * r);
  }

  square(): Dual {
    return this.chain(this.value * this.value, 2 * this.value, 2);
  }

  sqrt(): Dual {
    const root = Math.sqrt(this.value);
    return this.chain(root, 0.5 / root, -0.25 / (root * this.value));
  }

  /** A varying power needs a positive base. */
  pow(power: Operand): Dual {
    if (typeof power !== "number")
      return power.size === 0 ? this.pow(power.value) : this.log().mul(power).exp();
    if (power === 0 || power === 1) return power === 0 ? Dual.constant(1) : this;
    const x = this.value;
    return this.chain(x ** power, power * x ** (power - 1), power * (power - 1) * x ** (power - 2));
  }

  abs(): Dual {
    return this.value < 0 ? this.neg() : this;
  }

  exp(): Dual {
    const value = Math.exp(this.value);
    return this.chain(value, value, value);
  }

  expm1(): Dual {
    const slope = this.size === 0 ? 0 : Math.exp(this.value);
    return this.chain(Math.expm1(this.value), slope, slope);
  }

  log(): Dual {
    return this.div(this.value).chain(Math.log(this.value), 1, -1);
  }

  log1p(): Dual {
    return this.div(1 + this.value).chain(Math.log1p(this.value), 1, -1);
  }

  /** log(1 − eˣ) for x < 0 */
  log1mExp(): Dual {
    const x = this.value;
    if (x < -Math.LN2) return this.exp().neg().log1p();
    return this.expm1().neg().log();
  }

  /** log(1 + eˣ) */
  softplus(): Dual {
    if (this.size === 0) return Dual.constant(softplus(this.value));
    const p = logistic(this.value);
    return this.chain(softplus(this.value), p, p * logistic(-this.value));
  }

  /** 1 / (1 + e⁻ˣ) */
  logistic(): Dual {
    const p = logistic(this.value);
    const q = logistic(-this.value);
    return this.chain(p, p * q, p * q * (q - p));
  }

  /** log(exp(this) + exp(other)) */
  logAddExp(other: Dual): Dual {
    if (other.value > this.value) return other.logAddExp(this);
    return other.value === -Infinity ? this : this.add(other.sub(this).softplus());
  }

  sinh(): Dual {
    const value = Math.sinh(this.value);
    return this.chain(value, Math.cosh(this.value), value);
  }

  cosh(): Dual {
    const value = Math.cosh(this.value);
    return this.chain(value, Math.sinh(this.value), value);
  }

  tanh(): Dual {
    const value = Math.tanh(this.value);
    const slope = 1 / Math.cosh(this.value) ** 2;
    return this.chain(value, slope, -2 * value * slope);
  }

  asinh(): Dual {
    const x = this.value;
    const root = Math.abs(x) > 1e100 ? Math.abs(x) : Math.sqrt(1 + x * x);
    return this.div(root).chain(Math.asinh(x), 1, -x / root);
  }

  sin(): Dual {
    const value = Math.sin(this.value);
    return this.chain(value, Math.cos(this.value), -value);
  }

  cos(): Dual {
    const value = Math.cos(this.value);
    return this.chain(value, -Math.sin(this.value), -value);
  }

  private scaled(value: number, factor: number): Dual {
    const a = this.parts;
    if (this.size === 0) return Dual.constant(value);
    const parts = new Array<number>(a.length);
    for (let i = 0; i < a.length; i++) parts[i] = factor * a[i];
    return new Dual(value, this.size, parts);
  }

  /** A function of two numbers that is linear in each, from its slopes and mixed derivative. */
  private blend(other: Dual, value: number, mine: number, theirs: number, mixed: number): Dual {
    if (other.size === 0) return this.scaled(value, mine);
    if (this.size === 0) return other.scaled(value, theirs);
    const { size, parts: a } = this;
    const b = this.partsOf(other);
    const parts = new Array<number>(a.length);
    for (let i = 0; i < a.length; i++) parts[i] = mine * a[i] + theirs * b[i];
    if (mixed !== 0)
      for (let k = 0, i = size; i < a.length; k++)
        for (let l = 0; l <= k; l++) parts[i++] += a[k] * b[l] + a[l] * b[k];
    return new Dual(value, size, parts);
  }

  private partsOf(other: Dual): readonly number[] {
    if (other.size !== this.size || other.parts.length !== this.parts.length)
      throw new RangeError("These dual numbers come from different calls of Dual.variables.");
    return other.parts;
  }
}

const NONE: readonly number[] = [];
