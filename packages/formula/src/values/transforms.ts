// Transforms whose result depends on the whole column. Each learns a few numbers from the training
// rows and is then a fixed function, so a row gives the same value alone as in a batch.
import { mean } from "@partialpool/numerics";
import { codeNumbers } from "@partialpool/tables/internal";
import { callError } from "../syntax/arguments.js";
import type { Call } from "../syntax/expression.js";
import { total } from "./frequencies.js";
import { type Numbers, numbers } from "./value.js";

export type Setting = number | string | boolean | undefined;

export interface Transform {
  /** The names of the arguments after the first. */
  readonly settings: readonly string[];
  learn(
    x: Float64Array,
    settings: readonly Setting[],
    call: Call,
    frequencies?: Float64Array,
  ): number[];
  apply(learned: readonly number[], x: Float64Array): Numbers;
}

const scale: Transform = {
  settings: ["center", "scale"],
  learn(x, [center = true, scaled = true], call, frequencies) {
    const rows = total(x, frequencies, () => 1);
    const centre = frequencies ? total(x, frequencies, (value) => value) / rows : mean(x);
    const shift = center === true ? centre : Number(center);
    const spread = Math.sqrt(total(x, frequencies, (value) => (value - shift) ** 2) / (rows - 1));
    const divisor = scaled === true ? spread : scaled === false ? 1 : Number(scaled);
    if (!(divisor > 1e-14 * Math.abs(shift)))
      throw callError(call, "there is no spread to divide by; remove the term");
    return [shift, divisor];
  },
  apply: ([shift, divisor], x) => numbers(x.map((value) => (value - shift) / divisor)),
};

/** One step of the three-term recurrence, (x − a) p − b q, over c. */
function recur(
  x: Float64Array,
  p: Float64Array,
  q: Float64Array,
  [a, b, c]: readonly number[],
): Float64Array {
  return x.map((value, i) => ((value - a) * p[i] - b * q[i]) / c);
}

const MOST_DEGREE = 100;

/** Orthonormal polynomials (Forsythe 1957), stored as the constant and then (a, b, c) per degree. */
const poly: Transform = {
  settings: ["degree", "raw"],
  learn(x, [degree = 1, raw = false], call, frequencies) {
    const distinct = codeNumbers(x).count;
    if (
      typeof degree !== "number" ||
      !Number.isInteger(degree) ||
      degree < 1 ||
      degree > MOST_DEGREE ||
      degree >= distinct
    ) {
      throw callError(
        call,
        `the degree must be a whole number from 1 to ${MOST_DEGREE}, and below the number of distinct values (${distinct})`,
      );
    }
    if (raw) return [1, ...Array.from({ length: degree }, () => [0, 0, 1]).flat()];
    const learned = [1 / Math.sqrt(total(x, frequencies, () => 1))];
    let previous: Float64Array = new Float64Array(x.length);
    let current: Float64Array = previous.map(() => learned[0]);
    for (let k = 0, b = 0; k < degree; k++) {
      const a = total(current, frequencies, (p, i) => x[i] * p * p);
      const next = recur(x, current, previous, [a, b, 1]);
      const c = Math.sqrt(total(next, frequencies, (p) => p * p));
      learned.push(a, b, c);
      [previous, current, b] = [current, next.map((p) => p / c), c];
    }
    return learned;
  },
  apply([constant, ...steps], x) {
    const columns: Float64Array[] = [
      new Float64Array(x.length),
      new Float64Array(x.length).fill(constant),
    ];
    for (let k = 0; 3 * k < steps.length; k++)
      columns.push(recur(x, columns[k + 1], columns[k], steps.slice(3 * k)));
    const kept = columns.slice(2);
    return {
      kind: "number",
      columns: kept,
      suffixes: kept.map((_, k) => (kept.length > 1 ? String(k + 1) : "")),
    };
  },
};

export const TRANSFORMS: ReadonlyMap<string, Transform> = new Map([
  ["scale", scale],
  ["poly", poly],
]);
