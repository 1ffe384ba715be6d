// Array access on raw pointers. The optimiser inlines all of these.

/** Address of double number `index`. */
export function at(base: usize, index: i32): usize {
  return base + ((index as usize) << 3);
}

export function readInt(base: usize, index: i32): i32 {
  return load<i32>(base + ((index as usize) << 2));
}

export function writeInt(base: usize, index: i32, value: i32): void {
  store<i32>(base + ((index as usize) << 2), value);
}

export function addTo(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

export function clear(base: usize, count: i32): void {
  memory.fill(base, 0, (count as usize) << 3);
}
