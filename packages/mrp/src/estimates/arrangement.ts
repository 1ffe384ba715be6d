// The populated cells, sorted into runs that lie in one subgroup of every grouping, so that one pass
// over the cells serves all the groupings.
import { type Coding, groupBy, sumBy, type Table } from "@partialpool/tables";
import { crossCodes, pick } from "@partialpool/tables/internal";
import { type Subgroup, subgroupOf } from "../subgroups.js";

export interface CountedSubgroup {
  readonly by: Subgroup;
  readonly population: number;
}

export class Arrangement {
  readonly cells: Table;
  readonly counts: Float64Array;
  /** Those of the first grouping, then those of the second, and so on. */
  readonly subgroups: readonly CountedSubgroup[];
  /** Where each run ends, and for each grouping the subgroup that it belongs to. */
  private readonly ends: Int32Array;
  private readonly subgroupsOfRuns: readonly Int32Array[];

  constructor(population: Table, counts: Float64Array, groupings: readonly (readonly string[])[]) {
    const grouped = groupings.map((columns) => groupBy(population, columns));
    const finest = crossCodes(grouped, population.rows);
    const order = finest.codes
      .map((_, row) => row)
      .filter((row) => counts[row] > 0)
      .sort((a, b) => finest.codes[a] - finest.codes[b] || a - b);
    this.ends = order
      .map((_, k) => k + 1)
      .filter((end) => finest.codes[order[end]] !== finest.codes[order[end - 1]]);
    const subgroups: CountedSubgroup[] = [];
    this.subgroupsOfRuns = grouped.map((groups, k) => {
      const first = subgroups.length;
      sumBy(groups, counts).forEach((total, g) => {
        subgroups.push({ by: subgroupOf(groupings[k], groups.labels[g]), population: total });
      });
      return this.ends.map((end) => first + groups.codes[order[end - 1]]);
    });
    this.subgroups = subgroups;
    this.cells = population.take(order);
    this.counts = pick(counts, order);
  }

  /** Writes each subgroup's mean of the cells' `values` to `out`: NaN if nobody lives there. */
  average(
    values: Float64Array,
    out: Float64Array = new Float64Array(this.subgroups.length),
  ): Float64Array {
    const { counts, ends, subgroupsOfRuns, subgroups } = this;
    out.fill(0);
    for (let run = 0, cell = 0; run < ends.length; run++) {
      let total = 0;
      for (const end = ends[run]; cell < end; cell++) total += counts[cell] * values[cell];
      for (let k = 0; k < subgroupsOfRuns.length; k++) out[subgroupsOfRuns[k][run]] += total;
    }
    for (let g = 0; g < subgroups.length; g++) out[g] /= subgroups[g].population;
    return out;
  }

  /** The run of each cell. */
  runs(): Coding {
    const codes = new Int32Array(this.counts.length);
    for (const [run, end] of this.ends.entries()) codes.fill(run, this.ends[run - 1] ?? 0, end);
    return { codes, count: this.ends.length };
  }

  /** For each subgroup, its cells and their shares of it. */
  members(): { cells: Int32Array; shares: Float64Array }[] {
    const lists = this.subgroups.map((): number[] => []);
    for (const ofRuns of this.subgroupsOfRuns)
      for (let run = 0, cell = 0; run < ofRuns.length; run++)
        while (cell < this.ends[run]) lists[ofRuns[run]].push(cell++);
    return lists.map((list, g) => ({
      cells: Int32Array.from(list),
      shares: pick(this.counts, list).map((count) => count / this.subgroups[g].population),
    }));
  }
}
