import { sparseSymmetric } from "@partialpool/linalg";
import type { MarkovFieldBasis, NeighbourGraph, Penalty } from "../basis.js";
import { type CompactDesign, emptyDesign } from "../compact.js";
import { checkGraph, connectedComponents, positionsOf } from "../graphs/graph.js";
import type { Covariate } from "../input.js";

/**
 * An intrinsic Markov random field (Besag, York and Mollié 1991): one coefficient for each region,
 * with or without data, and a penalty on the squared differences between neighbours. The level of
 * each connected component, and so of each island, is unpenalised.
 */
export function markovField(graph: NeighbourGraph): MarkovFieldBasis {
  checkGraph(graph);
  return {
    kind: "markov-field",
    size: graph.regions.length,
    covariates: 1,
    unpenalised: connectedComponents(graph).length,
    graph,
    outside: "error",
  };
}

export function markovFieldDesign(
  { size, graph }: MarkovFieldBasis,
  labels: Covariate,
): CompactDesign {
  const positions = positionsOf(graph.regions);
  const design = emptyDesign(labels.length, size, 1);
  design.values.fill(1);
  for (let i = 0; i < labels.length; i++) {
    const position = positions.get(String(labels[i]));
    if (position === undefined) {
      const unpadded = (label: string): string => label.trim().replace(/^0+/, "");
      const similar = graph.regions.find(
        (region) => unpadded(region) === unpadded(String(labels[i])),
      );
      const advice = similar
        ? `It has "${similar}", which differs only by padding.`
        : "Add it to the graph.";
      throw new RangeError(
        `Row ${i} is in region "${labels[i]}", which the graph lacks. ${advice}`,
      );
    }
    design.first[i] = position;
  }
  return design;
}

export function markovFieldPenalty({ size, graph, unpenalised }: MarkovFieldBasis): Penalty {
  const [rows, columns, values]: number[][] = [[], [], []];
  for (const [j, neighbours] of graph.neighbours.entries()) {
    for (const i of [j, ...neighbours.filter((other) => other > j)]) {
      rows.push(i);
      columns.push(j);
      values.push(i === j ? neighbours.length : -1);
    }
  }
  return { matrix: sparseSymmetric(size, { rows, columns, values }), rank: size - unpenalised };
}
