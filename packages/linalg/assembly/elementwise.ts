// exp and log on two lanes, to about one unit in the last place, by table look-up and a short
// series (Tang 1989, 1990). Every function here reads an even number of doubles: the caller pads
// odd lengths. `base` is the address of the tables.
import { at } from "./memory";
import { Constant, constant, logarithmPair, powers, STEP_BITS, STEPS, tableBase } from "./tables";
import { sumOfLanes } from "./vector";

/** a + b x */
function join(a: v128, b: v128, x: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, x));
}

/** a − b x */
function less(a: v128, b: v128, x: v128): v128 {
  return f64x2.sub(a, f64x2.mul(b, x));
}

/** exp(x) = 2^(j / STEPS) exp(r) with |r| ≤ ln 2 / (2 STEPS), where the result is a normal number. */
// @inline
function expWithinRange(base: usize, x: v128): v128 {
  const rounder = constant(base, Constant.Rounder);
  const bits = join(rounder, x, constant(base, Constant.StepsPerLog));
  const j = f64x2.sub(bits, rounder);
  const rough = less(x, j, constant(base, Constant.LogStepHigh));
  const r = less(rough, j, constant(base, Constant.LogStepLow));
  const r2 = f64x2.mul(r, r);
  const low = join(constant(base, Constant.Half), constant(base, Constant.Sixth), r);
  const series = join(r, r2, join(low, constant(base, Constant.TwentyFourth), r2));
  const power = powers(base, bits);
  return i64x2.add(join(power, power, series), i64x2.shl(i64x2.shr_u(bits, STEP_BITS), 52));
}

/** Lanes that may overflow, underflow or hold NaN are rare, and go through the scalar function. */
// @inline
function exp(base: usize, x: v128): v128 {
  const result = expWithinRange(base, x);
  const size = v128.andnot(x, constant(base, Constant.SignBit));
  const safe = f64x2.lt(size, constant(base, Constant.SafeExponent));
  if (i64x2.bitmask(safe) === 3) return result;
  const exact = f64x2(Math.exp(f64x2.extract_lane(x, 0)), Math.exp(f64x2.extract_lane(x, 1)));
  return v128.bitselect(result, exact, safe);
}

/** log(1 + t) = log c + log(1 + r) for t in [−1/2, 1], where c is the nearest step to 1 + t. */
// @inline
function log1p(base: usize, t: v128): v128 {
  const rounder = constant(base, Constant.StepRounder);
  const bits = f64x2.add(t, rounder);
  const first = logarithmPair(base, i32x4.extract_lane(bits, 0) + STEPS);
  const second = logarithmPair(base, i32x4.extract_lane(bits, 2) + STEPS);
  const r = f64x2.mul(f64x2.sub(t, f64x2.sub(bits, rounder)), f64x2.shuffle(first, second, 1, 3));
  const r2 = f64x2.mul(r, r);
  const low = less(constant(base, Constant.Half), constant(base, Constant.Third), r);
  const middle = less(constant(base, Constant.Quarter), constant(base, Constant.Fifth), r);
  const tail = join(low, join(middle, constant(base, Constant.Sixth), r2), r2);
  return f64x2.add(f64x2.shuffle(first, second, 0, 2), less(r, r2, tail));
}

/** log x = k ln 2 + log m with m between 1/√2 and √2. */
// @inline
function log(base: usize, x: v128): v128 {
  const k = i64x2.shr_s(i64x2.sub(x, constant(base, Constant.RootHalf)), 52);
  const m = i64x2.sub(x, i64x2.shl(k, 52));
  const rounder = constant(base, Constant.Rounder);
  const exponent = f64x2.sub(i64x2.add(rounder, k), rounder);
  const fraction = log1p(base, f64x2.sub(m, constant(base, Constant.One)));
  const small = join(fraction, exponent, constant(base, Constant.Ln2Low));
  const result = join(small, exponent, constant(base, Constant.Ln2High));
  const safe = v128.and(
    f64x2.ge(x, constant(base, Constant.SmallestNormal)),
    f64x2.le(x, constant(base, Constant.Largest)),
  );
  if (i64x2.bitmask(safe) === 3) return result;
  const exact = f64x2(Math.log(f64x2.extract_lane(x, 0)), Math.log(f64x2.extract_lane(x, 1)));
  return v128.bitselect(result, exact, safe);
}

export function exponentiate(count: i32, x: usize): void {
  const base = tableBase();
  for (let p = x; p < at(x, count); p += 16) v128.store(p, exp(base, v128.load(p)));
}

export function logarithm(count: i32, x: usize): void {
  const base = tableBase();
  for (let p = x; p < at(x, count); p += 16) v128.store(p, log(base, v128.load(p)));
}

export function logistic(count: i32, x: usize): void {
  const base = tableBase();
  for (let p = x; p < at(x, count); p += 16) {
    const odds = exp(base, v128.xor(v128.load(p), constant(base, Constant.SignBit)));
    const one = constant(base, Constant.One);
    v128.store(p, f64x2.div(one, f64x2.add(one, odds)));
  }
}

/**
 * Σ up log(1 + eˣ) + down log(1 + e⁻ˣ). Every addend is positive, so nothing cancels. `work` holds
 * `count` doubles.
 */
export function weightedSoftplusSum(
  count: i32,
  x: usize,
  up: usize,
  down: usize,
  work: usize,
): f64 {
  const base = tableBase();
  const end = at(0, count);
  // Two passes: each loop is short enough for the processor to overlap its iterations.
  for (let p: usize = 0; p < end; p += 16) {
    v128.store(work + p, exp(base, v128.or(v128.load(x + p), constant(base, Constant.SignBit))));
  }
  const zero = f64x2.splat(0);
  let sum = zero;
  for (let p: usize = 0; p < end; p += 16) {
    const shared = log1p(base, v128.load(work + p));
    const value = v128.load(x + p);
    const rising = f64x2.mul(v128.load(up + p), f64x2.add(shared, f64x2.pmax(value, zero)));
    const falling = f64x2.sub(shared, f64x2.pmin(value, zero));
    sum = f64x2.add(sum, join(rising, v128.load(down + p), falling));
  }
  return sumOfLanes(sum);
}
