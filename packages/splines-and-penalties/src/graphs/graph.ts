import type { NeighbourGraph } from "../basis.js";

/** A region's label. Numbers are read as their text. */
export type RegionLabel = string | number;

export function positionsOf(regions: readonly string[]): Map<string, number> {
  const positions = new Map<string, number>();
  for (const [k, region] of regions.entries()) {
    if (positions.has(region)) throw new RangeError(`Region "${region}" is listed twice.`);
    positions.set(region, k);
  }
  return positions;
}

/**
 * The graph with these pairs of neighbours. A pair may come in either order or in both. `regions`
 * fixes the order of the regions and may add islands; by default they come as the edges name them.
 */
export function graphFromEdges(
  edges: readonly (readonly RegionLabel[])[],
  regions?: readonly RegionLabel[],
): NeighbourGraph {
  const labels = regions?.map(String) ?? [...new Set(edges.flat().map(String))];
  const positions = positionsOf(labels);
  const neighbours = labels.map(() => new Set<number>());
  for (const [k, edge] of edges.entries()) {
    if (edge.length !== 2 || edge.some((end) => typeof end !== "string" && !Number.isFinite(end))) {
      throw new RangeError(`Edge ${k} must name two regions, got ${JSON.stringify(edge)}.`);
    }
    const [a, b] = edge.map((end) => {
      const position = positions.get(String(end));
      if (position !== undefined) return position;
      throw new RangeError(`Edge ${k} names "${end}", which is not among the regions.`);
    });
    if (a === b) throw new RangeError(`Edge ${k} joins "${labels[a]}" to itself. Remove it.`);
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  return { regions: labels, neighbours: neighbours.map((set) => [...set].sort((a, b) => a - b)) };
}

/** The groups of regions that paths join. A group of one is an island. */
export function connectedComponents({ regions, neighbours }: NeighbourGraph): string[][] {
  const seen = new Uint8Array(regions.length);
  const components: string[][] = [];
  for (let start = 0; start < regions.length; start++) {
    if (seen[start]) continue;
    // Iterating a set also visits what is added on the way.
    const members = new Set([start]);
    for (const member of members) {
      seen[member] = 1;
      for (const other of neighbours[member]) members.add(other);
    }
    components.push([...members].sort((a, b) => a - b).map((k) => regions[k]));
  }
  return components;
}

/** For graphs that callers wrote themselves. */
export function checkGraph({ regions, neighbours }: NeighbourGraph): void {
  if (regions.length === 0 || neighbours.length !== regions.length) {
    throw new RangeError("A graph needs at least one region, and a list of neighbours for each.");
  }
  positionsOf(regions);
  for (const [k, list] of neighbours.entries()) {
    const valid = list.every((other) => other !== k && neighbours[other]?.includes(k));
    if (valid && new Set(list).size === list.length) continue;
    throw new RangeError(
      `The neighbours of "${regions[k]}" must be other regions, each listed once, that list it in turn.`,
    );
  }
}
