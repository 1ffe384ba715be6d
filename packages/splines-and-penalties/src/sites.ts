// Points in space. A set of sites is one array of coordinates for each covariate.
import { checkEnoughDistinct, checkWhole, coordinatesOf, type Points } from "./input.js";
import { distinctValues } from "./knots.js";

export type Sites = readonly ArrayLike<number>[];

/** Sites that `spaceFillingKnots` chooses among, unless the knots are many. */
const CANDIDATES = 5000;
const MAX_SWEEPS = 30;

function pick(sites: Sites, rows: ArrayLike<number>): Float64Array[] {
  return sites.map((x) => Float64Array.from(rows, (i) => x[i]));
}

/** Each site once, in lexical order, so that nothing built on them depends on the order of rows. */
export function distinctSites(sites: Sites): Float64Array[] {
  if (sites.length === 1) return [distinctValues(sites[0])];
  const compare = (i: number, j: number): number => {
    for (const x of sites) if (x[i] !== x[j]) return x[i] - x[j];
    return 0;
  };
  const order = Array.from({ length: sites[0].length }, (_, i) => i).sort(compare);
  return pick(
    sites,
    order.filter((i, k) => k === 0 || compare(i, order[k - 1]) !== 0),
  );
}

/**
 * At most `count` of the sorted sites, one from each run of equal length. Its place within the run
 * follows the golden ratio, because a fixed stride would pick whole lines of a grid.
 */
export function thinned(sites: Float64Array[], count: number): Float64Array[] {
  const n = sites[0].length;
  if (n <= count) return sites;
  const rows = Array.from({ length: count }, (_, k) => {
    const [from, to] = [Math.floor((k * n) / count), Math.floor(((k + 1) * n) / count)];
    return k === count - 1
      ? n - 1
      : from + Math.floor((to - from) * ((k * 0.6180339887498949) % 1));
  });
  return pick(sites, rows);
}

/** Writes the squared distances from site j of `origins` to the sites of `targets` from `from` on. */
export function squaredDistances(
  origins: Sites,
  j: number,
  targets: readonly Float64Array[],
  from: number,
  out: Float64Array,
): Float64Array {
  if (targets.length === 2) {
    // Maps are the common case, and one pass is twice as quick.
    const [x, y] = targets;
    const [x0, y0] = [origins[0][j], origins[1][j]];
    for (let i = 0; i < out.length; i++) {
      const across = x[from + i] - x0;
      const up = y[from + i] - y0;
      out[i] = across * across + up * up;
    }
    return out;
  }
  out.fill(0);
  for (let c = 0; c < targets.length; c++) {
    const x = targets[c];
    const origin = origins[c][j];
    for (let i = 0; i < out.length; i++) {
      const gap = x[from + i] - origin;
      out[i] += gap * gap;
    }
  }
  return out;
}

function squaredRadii(sites: readonly Float64Array[]): Float64Array {
  const n = sites[0].length;
  const centroid = sites.map((x) => [x.reduce((sum, value) => sum + value, 0) / n]);
  return squaredDistances(centroid, 0, sites, 0, new Float64Array(n));
}

/** The largest distance between two sites. Pairs too near the centroid to beat it are not measured. */
export function diameter(sites: readonly Float64Array[]): number {
  const radii = squaredRadii(sites).map(Math.sqrt);
  const order = Array.from(radii.keys()).sort((i, j) => radii[j] - radii[i]);
  let largest = 0;
  for (let a = 1; a < order.length; a++) {
    for (let b = 0; b < a && radii[order[a]] + radii[order[b]] > largest; b++) {
      let sum = 0;
      for (const x of sites) sum += (x[order[a]] - x[order[b]]) ** 2;
      largest = Math.max(largest, Math.sqrt(sum));
    }
  }
  return largest;
}

/** Assigns every site to its nearest knot so far. */
class Cover {
  readonly nearest: Int32Array;
  readonly gaps: Float64Array;
  private readonly work: Float64Array;

  constructor(private readonly sites: readonly Float64Array[]) {
    const n = sites[0].length;
    this.nearest = new Int32Array(n);
    this.gaps = new Float64Array(n).fill(Infinity);
    this.work = new Float64Array(n);
  }

  add(site: number, label: number): void {
    const { gaps, nearest } = this;
    const distances = squaredDistances(this.sites, site, this.sites, 0, this.work);
    for (let i = 0; i < gaps.length; i++) {
      if (distances[i] >= gaps[i]) continue;
      gaps[i] = distances[i];
      nearest[i] = label;
    }
  }
}

function indexOfExtreme(values: Float64Array, sign: 1 | -1): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (sign * values[i] > sign * values[best]) best = i;
  return best;
}

/** Moves each knot to the most central of the sites that it serves. */
function recentred(sites: readonly Float64Array[], knots: readonly number[]): number[] {
  const cover = new Cover(sites);
  for (const [label, site] of knots.entries()) cover.add(site, label);
  const cells = knots.map((): number[] => []);
  for (const [i, label] of cover.nearest.entries()) cells[label].push(i);
  return cells.map((cell) => cell[indexOfExtreme(squaredRadii(pick(sites, cell)), -1)]);
}

/**
 * `count` of the distinct points, spread over the region that they cover: farthest points first
 * (Gonzalez 1985), then drawn in from the edges by Lloyd's (1982) iteration. Uses no random numbers.
 */
export function spaceFillingKnots(points: Points, count: number): number[][] {
  checkWhole("The number of knots", count, 1);
  const sites = thinned(distinctSites(coordinatesOf(points)), Math.max(CANDIDATES, 10 * count));
  checkEnoughDistinct(count, count, sites[0].length);
  const cover = new Cover(sites);
  let knots = [indexOfExtreme(squaredRadii(sites), -1)];
  while (knots.length < count) {
    cover.add(knots[knots.length - 1], knots.length - 1);
    knots.push(indexOfExtreme(cover.gaps, 1));
  }
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const moved = recentred(sites, knots);
    if (moved.every((site, k) => site === knots[k])) break;
    knots = moved;
  }
  return pick(
    sites,
    knots.sort((i, j) => i - j),
  ).map((x) => Array.from(x));
}
