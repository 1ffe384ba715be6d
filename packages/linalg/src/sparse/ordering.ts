// A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff 1996).
//
// Eliminating a variable joins its neighbours into a clique. The clique is stored once, as an
// "element" with the pivot's number, so the graph never grows.
import { DegreeQueue } from "./degree-queue.js";
import type { Graph } from "./graph.js";

class QuotientGraph {
  readonly order: Int32Array;
  private ordered = 0;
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
  /** The variables of all elements, one element after another. */
  private members: Int32Array;
  private membersUsed = 0;
  private readonly memberStart: Int32Array;
  /** An element's variables, or 0 once it is absorbed, and their total weight. */
  private readonly memberCount: Int32Array;
  private readonly elementWeight: Int32Array;
  /** The weight of an element outside the current pivot's clique. */
  private readonly outside: Int32Array;
  /** The last pivot whose clique held this variable or met this element. */
  private readonly seenBy: Int32Array;
  private readonly mark: Int32Array;
  private markCount = 0;
  /** The current pivot's neighbours, and by their place among them, the hash of each one's list. */
  private readonly clique: Int32Array;
  private cliqueSize = 0;
  private readonly hash: Int32Array;
  private readonly hashHead: Int32Array;
  private readonly hashNext: Int32Array;
  private readonly queue: DegreeQueue;

  constructor({ size, start, neighbours }: Graph, postponed: readonly number[]) {
    const integers = (value: number): Int32Array => new Int32Array(size).fill(value);
    this.order = integers(0);
    this.order.set(postponed, size - postponed.length);
    this.start = start;
    this.lists = neighbours.slice();
    this.elementCount = integers(0);
    this.listLength = integers(0);
    this.weight = integers(1);
    this.nextMerged = integers(-1);
    this.lastMerged = integers(0);
    this.members = new Int32Array(neighbours.length);
    this.memberStart = integers(0);
    this.memberCount = integers(0);
    this.clique = integers(0);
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
      this.listLength[v] = start[v + 1] - start[v];
      this.lastMerged[v] = v;
      if (this.weight[v] === 0) continue;
      let degree = 0;
      for (let p = start[v]; p < start[v + 1]; p++) degree += this.weight[neighbours[p]];
      this.queue.insert(v, degree);
      this.remaining++;
    }
  }

  eliminateNext(): void {
    const pivot = this.queue.popSmallest();
    this.emit(pivot);
    this.gatherClique(pivot);
    this.measureElements(pivot);
    for (let k = 0; k < this.cliqueSize; k++) this.updateList(pivot, k);
    this.mergeTwins();
    this.storeElement(pivot);
  }

  /** Keeps what is left of the clique as the pivot's element, and queues its variables again. */
  private storeElement(pivot: number): void {
    const { weight, queue, clique, cliqueSize, membersUsed: from } = this;
    if (from + cliqueSize > this.members.length) {
      const larger = new Int32Array(2 * (from + cliqueSize));
      larger.set(this.members);
      this.members = larger;
    }
    const { members } = this;
    let to = from;
    let total = 0;
    for (let k = 0; k < cliqueSize; k++) {
      total += weight[clique[k]];
      if (weight[clique[k]] > 0) members[to++] = clique[k];
    }
    for (let p = from; p < to; p++) {
      const v = members[p];
      queue.insert(v, Math.min(queue.degree[v] + total, this.remaining) - weight[v]);
    }
    this.membersUsed = to;
    this.memberStart[pivot] = from;
    this.memberCount[pivot] = to - from;
    this.elementWeight[pivot] = total;
  }

  private emit(variable: number): void {
    for (let v = variable; v >= 0; v = this.nextMerged[v]) this.order[this.ordered++] = v;
    this.remaining -= this.weight[variable];
    this.weight[variable] = 0;
  }

  /** The pivot's neighbours, direct or through its elements, which the new element absorbs. */
  private gatherClique(pivot: number): void {
    this.cliqueSize = 0;
    for (let k = 0; k < this.listLength[pivot]; k++) {
      const entry = this.lists[this.start[pivot] + k];
      if (k >= this.elementCount[pivot]) {
        this.addToClique(pivot, entry);
        continue;
      }
      const from = this.memberStart[entry];
      const to = from + this.memberCount[entry];
      for (let p = from; p < to; p++) this.addToClique(pivot, this.members[p]);
      this.memberCount[entry] = 0;
    }
  }

  private addToClique(pivot: number, v: number): void {
    if (this.weight[v] === 0 || this.seenBy[v] === pivot) return;
    this.seenBy[v] = pivot;
    this.queue.remove(v);
    this.clique[this.cliqueSize++] = v;
  }

  private measureElements(pivot: number): void {
    const { lists, outside, seenBy, clique, cliqueSize } = this;
    for (let k = 0; k < cliqueSize; k++) {
      const v = clique[k];
      const end = this.start[v] + this.elementCount[v];
      for (let p = this.start[v]; p < end; p++) {
        const element = lists[p];
        if (seenBy[element] !== pivot) {
          seenBy[element] = pivot;
          outside[element] = this.elementWeight[element];
        }
        outside[element] -= this.weight[v];
      }
    }
  }

  /** Drops what the new element covers from a member's list, and bounds its degree outside it. */
  private updateList(pivot: number, place: number): void {
    const { lists, weight, memberCount, outside } = this;
    const v = this.clique[place];
    const from = this.start[v];
    const firstVariable = from + this.elementCount[v];
    let to = from;
    let degree = 0;
    let hash = 0;
    for (let p = from; p < firstVariable; p++) {
      const element = lists[p];
      if (outside[element] === 0) memberCount[element] = 0;
      if (memberCount[element] === 0) continue;
      degree += outside[element];
      hash = (hash + element) | 0;
      lists[to++] = element;
    }
    const elementsEnd = to;
    for (let p = firstVariable; p < from + this.listLength[v]; p++) {
      const other = lists[p];
      if (weight[other] === 0 || this.seenBy[other] === pivot) continue;
      degree += weight[other];
      hash = (hash + other) | 0;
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
    // As many buckets as the clique has members, so that the table stays in the processor's cache.
    const bucket = (hash & 0x7fffffff) % this.cliqueSize;
    this.hash[place] = hash;
    this.hashNext[place] = this.hashHead[bucket];
    this.hashHead[bucket] = place;
  }

  /** Variables with equal lists stay alike for good, so one stands for all. */
  private mergeTwins(): void {
    const { weight, hash, hashHead, hashNext, clique } = this;
    for (let bucket = 0; bucket < this.cliqueSize; bucket++) {
      for (let place = hashHead[bucket]; place >= 0; place = hashNext[place]) {
        const v = clique[place];
        if (weight[v] === 0) continue;
        let marked = false;
        for (let other = hashNext[place]; other >= 0; other = hashNext[other]) {
          const twin = clique[other];
          if (hash[other] !== hash[place] || weight[twin] === 0) continue;
          if (!marked) this.markList(v);
          marked = true;
          if (!this.matchesMarked(twin, this.listLength[v])) continue;
          weight[v] += weight[twin];
          weight[twin] = 0;
          this.nextMerged[this.lastMerged[v]] = twin;
          this.lastMerged[v] = this.lastMerged[twin];
        }
      }
      hashHead[bucket] = -1;
    }
  }

  private markList(v: number): void {
    this.markCount++;
    for (let k = 0; k < this.listLength[v]; k++)
      this.mark[this.lists[this.start[v] + k]] = this.markCount;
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
  return quotient.order;
}
