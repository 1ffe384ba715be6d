import type { Coding, Crossing } from "@partialpool/tables";

/**
 * Numbers the pairs of codes as they first occur, or gives up once there are more than `limit`.
 * Grouping rows pays only if the groups are few, and a hash table finds that out early.
 */
export function crossWithin(a: Coding, b: Coding, limit: number): Crossing | undefined {
  if (Math.max(a.count, b.count) > limit) return undefined;
  return crossUpTo(a, b, Math.floor(limit));
}

/** The same with no limit. */
export function cross(a: Coding, b: Coding): Crossing {
  return crossUpTo(a, b, a.codes.length) as Crossing;
}

function crossUpTo(a: Coding, b: Coding, limit: number): Crossing | undefined {
  const [left, right] = [a.codes, b.codes];
  const most = Math.min(limit, a.count * b.count);
  const shift = Math.clz32(2 * most + 1);
  const mask = -1 >>> shift;
  /** Each holds a code plus one, or zero if it is free. */
  const slots = new Int32Array(mask + 1);
  const firstRow = new Int32Array(most);
  const codes = new Int32Array(left.length);
  let count = 0;
  for (let i = 0; i < codes.length; i++) {
    let slot = Math.imul(Math.imul(left[i], 0x85ebca6b) ^ right[i], 0x9e3779b1) >>> shift;
    for (; slots[slot] > 0; slot = (slot + 1) & mask) {
      const row = firstRow[slots[slot] - 1];
      if (left[row] === left[i] && right[row] === right[i]) break;
    }
    if (slots[slot] === 0) {
      if (count === most) return undefined;
      firstRow[count++] = i;
      slots[slot] = count;
    }
    codes[i] = slots[slot] - 1;
  }
  return { codes, count, firstRow: firstRow.slice(0, count) };
}
