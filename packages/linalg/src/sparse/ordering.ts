// A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff 1996).
//
// Eliminating a variable joins its neighbours into a clique. The clique is stored once, as an
// "element" with the pivot's number, so the graph never grows.
import type { Graph } from "./graph.js";

/** Variables bucketed by degree, for constant-time insertion and removal. */
class DegreeQueue {
  readonly degree: Int32Array;
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private lowest = 0;

  constructor(size: number) {
    this.degree = new Int32Array(size);
    this.head = new Int32Array(size + 1).fill(-1);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  insert(v: number, degree: number): void {
    this.degree[v] = degree;
    this.previous[v] = -1;
    this.next[v] = this.head[degree];
    if (this.next[v] >= 0) this.previous[this.next[v]] = v;
    this.head[degree] = v;
    this.lowest = Math.min(this.lowest, degree);
  }

  remove(v: number): void {
    if (this.next[v] >= 0) this.previous[this.next[v]] = this.previous[v];
    if (this.previous[v] >= 0) this.next[this.previous[v]] = this.next[v];
    else this.head[this.degree[v]] = this.next[v];
  }

  popSmallest(): number {
    while (this.head[this.lowest] < 0) this.lowest++;
    const v = this.head[this.lowest];
    this.remove(v);
    return v;
  }
}

class QuotientGraph {
  readonly order: number[] = [];
  /** Original vertices not yet ordered, the postponed dense ones aside. */
  remaining = 0;

  // A variable's list is `elementCount` elements, then variables, `listLength` entries in all.
  private readonly start: Int32Array;
  private readonly lists: Int32Array;
  private readonly elementCount: Int32Array;
  private readonly listLength: Int32Array;
  /** Vertices that a variable stands for; 0 once it is eliminated, merged or postponed. */
  private readonly weight: Int32Array;
  /** Chains of merged vertices, ordered together. */
  private readonly nextMerged: Int32Array;
  private readonly lastMerged: Int32Array;
  /** The variables of each live element, and their total weight. */
  private readonly members: (number[] | undefined)[];
  private readonly elementWeight: Int32Array;
  /** The weight of an element outside the current pivot's clique. */
  private readonly outside: Int32Array;
  /** The last pivot whose clique held this variable or met this element. */
  private readonly seenBy: Int32Array;
  private readonly mark: Int32Array;
  private markCount = 0;
  private readonly hash: Int32Array;
  private readonly hashHead: Int32Array;
  private readonly hashNext: Int32Array;
  private readonly queue: DegreeQueue;

  constructor({ size, start, neighbours }: Graph, postponed: readonly number[]) {
    const integers = (value: number): Int32Array => new Int32Array(size).fill(value);
    this.start = start;
    this.lists = neighbours.slice();
    this.elementCount = integers(0);
    this.listLength = integers(0).map((_, v) => start[v + 1] - start[v]);
    this.weight = integers(1);
    this.nextMerged = integers(-1);
    this.lastMerged = integers(0).map((_, v) => v);
    this.members = new Array(size).fill(undefined);
    this.elementWeight = integers(0);
    this.outside = integers(0);
    this.seenBy = integers(-1);
    this.mark = integers(0);
    this.hash = integers(0);
    this.hashHead = integers(-1);
    this.hashNext = integers(-1);
    this.queue = new DegreeQueue(size);
    for (const v of postponed) this.weight[v] = 0;
    for (let v = 0; v < size; v++) {
      if (this.weight[v] === 0) continue;
      let degree = 0;
      for (let p = start[v]; p < start[v + 1]; p++) degree += this.weight[neighbours[p]];
      this.queue.insert(v, degree);
      this.remaining++;
    }
  }

  eliminateNext(): void {
    const { weight, queue } = this;
    const pivot = queue.popSmallest();
    this.emit(pivot);
    const touched = this.cliqueOf(pivot);
    this.measureElements(pivot, touched);
    for (const v of touched) this.updateList(pivot, v);
    this.mergeTwins(touched);

    const clique = touched.filter((v) => weight[v] > 0);
    let total = 0;
    for (const v of clique) total += weight[v];
    for (const v of clique) {
      queue.insert(v, Math.min(queue.degree[v] + total, this.remaining) - weight[v]);
    }
    this.members[pivot] = clique;
    this.elementWeight[pivot] = total;
  }

  private emit(variable: number): void {
    for (let v = variable; v >= 0; v = this.nextMerged[v]) this.order.push(v);
    this.remaining -= this.weight[variable];
    this.weight[variable] = 0;
  }

  /** The pivot's neighbours, direct or through its elements, which the new element absorbs. */
  private cliqueOf(pivot: number): number[] {
    const clique: number[] = [];
    const add = (v: number): void => {
      if (this.weight[v] === 0 || this.seenBy[v] === pivot) return;
      this.seenBy[v] = pivot;
      this.queue.remove(v);
      clique.push(v);
    };
    for (let k = 0; k < this.listLength[pivot]; k++) {
      const entry = this.lists[this.start[pivot] + k];
      if (k >= this.elementCount[pivot]) {
        add(entry);
        continue;
      }
      for (const v of this.members[entry] ?? []) add(v);
      this.members[entry] = undefined;
    }
    return clique;
  }

  private measureElements(pivot: number, clique: readonly number[]): void {
    const { lists, outside, seenBy } = this;
    for (const v of clique) {
      for (let p = this.start[v]; p < this.start[v] + this.elementCount[v]; p++) {
        const element = lists[p];
        if (seenBy[element] !== pivot) {
          seenBy[element] = pivot;
          outside[element] = this.elementWeight[element];
        }
        outside[element] -= this.weight[v];
      }
    }
  }

  /** Drops what the new element covers from v's list, and bounds v's degree outside the clique. */
  private updateList(pivot: number, v: number): void {
    const { lists, weight, members, outside } = this;
    const from = this.start[v];
    const firstVariable = from + this.elementCount[v];
    let to = from;
    let degree = 0;
    let hash = 0;
    for (let p = from; p < firstVariable; p++) {
      const element = lists[p];
      if (outside[element] === 0) members[element] = undefined;
      if (members[element] === undefined) continue;
      degree += outside[element];
      hash += element;
      lists[to++] = element;
    }
    const elementsEnd = to;
    for (let p = firstVariable; p < from + this.listLength[v]; p++) {
      const other = lists[p];
      if (weight[other] === 0 || this.seenBy[other] === pivot) continue;
      degree += weight[other];
      hash += other;
      lists[to++] = other;
    }
    if (degree === 0) {
      this.emit(v);
      return;
    }
    // The list lost the pivot or one of its elements, so there is room for the new element.
    lists[to] = lists[elementsEnd];
    lists[elementsEnd] = pivot;
    this.elementCount[v] = elementsEnd - from + 1;
    this.listLength[v] = to - from + 1;
    this.queue.degree[v] = Math.min(this.queue.degree[v], degree);
    this.hash[v] = hash % weight.length;
    this.hashNext[v] = this.hashHead[this.hash[v]];
    this.hashHead[this.hash[v]] = v;
  }

  /** Variables with equal lists stay alike for good, so one stands for all. */
  private mergeTwins(clique: readonly number[]): void {
    const { weight, hashNext } = this;
    for (const member of clique) {
      if (weight[member] === 0) continue;
      const first = this.hashHead[this.hash[member]];
      this.hashHead[this.hash[member]] = -1;
      for (let v = first; v >= 0; v = hashNext[v]) {
        if (weight[v] === 0 || hashNext[v] < 0) continue;
        this.markCount++;
        for (let k = 0; k < this.listLength[v]; k++)
          this.mark[this.lists[this.start[v] + k]] = this.markCount;
        for (let twin = hashNext[v]; twin >= 0; twin = hashNext[twin]) {
          if (weight[twin] === 0 || !this.matchesMarked(twin, this.listLength[v])) continue;
          weight[v] += weight[twin];
          weight[twin] = 0;
          this.nextMerged[this.lastMerged[v]] = twin;
          this.lastMerged[v] = this.lastMerged[twin];
        }
      }
    }
  }

  private matchesMarked(v: number, length: number): boolean {
    if (this.listLength[v] !== length) return false;
    for (let k = 0; k < length; k++) {
      if (this.mark[this.lists[this.start[v] + k]] !== this.markCount) return false;
    }
    return true;
  }
}

/** The vertices in the order of elimination. */
export function minimumDegreeOrder(graph: Graph): Int32Array {
  // A vertex tied to most others, such as an intercept, ends up last anyway, and would make every
  // step scan its long list.
  const limit = Math.max(16, 10 * Math.sqrt(graph.size));
  const degree = (v: number): number => graph.start[v + 1] - graph.start[v];
  const dense: number[] = [];
  for (let v = 0; v < graph.size; v++) if (degree(v) > limit) dense.push(v);
  dense.sort((a, b) => degree(a) - degree(b));

  const quotient = new QuotientGraph(graph, dense);
  while (quotient.remaining > 0) quotient.eliminateNext();
  return Int32Array.from(quotient.order.concat(dense));
}
