// Small simulated tables, and ways to spoil them.
import { Random } from "@partialpool/distributions";
import type { FamilyChoice, OutcomeKind } from "./menu.js";

type Cell = number | string | null;
export type Columns = Record<string, Cell[]>;

const GROUPS = 8;

/** Each group of g is a neighbour of the next. */
export function chainOf(groups: readonly Cell[]): Columns {
  const labels = [...new Set([...groups, "g0", "g1"])].filter((label) => label !== null).sort();
  return { from: labels.slice(0, -1), to: labels.slice(1) };
}

/** An outcome from a latent value of about unit spread. */
const OUTCOMES: Readonly<Record<OutcomeKind, (latent: number) => Cell>> = {
  real: (latent) => latent,
  positive: (latent) => Math.exp(latent / 2),
  unit: (latent) => 1 / (1 + Math.exp(-latent)),
  binary: (latent) => Number(latent > 0),
  successes: (latent) => Math.round(8 / (1 + Math.exp(-latent))),
  count: (latent) => Math.floor(Math.exp(1 + latent / 2)),
  category: (latent) => (latent < -0.6 ? "a" : latent < 0.6 ? "b" : "c"),
};

/** The columns from which the outcomes are made: `latent` and `noise` become y, `latent` and `noise2` y2. */
type Draft = Record<"x" | "z" | "latent" | "noise" | "noise2" | "w", number[]> & Columns;

/** Changes a draft in place. */
type Trouble = (draft: Draft) => void;

const mapped =
  (name: string, change: (value: number, row: number, draft: Draft) => Cell): Trouble =>
  (draft) => {
    draft[name] = draft[name].map((value, row) => change(Number(value), row, draft));
  };
const outcomeFrom =
  (latent: (draft: Draft, row: number) => number): Trouble =>
  (draft) => {
    draft.latent = draft.x.map((_, row) => latent(draft, row));
    draft.noise.fill(0);
  };

export const TROUBLES: Readonly<Record<string, Trouble>> = {
  "a constant x": mapped("x", () => 3),
  "x is zero": mapped("x", () => 0),
  "two values of x": mapped("x", (x) => Number(x > 0)),
  "x of size 1e-8": mapped("x", (x) => 1e-8 * x),
  "x of size 1e8": mapped("x", (x) => 1e8 * x),
  "x far from zero": mapped("x", (x) => 1e8 + x),
  "an outlier in x": mapped("x", (x, row) => (row === 0 ? 1e6 : x)),
  "x is missing": mapped("x", () => null),
  "x is mostly missing": mapped("x", (x, row) => (row % 7 === 0 ? x : null)),
  "z is a multiple of x": mapped("z", (_, row, { x }) => 2 * x[row]),
  "z is nearly x": mapped("z", (z, row, { x }) => x[row] + 1e-7 * z),
  "z of size 1e8": mapped("z", (z) => 1e8 * z),
  "one level of f": mapped("f", () => "a"),
  "a level of f with one row": (draft) => draft.f.fill("rare", 0, 1),
  "one group": mapped("g", () => "g0"),
  "one row in each group": mapped("g", (_, row) => `g${row}`),
  "two rows in each group": mapped("g", (_, row) => `g${row >> 1}`),
  "h is g": mapped("h", (_, row, { g }) => g[row]),
  "a constant outcome": outcomeFrom(() => 1),
  "the least outcome throughout": outcomeFrom(() => -9),
  "x determines the outcome": outcomeFrom(({ x }, row) => Math.max(-4, Math.min(4, x[row]))),
  "f determines the outcome": outcomeFrom(({ f }, row) => (f[row] === "a" ? -4 : 2)),
  "g determines the outcome": outcomeFrom(({ g }, row) => (/[036]$/.test(`${g[row]}`) ? -4 : 2)),
  "one odd outcome": outcomeFrom((_, row) => (row === 0 ? 2 : -3)),
  "an outlier in the outcome": mapped("noise", (noise, row) => (row === 0 ? 30 : noise)),
  "equal responses": mapped("noise2", (_, row, { noise }) => noise[row]),
  "outcomes of size 1e-8": mapped("size", () => 1e-8),
  "outcomes of size 1e8": mapped("size", () => 1e8),
  "the outcome is missing": mapped("size", () => null),
  "huge weights": mapped("w", (w, row) => (row % 9 === 0 ? 1e8 : w)),
};

export function simulate(
  seed: number,
  rows: number,
  { outcomes, zeros }: FamilyChoice,
  troubles: readonly string[],
): Columns {
  const random = new Random(seed);
  const column = <Value>(make: (row: number) => Value): Value[] =>
    Array.from({ length: rows }, (_, row) => make(row));
  const normals = (): number[] => column(() => random.normal());
  const [x, z] = [normals(), normals()];
  const effects = Array.from({ length: GROUPS }, () => 0.6 * random.normal());
  const noise = normals();
  const draft: Draft = {
    x,
    z,
    f: column(() => "abc"[Math.floor(3 * random.uniform())]),
    g: column((row) => `g${row % GROUPS}`),
    h: column((row) => `h${row % 5}`),
    o: column((row) => row % 7),
    w: column((row) => 1 + (row % 3)),
    latent: column((row) => 0.5 * x[row] + 0.3 * z[row] + effects[row % GROUPS]),
    noise,
    noise2: normals().map((value, row) => 0.5 * noise[row] + 0.8 * value),
    size: column(() => 1),
  };
  for (const name of troubles) TROUBLES[name](draft);
  const { latent, noise: first, noise2: second, size, ...kept } = draft;
  const [y, y2] = outcomes.map((kind, k) =>
    column((row) => {
      if (size[row] === null) return null;
      const value = OUTCOMES[kind](latent[row] + [first, second][k][row]);
      if (zeros && random.uniform() < 0.25) return 0;
      const scales =
        kind === "real" || kind === "positive" || (kind === "count" && size[row] === 1e8);
      return scales ? Number(value) * Number(size[row]) : value;
    }),
  );
  const top = Math.max(...y.map((value) => Number(value) || 0));
  return {
    ...kept,
    y,
    ...(y2 && { y2 }),
    side: kept.g.map((label) => (/[0-3]$/.test(`${label}`) ? "left" : "right")),
    censored: column((row) => Number(row % 6 === 5)),
    limit: column(() => top + Math.abs(top) + 1),
  };
}
