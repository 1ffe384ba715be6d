import { type RowArrays, rowArrays } from "@partialpool/distributions";
import { columnOf, dot, multiplyVector } from "@partialpool/linalg";
import type { Coding } from "@partialpool/tables";
import { pick } from "@partialpool/tables/internal";
import { codingOfLoading, type Loading, type Rows } from "../model/rows.js";
import { crossWithin } from "./crossing.js";
import { CUBIC } from "./outer-products.js";

/**
 * Loadings of one predictor that take few values jointly, such as age, education and their
 * interaction. They are summed once per joint value, and the rows then need a single look-up.
 */
interface Bundle {
  readonly predictor: number;
  readonly index: Int32Array;
  /** Here each loading's `index` maps joint values, not rows, to its distinct rows. */
  readonly loadings: readonly Loading[];
  readonly joint: Float64Array;
}

/** A bundle pays if it has this many rows for each joint value. */
const ROWS_PER_VALUE = 6;

function bundle({ count, loadings }: Rows): Bundle[] {
  const drafts: { members: Loading[]; coding: Coding; firstRow?: Int32Array }[] = [];
  for (const loading of loadings.toSorted((a, b) => a.start.length - b.start.length)) {
    const own = codingOfLoading(loading);
    const [best] = drafts
      .filter(({ members }) => members[0].predictor === loading.predictor)
      .flatMap((draft) => {
        const crossing = crossWithin(draft.coding, own, count / ROWS_PER_VALUE);
        return crossing ? { draft, crossing } : [];
      })
      .sort((a, b) => a.crossing.count - b.crossing.count);
    if (best) {
      best.draft.members.push(loading);
      best.draft.coding = best.crossing;
      best.draft.firstRow = best.crossing.firstRow;
    } else {
      drafts.push({ members: [loading], coding: own });
    }
  }
  return drafts.map(({ members, coding, firstRow }) => ({
    predictor: members[0].predictor,
    index: coding.codes,
    loadings: members.map((loading) => ({
      ...loading,
      index: firstRow ? pick(loading.index, firstRow) : loading.start.map((_, d) => d),
    })),
    joint: new Float64Array(coding.count),
  }));
}

function localCoefficients({ map, first }: Loading, beta: Float64Array): Float64Array {
  return map ? multiplyVector(map, beta.subarray(first, first + map.columns)) : beta;
}

function addProducts(
  { width, start, values, index }: Loading,
  beta: Float64Array,
  joint: Float64Array,
): void {
  if (width === 1) {
    for (let v = 0; v < joint.length; v++) joint[v] += values[index[v]] * beta[start[index[v]]];
    return;
  }
  if (width === CUBIC) {
    for (let v = 0; v < joint.length; v++) {
      const p = CUBIC * index[v];
      const j = start[index[v]];
      joint[v] +=
        values[p] * beta[j] +
        values[p + 1] * beta[j + 1] +
        (values[p + 2] * beta[j + 2] + values[p + 3] * beta[j + 3]);
    }
    return;
  }
  for (let v = 0; v < joint.length; v++) {
    const p = index[v] * width;
    const j = start[index[v]];
    let sum = 0;
    for (let k = 0; k < width; k++) sum += values[p + k] * beta[j + k];
    joint[v] += sum;
  }
}

function addTransposedProducts(
  { width, start, values, index }: Loading,
  joint: Float64Array,
  out: Float64Array,
): void {
  if (width === CUBIC) {
    for (let v = 0; v < joint.length; v++) {
      const p = CUBIC * index[v];
      const j = start[index[v]];
      const weight = joint[v];
      out[j] += values[p] * weight;
      out[j + 1] += values[p + 1] * weight;
      out[j + 2] += values[p + 2] * weight;
      out[j + 3] += values[p + 3] * weight;
    }
    return;
  }
  for (let v = 0; v < joint.length; v++) {
    const p = index[v] * width;
    const j = start[index[v]];
    const weight = joint[v];
    for (let k = 0; k < width; k++) out[j + k] += values[p + k] * weight;
  }
}

function gather({ joint, index }: Bundle, eta: Float64Array): void {
  for (let i = 0; i < eta.length; i++) eta[i] += joint[index[i]];
}

/** Most predictors are two bundles and no offset, which one pass over the rows can sum. */
function gatherTwo(one: Bundle, other: Bundle, eta: Float64Array): void {
  const { joint: a, index: inA } = one;
  const { joint: b, index: inB } = other;
  let i = 0;
  // Four rows at a time are a third quicker in V8.
  for (const last = eta.length - 4; i <= last; i += 4) {
    const first = a[inA[i]] + b[inB[i]];
    const second = a[inA[i + 1]] + b[inB[i + 1]];
    const third = a[inA[i + 2]] + b[inB[i + 2]];
    const fourth = a[inA[i + 3]] + b[inB[i + 3]];
    eta[i] = first;
    eta[i + 1] = second;
    eta[i + 2] = third;
    eta[i + 3] = fourth;
  }
  for (; i < eta.length; i++) eta[i] = a[inA[i]] + b[inB[i]];
}

function scatter(rows: Float64Array, index: Int32Array, joint: Float64Array): void {
  for (let i = 0; i < rows.length; i++) joint[index[i]] += rows[i];
}

/** The map from coefficients to predictors, η = offset + Z β, and its transpose. */
export class Predictors {
  private readonly bundles: readonly Bundle[];
  private readonly byPredictor: readonly (readonly Bundle[])[];
  private readonly eta: RowArrays;

  /** The smooths that are scaled by group: η gains α f. */
  private readonly products: readonly { predictor: number; alpha: Predictors; f: Predictors }[];

  constructor(private readonly rows: Rows) {
    const { loadings } = rows;
    const factorsOf = ({ first }: Loading): Loading[] =>
      loadings.filter(({ times }) => times === first);
    const scaled = loadings.filter((f) => factorsOf(f).length > 0);
    const factors = scaled.flatMap(factorsOf);
    this.products = scaled.map((f) => ({
      predictor: f.predictor,
      alpha: sumOf(factorsOf(f)),
      f: sumOf([f]),
    }));
    this.bundles = bundle({
      ...rows,
      loadings: loadings.filter((loading) => !factors.includes(loading)),
    });
    this.byPredictor = rows.offsets.map((_, k) =>
      this.bundles.filter(({ predictor }) => predictor === k),
    );
    this.eta = rowArrays(rows.offsets.length, rows.count);
  }

  /** The result is overwritten by the next call. */
  at(beta: Float64Array): RowArrays {
    for (const { loadings, joint } of this.bundles) {
      joint.fill(0);
      for (const loading of loadings) addProducts(loading, localCoefficients(loading, beta), joint);
    }
    for (let k = 0; k < this.eta.length; k++) {
      const [offset, own, eta] = [this.rows.offsets[k], this.byPredictor[k], this.eta[k]];
      const fused = !offset && own.length > 1;
      if (fused) gatherTwo(own[0], own[1], eta);
      else if (offset) eta.set(offset);
      else eta.fill(0);
      for (let b = fused ? 2 : 0; b < own.length; b++) gather(own[b], eta);
    }
    for (const { predictor, alpha, f } of this.products) {
      const [[factors], [values], eta] = [alpha.at(beta), f.at(beta), this.eta[predictor]];
      for (let i = 0; i < eta.length; i++) eta[i] += factors[i] * values[i];
    }
    return this.eta;
  }

  /** Writes Σₖ Zₖᵀ `weights[k]` to `out`. Products of terms are left out. */
  transposed(weights: RowArrays, out: Float64Array): Float64Array {
    out.fill(0);
    for (const { predictor, index, loadings, joint } of this.bundles) {
      scatter(weights[predictor], index, joint.fill(0));
      for (const loading of loadings) {
        const { map, first } = loading;
        const local = map ? new Float64Array(map.rows) : out;
        addTransposedProducts(loading, joint, local);
        for (let j = 0; map && j < map.columns; j++) out[first + j] += dot(columnOf(map, j), local);
      }
    }
    return out;
  }
}

/** Loadings as the only terms of one predictor, whose coefficients are numbered from `origin`. */
export function rowsOf(loadings: readonly Loading[], origin = 0): Rows {
  const moved = loadings.map(({ times: _, start, first, ...rest }) => ({
    ...rest,
    predictor: 0,
    first: first - origin,
    start: rest.map ? start : start.map((j) => j - origin),
  }));
  return { count: loadings[0].index.length, loadings: moved, offsets: [undefined] };
}

export function sumOf(loadings: readonly Loading[], origin = 0): Predictors {
  return new Predictors(rowsOf(loadings, origin));
}
