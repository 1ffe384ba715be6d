// Which rows a replicate has. A replicate depends on the seed and its number alone, so any thread can make it.
import type { Random } from "@partialpool/distributions";
import { type Coding, InputError } from "@partialpool/tables";

/** Whether groups are drawn, rows within groups, or first one and then the other. */
export type Units = "groups" | "rows" | "both";

export function shuffle(values: Int32Array, random: Random): Int32Array {
  for (let i = values.length - 1; i > 0; i--) {
    const j = random.integer(i + 1);
    [values[i], values[j]] = [values[j], values[i]];
  }
  return values;
}

export const indices = (count: number): Int32Array => new Int32Array(count).map((_, i) => i);

export function rowsOfGroups({ codes, count }: Coding): Int32Array[] {
  const lists = Array.from({ length: count }, (): number[] => []);
  for (const [row, code] of codes.entries()) lists[code].push(row);
  return lists.map((rows) => Int32Array.from(rows));
}

/** A balanced bootstrap uses each unit exactly as often as there are replicates (Davison et al. 1986). */
export interface Balance {
  readonly replicates: number;
  readonly random: Random;
}

const MAX_BALANCED = 2 ** 27;

/** Sample number `turn` of the `units`, with replacement. */
export function unitSampler(
  units: Int32Array,
  balance?: Balance,
  size: number = units.length,
): (turn: number, random: Random) => Int32Array {
  const count = units.length;
  if (!balance) return (_, random) => new Int32Array(size).map(() => units[random.integer(count)]);
  if (size * balance.replicates > MAX_BALANCED) {
    throw new InputError(
      `Balancing ${balance.replicates} replicates of ${size} units needs too much memory. Leave them unbalanced.`,
    );
  }
  const pool = new Int32Array(size * balance.replicates).map((_, k) => units[k % count]);
  shuffle(pool, balance.random);
  return (turn) => pool.subarray(turn * size, (turn + 1) * size);
}

export interface CaseSample {
  readonly rows: Int32Array;
  /** The draw that brought each row, counted from 0. */
  readonly drawOfRow: Int32Array;
  /** The group of each draw. */
  readonly groups: Int32Array;
}

/** Under balance, a group's rows are balanced over that group's appearances. */
export function caseSampler(
  groups: readonly Int32Array[],
  units: Units,
  balance?: Balance,
): (replicate: number, random: Random) => CaseSample {
  const all = indices(groups.length);
  const drawGroups = units === "rows" ? () => all : unitSampler(all, balance);
  const drawRows = groups.map((rows) =>
    units === "groups" ? () => rows : unitSampler(rows, balance),
  );
  const seen = new Int32Array(groups.length);
  const turns = Array.from({ length: balance?.replicates ?? 0 }, (_, replicate) =>
    drawGroups(replicate, (balance as Balance).random).map((group) => seen[group]++),
  );
  return (replicate, random) => {
    const drawn = drawGroups(replicate, random);
    const size = drawn.reduce((total, group) => total + groups[group].length, 0);
    const [rows, drawOfRow] = [new Int32Array(size), new Int32Array(size)];
    let filled = 0;
    drawn.forEach((group, draw) => {
      rows.set(drawRows[group](turns[replicate]?.[draw] ?? 0, random), filled);
      drawOfRow.fill(draw, filled, filled + groups[group].length);
      filled += groups[group].length;
    });
    return { rows, drawOfRow, groups: drawn };
  };
}

/** For each row, the row of its own group whose place it takes. */
export function shuffleWithin(groups: readonly Int32Array[], random: Random): Int32Array {
  const order = new Int32Array(groups.reduce((total, rows) => total + rows.length, 0));
  for (const rows of groups)
    for (const [k, row] of shuffle(rows.slice(), random).entries()) order[rows[k]] = row;
  return order;
}

/** For each row, a row of the group whose place its own group takes. */
export function shuffleGroups(groups: readonly Int32Array[], random: Random): Int32Array {
  const order = new Int32Array(groups.reduce((total, rows) => total + rows.length, 0));
  for (const [group, other] of shuffle(indices(groups.length), random).entries())
    for (const row of groups[group]) order[row] = groups[other][0];
  return order;
}
