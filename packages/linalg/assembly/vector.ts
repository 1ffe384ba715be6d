import { addTo, at } from "./memory";

/** y − x times the double at `factor`. */
export function lessScaled(y: v128, x: v128, factor: usize): v128 {
  return f64x2.sub(y, f64x2.mul(x, v128.load64_splat(factor)));
}

export function sumOfLanes(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}

/** y += alpha x */
export function addScaled(count: i32, alpha: f64, x: usize, y: usize): void {
  const factor = f64x2.splat(alpha);
  let i = 0;
  for (; i + 2 <= count; i += 2) {
    const target = at(y, i);
    v128.store(target, f64x2.add(v128.load(target), f64x2.mul(factor, v128.load(at(x, i)))));
  }
  if (i < count) addTo(at(y, i), alpha * load<f64>(at(x, i)));
}

/** x *= alpha */
export function scale(count: i32, alpha: f64, x: usize): void {
  const factor = f64x2.splat(alpha);
  let i = 0;
  for (; i + 2 <= count; i += 2) v128.store(at(x, i), f64x2.mul(factor, v128.load(at(x, i))));
  if (i < count) store<f64>(at(x, i), alpha * load<f64>(at(x, i)));
}

export function dot(count: i32, x: usize, y: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    even = f64x2.add(even, f64x2.mul(v128.load(at(x, i)), v128.load(at(y, i))));
    odd = f64x2.add(odd, f64x2.mul(v128.load(at(x, i), 16), v128.load(at(y, i), 16)));
  }
  let sum = sumOfLanes(f64x2.add(even, odd));
  for (; i < count; i++) sum += load<f64>(at(x, i)) * load<f64>(at(y, i));
  return sum;
}
