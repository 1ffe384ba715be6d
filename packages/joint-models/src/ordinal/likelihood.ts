// The likelihood of Kurada (2011, chapter 2): each subject gives the probability of a box.
import { addOuter, type Criterion } from "../repeated/estimation.js";
import type { Panel } from "../repeated/panel.js";
import type { Dependence } from "./dependence.js";
import { addCutSlope, isOrdered, type OrdinalMargin, predictorAt } from "./margin.js";

/** The rows of one subject, which stands for `count` that are just like it. */
export interface Pattern {
  readonly rows: readonly number[];
  readonly visits: readonly number[];
  count: number;
}

export interface OrdinalProblem {
  readonly margin: OrdinalMargin;
  /** The category of each row, from 0. */
  readonly codes: Int32Array;
  readonly patterns: readonly Pattern[];
}

/** Merges the subjects that have the same visits, covariates and any outcomes. */
export function patternsOf(
  { subjects, visit }: Pick<Panel, "subjects" | "visit">,
  { columns, offset }: OrdinalMargin,
  codes?: Int32Array,
): Pattern[] {
  const keys = [visit, codes, offset, ...columns].filter((column) => column !== undefined);
  const alike = (a: readonly number[], b: readonly number[]): boolean =>
    a.length === b.length && keys.every((key) => a.every((row, j) => key[row] === key[b[j]]));
  const patterns: Pattern[] = [];
  // A clash of hashes only leaves two subjects unmerged.
  const byHash = new Map<number, Pattern>();
  for (const rows of subjects) {
    let hash = 0;
    for (const key of keys) for (const row of rows) hash = 0.7390851 * hash + Math.sin(key[row]);
    const known = byHash.get(hash);
    if (known && alike(known.rows, rows)) known.count++;
    else {
      patterns.push({ rows, visits: rows.map((row) => visit[row]), count: 1 });
      byHash.set(hash, patterns[patterns.length - 1]);
    }
  }
  return patterns;
}

/** The log probability of one subject's categories. It overwrites `score` with the derivatives. */
export function subjectLogLik(
  margin: OrdinalMargin,
  dependence: Dependence,
  x: Float64Array,
  { rows, visits }: Pattern,
  categories: readonly number[],
  score: Float64Array,
  rough = false,
): number {
  const { link, cuts, columns } = margin;
  const first = cuts + columns.length;
  const eta = rows.map((row) => predictorAt(margin, x, row));
  const limit = (k: number, j: number): number =>
    k < 0 || k === cuts ? dependence.ends[k < 0 ? 0 : 1] : dependence.limit(link, x[k] - eta[j]);
  const box = { lower: categories.map((k, j) => limit(k - 1, j)), upper: categories.map(limit) };
  const values = dependence.names.map((_, j) => x[first + j]);
  const slopes = dependence.box(box, visits, values, rough);
  score.fill(0).set(slopes.dependence, first);
  const add = (j: number, k: number, at: number, slope: number): void => {
    if (k < 0 || k === cuts || slope === 0) return;
    addCutSlope(margin, rows[j], k, slope * dependence.limitSlope(link, x[k] - eta[j], at), score);
  };
  categories.forEach((k, j) => {
    add(j, k - 1, box.lower[j], slopes.lower[j]);
    add(j, k, box.upper[j], slopes.upper[j]);
  });
  return slopes.log;
}

export function ordinalCriterion(
  { margin, codes, patterns }: OrdinalProblem,
  dependence: Dependence,
): Criterion {
  const first = margin.cuts + margin.columns.length;
  const categories = patterns.map(({ rows }) => rows.map((row) => codes[row]));
  const own = new Float64Array(first + dependence.names.length);
  return (x, score, { rough, outer }) => {
    if (!isOrdered(x, margin.cuts) || !dependence.allows([...x.subarray(first)])) return -Infinity;
    let total = 0;
    for (let i = 0; i < patterns.length && total > -Infinity; i++) {
      const { count } = patterns[i];
      total += count * subjectLogLik(margin, dependence, x, patterns[i], categories[i], own, rough);
      for (let j = 0; j < own.length; j++) score[j] += count * own[j];
      if (outer) addOuter(outer, own, count);
    }
    return total;
  };
}
