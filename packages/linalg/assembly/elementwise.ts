// exp and log1p on two lanes, to about one unit in the last place. Every function here reads an
// even number of doubles: the caller pads odd lengths.
import { at } from "./memory";

// ln 2 in two parts, the first with trailing zero bits so that k × LN2_HIGH is exact.
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;
// Adding 1.5 × 2⁵² rounds to an integer and leaves it in the low bits.
const ROUNDER: f64 = 6755399441055744;

/** a + b x */
function line(a: f64, b: f64, x: v128): v128 {
  return f64x2.add(f64x2.splat(a), f64x2.mul(f64x2.splat(b), x));
}

/** a + b x, for vectors. */
function join(a: v128, b: v128, x: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, x));
}

function powerOfTwo(k: v128): v128 {
  return i64x2.shl(f64x2.add(k, f64x2.splat(ROUNDER + 1023)), 52);
}

/** exp(x) = 2ᵏ exp(r) with |r| ≤ ln 2 / 2, and exp(r) from its Taylor series to r¹³. */
function exp(argument: v128): v128 {
  const x = f64x2.pmin(f64x2.pmax(argument, f64x2.splat(-750)), f64x2.splat(710));
  const k = f64x2.nearest(f64x2.mul(x, f64x2.splat(Math.LOG2E)));
  const r = join(join(x, k, f64x2.splat(-LN2_HIGH)), k, f64x2.splat(-LN2_LOW));
  // Estrin's scheme keeps the dependency chains short.
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const low = join(line(1.0 / 2, 1.0 / 6, r), line(1.0 / 24, 1.0 / 120, r), r2);
  const middle = join(line(1.0 / 720, 1.0 / 5040, r), line(1.0 / 40320, 1.0 / 362880, r), r2);
  const high = join(
    line(1.0 / 3628800, 1.0 / 39916800, r),
    line(1.0 / 479001600, 1.0 / 6227020800.0, r),
    r2,
  );
  const series = f64x2.add(f64x2.splat(1), join(r, join(low, join(middle, high, r4), r4), r2));
  // Two factors, so that overflow and gradual underflow happen in the last product.
  const first = f64x2.nearest(f64x2.mul(k, f64x2.splat(0.5)));
  return f64x2.mul(f64x2.mul(series, powerOfTwo(first)), powerOfTwo(f64x2.sub(k, first)));
}

/** log(1 + t) for t in [0, 1], as 2 atanh(s) about 1 or about 2, whichever makes |s| ≤ 0.172. */
function log1p(t: v128): v128 {
  const shift = v128.and(f64x2.gt(t, f64x2.splat(Math.SQRT2 - 1)), f64x2.splat(1));
  const s = f64x2.div(f64x2.sub(t, shift), f64x2.add(f64x2.add(t, shift), f64x2.splat(2)));
  const z = f64x2.mul(s, s);
  const z2 = f64x2.mul(z, z);
  const z4 = f64x2.mul(z2, z2);
  const low = join(line(2.0 / 3, 2.0 / 5, z), line(2.0 / 7, 2.0 / 9, z), z2);
  const middle = join(line(2.0 / 11, 2.0 / 13, z), line(2.0 / 15, 2.0 / 17, z), z2);
  const tail = join(low, join(middle, line(2.0 / 19, 2.0 / 21, z), z4), z4);
  return join(join(f64x2.add(s, s), f64x2.mul(s, z), tail), shift, f64x2.splat(Math.LN2));
}

export function exponentiate(count: i32, x: usize): void {
  for (let i = 0; i < count; i += 2) v128.store(at(x, i), exp(v128.load(at(x, i))));
}

export function logistic(count: i32, x: usize): void {
  const one = f64x2.splat(1);
  for (let i = 0; i < count; i += 2) {
    v128.store(at(x, i), f64x2.div(one, f64x2.add(one, exp(f64x2.neg(v128.load(at(x, i)))))));
  }
}

/** Σ up log(1 + eˣ) + down log(1 + e⁻ˣ). Every addend is positive, so nothing cancels. */
export function weightedSoftplusSum(count: i32, x: usize, up: usize, down: usize): f64 {
  const zero = f64x2.splat(0);
  let sum = zero;
  // Two passes: each loop is short enough for the processor to overlap its iterations.
  for (let i = 0; i < count; i += 2) {
    const value = v128.load(at(x, i));
    const rising = f64x2.mul(v128.load(at(up, i)), f64x2.pmax(value, zero));
    sum = f64x2.add(sum, join(rising, v128.load(at(down, i)), f64x2.pmax(f64x2.neg(value), zero)));
    v128.store(at(x, i), exp(f64x2.neg(f64x2.abs(value))));
  }
  for (let i = 0; i < count; i += 2) {
    const weight = f64x2.add(v128.load(at(up, i)), v128.load(at(down, i)));
    sum = join(sum, weight, log1p(v128.load(at(x, i))));
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}
