// The symbolic phase of sparse Cholesky: everything that depends on the pattern alone.
import { type Graph, graphOf } from "./graph.js";
import { minimumDegreeOrder } from "./ordering.js";
import { findSorted, type SymmetricPattern } from "./symmetric.js";

/**
 * The structure of a factor. A supernode is a run of columns stored as one dense column-major
 * panel, whose rows are its own columns followed by the rows below them.
 */
export interface Analysis {
  /** `order[k]` is the original index of the factor's column k. */
  readonly order: Int32Array;
  /** By supernode, each with one closing entry. */
  readonly firstColumn: Int32Array;
  readonly rowStart: Int32Array;
  readonly valueStart: Int32Array;
  readonly rowIndex: Int32Array;
  /** The supernode of each column. */
  readonly owner: Int32Array;
  /** Where each entry of the pattern lies among the factor's values. */
  readonly entryPosition: Int32Array;
}

function inverted(permutation: Int32Array): Int32Array {
  const inverse = new Int32Array(permutation.length);
  for (let k = 0; k < permutation.length; k++) inverse[permutation[k]] = k;
  return inverse;
}

/** Each column's parent is its first row below the diagonal in the factor (Liu 1986). */
function eliminationTree({ size, start, neighbours }: Graph): Int32Array {
  const parent = new Int32Array(size).fill(-1);
  const ancestor = new Int32Array(size).fill(-1);
  for (let k = 0; k < size; k++) {
    for (let p = start[k]; p < start[k + 1]; p++) {
      for (let v = neighbours[p]; v >= 0 && v < k; ) {
        const above = ancestor[v];
        ancestor[v] = k;
        if (above < 0) parent[v] = k;
        v = above;
      }
    }
  }
  return parent;
}

/** Entries per column of the factor: row k holds the tree paths from k's neighbours up to k. */
function columnCounts({ size, start, neighbours }: Graph, parent: Int32Array): Int32Array {
  const counts = new Int32Array(size).fill(1);
  const visitedBy = new Int32Array(size).fill(-1);
  for (let k = 0; k < size; k++) {
    for (let p = start[k]; p < start[k + 1]; p++) {
      for (let v = neighbours[p]; v < k && visitedBy[v] !== k; v = parent[v]) {
        visitedBy[v] = k;
        counts[v]++;
      }
    }
  }
  return counts;
}

/** Each vertex's place in a postorder. Subtrees become contiguous, which lets supernodes form. */
function postorderPlaces(parent: Int32Array): Int32Array {
  const size = parent.length;
  const subtree = new Int32Array(size).fill(1);
  for (let v = 0; v < size; v++) if (parent[v] >= 0) subtree[parent[v]] += subtree[v];
  const place = new Int32Array(size);
  // The highest place still free under each vertex; the last slot serves the roots.
  const free = new Int32Array(size + 1);
  free[size] = size - 1;
  for (let v = size - 1; v >= 0; v--) {
    const above = parent[v] < 0 ? size : parent[v];
    place[v] = free[above];
    free[above] -= subtree[v];
    free[v] = place[v] - 1;
  }
  return place;
}

/**
 * Cuts the columns into supernodes, from the last column down. A column joins the supernode after
 * it if that holds its parent and few zeros need storing (Ashcraft and Grimes 1989): small panels
 * cost more in bookkeeping than in arithmetic, so they tolerate more.
 */
function partition(parent: Int32Array, counts: Int32Array): Int32Array {
  const size = parent.length;
  const cuts = [size];
  let end = size;
  let below = 0;
  let entries = 0;
  for (let j = size - 1; j >= 0; j--) {
    const width = end - j;
    const stored = width * below + (width * (width + 1)) / 2;
    const allowed = width <= 4 ? 0.5 : width <= 16 ? 0.25 : 0.05;
    // Past the smallest sizes the column itself must fit too, or a wide panel would keep
    // swallowing short columns on the strength of its own density.
    const fits = width <= 16 || 2 * counts[j] > width + below;
    const joins =
      parent[j] > j && parent[j] < end && fits && entries + counts[j] >= (1 - allowed) * stored;
    if (joins) {
      entries += counts[j];
      continue;
    }
    if (j < size - 1) cuts.push(j + 1);
    end = j + 1;
    below = counts[j] - 1;
    entries = counts[j];
  }
  if (size > 0) cuts.push(0);
  return Int32Array.from(cuts.reverse());
}

export function analyse(pattern: SymmetricPattern): Analysis {
  const { size } = pattern;
  const draftPlace = inverted(minimumDegreeOrder(graphOf(pattern)));
  const draftParent = eliminationTree(graphOf(pattern, draftPlace));
  const shuffle = postorderPlaces(draftParent);
  // A postorder renames the vertices of the tree, and changes nothing else.
  const place = new Int32Array(size);
  const parent = new Int32Array(size);
  for (let k = 0; k < size; k++) {
    place[k] = shuffle[draftPlace[k]];
    parent[shuffle[k]] = draftParent[k] < 0 ? -1 : shuffle[draftParent[k]];
  }
  const graph = graphOf(pattern, place);
  const counts = columnCounts(graph, parent);
  const firstColumn = partition(parent, counts);

  const nodes = firstColumn.length - 1;
  const owner = new Int32Array(size);
  const rowStart = new Int32Array(nodes + 1);
  const valueStart = new Int32Array(nodes + 1);
  for (let node = 0; node < nodes; node++) {
    const end = firstColumn[node + 1];
    const width = end - firstColumn[node];
    const height = width + counts[end - 1] - 1;
    owner.fill(node, firstColumn[node], end);
    rowStart[node + 1] = rowStart[node] + height;
    if (valueStart[node] + width * height >= 2 ** 29) {
      throw new RangeError(
        `The Cholesky factor of this ${size} × ${size} matrix would exceed 4 GB.`,
      );
    }
    valueStart[node + 1] = valueStart[node] + width * height;
  }

  // Row k belongs to every supernode on the tree paths from k's neighbours up to k. Going through
  // the rows in order leaves each list sorted.
  const rowIndex = new Int32Array(rowStart[nodes]);
  const filled = rowStart.slice(0, nodes);
  const visitedBy = new Int32Array(nodes).fill(-1);
  for (let k = 0; k < size; k++) {
    rowIndex[filled[owner[k]]++] = k;
    for (let p = graph.start[k]; p < graph.start[k + 1]; p++) {
      let node = owner[graph.neighbours[p]];
      while (node < owner[k] && visitedBy[node] !== k) {
        visitedBy[node] = k;
        rowIndex[filled[node]++] = k;
        node = owner[parent[firstColumn[node + 1] - 1]];
      }
    }
  }

  const entryPosition = new Int32Array(pattern.rowIndex.length);
  for (let j = 0; j < size; j++) {
    for (let p = pattern.columnStart[j]; p < pattern.columnStart[j + 1]; p++) {
      const column = Math.min(place[pattern.rowIndex[p]], place[j]);
      const row = Math.max(place[pattern.rowIndex[p]], place[j]);
      const node = owner[column];
      const height = rowStart[node + 1] - rowStart[node];
      const offset = findSorted(rowIndex, rowStart[node], rowStart[node + 1], row) - rowStart[node];
      entryPosition[p] = valueStart[node] + (column - firstColumn[node]) * height + offset;
    }
  }
  return {
    order: inverted(place),
    firstColumn,
    rowStart,
    valueStart,
    rowIndex,
    owner,
    entryPosition,
  };
}
