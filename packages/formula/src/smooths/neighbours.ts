// The ways in which a user may say which regions border which.
import {
  connectedComponents,
  type GeoJsonOptions,
  graphFromEdges,
  graphFromGeoJson,
  type NeighbourGraph,
} from "@partialpool/splines-and-penalties";
import { Table, type TableLike } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";

type GeoJson = Parameters<typeof graphFromGeoJson>[0];

/**
 * A graph, a GeoJSON FeatureCollection, a list of pairs, or a table whose two columns name
 * neighbours. A row of that table with an empty second cell is an island.
 */
export type Neighbours =
  NeighbourGraph | GeoJson | readonly (readonly (string | number)[])[] | TableLike;

function graphFromTable(table: Table): NeighbourGraph {
  if (table.names.length !== 2) {
    throw new RangeError(
      `A table of neighbours has two columns, a region and its neighbour, but ${table.name} has ${listLabels(table.names)}.`,
    );
  }
  const rows = Array.from({ length: table.rows }, (_, row) =>
    table.names.flatMap((name) => table.cell(name, row) ?? []).map(String),
  );
  const loop = rows.findIndex((pair) => pair.length === 2 && pair[0] === pair[1]);
  if (loop >= 0)
    throw new RangeError(`${table.locate(loop)} joins "${rows[loop][0]}" to itself. Remove it.`);
  return graphFromEdges(
    rows.filter((pair) => pair.length === 2),
    [...new Set(rows.flat())],
  );
}

/** `column` names the regions in the data, and by default in the features too. */
export function graphFrom(
  source: Neighbours,
  column: string,
  options: GeoJsonOptions,
): NeighbourGraph {
  if ("features" in source) {
    const map = source as GeoJson;
    const hasColumn = map.features[0]?.properties?.[column] !== undefined;
    const property = options.property ?? (hasColumn ? column : undefined);
    return graphFromGeoJson(map, { ...options, property });
  }
  if ("regions" in source && Array.isArray((source as NeighbourGraph).neighbours?.[0]))
    return source as NeighbourGraph;
  if (Array.isArray(source) && Array.isArray(source[0])) return graphFromEdges(source);
  return graphFromTable(Table.from(source as TableLike, "the neighbours"));
}

export function islandWarnings(graph: NeighbourGraph, observed: readonly string[]): string[] {
  const components = connectedComponents(graph).toSorted((a, b) => b.length - a.length);
  if (components.length === 1) return [];
  const seen = new Set(observed);
  const empty = components.filter((part) => !part.some((region) => seen.has(region))).flat();
  return [
    `no chain of neighbours joins ${listLabels(components.slice(1).flat())} to the rest of the map, so each part has a level of its own, without pooling. Add a neighbour to link them.`,
    ...(empty.length > 0
      ? [`no data bear on the level of ${listLabels(empty)}. Do not rely on predictions there.`]
      : []),
  ];
}
