/** Variables bucketed by degree, for constant-time insertion and removal. */
export class DegreeQueue {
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
