import { describe, expect, it } from "vitest";
import {
  connectedComponents,
  evaluate,
  graphFromEdges,
  graphFromGeoJson,
  markovField,
} from "../src/index.js";

/** A rectangle whose sides are cut into `pieces` segments each. */
function ring(left, bottom, right, top, pieces = 1) {
  const corners = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
    [left, bottom],
  ];
  const points = corners
    .slice(1)
    .flatMap((to, side) =>
      Array.from({ length: pieces }, (_, k) =>
        corners[side].map((from, c) => from + ((to[c] - from) * k) / pieces),
      ),
    );
  return [...points, corners[0]];
}

const polygon = (id, ...coordinates) => ({ id, geometry: { type: "Polygon", coordinates } });
const pairs = ({ regions, neighbours }) =>
  neighbours.flatMap((list, k) => list.filter((l) => l > k).map((l) => regions[k] + regions[l]));

describe("graphFromGeoJson", () => {
  it.each([1, 37])(
    "tells borders from corners on a rotated grid, with sides in %d or more pieces",
    (pieces) => {
      const rotated = (points) =>
        points.map(([x, y]) => [0.6 * x - 0.8 * y + 0.1, 0.8 * x + 0.6 * y]);
      const features = [..."abcd"].map((id, k) =>
        polygon(id, rotated(ring(k % 2, k >> 1, (k % 2) + 1, (k >> 1) + 1, pieces + k))),
      );
      expect(pairs(graphFromGeoJson({ features }))).toEqual(["ab", "ac", "ad", "bc", "bd", "cd"]);
      expect(pairs(graphFromGeoJson({ features }, { contiguity: "rook" }))).toEqual([
        "ab",
        "ac",
        "bd",
        "cd",
      ]);
    },
  );

  it("joins bricks that share no vertex, enclaves, and the parts of a region", () => {
    const features = [
      polygon("a", ring(0, 0, 4, 4), ring(1, 1, 2, 2)),
      polygon("b", ring(1, 1, 2, 2)),
      {
        id: "c",
        geometry: { type: "MultiPolygon", coordinates: [[ring(20, 0, 21, 1)], [ring(1, 4, 5, 5)]] },
      },
      polygon("d", ring(9, 9, 10, 10)),
      polygon("d", ring(21, 0, 22, 1)),
      polygon("e", ring(4.01, 0, 5, 1)),
    ];
    const graph = graphFromGeoJson({ features }, { contiguity: "rook" });
    expect(pairs(graph)).toEqual(["ab", "ac", "cd"]);
    expect(connectedComponents(graph)).toEqual([["a", "b", "c", "d"], ["e"]]);
    expect(pairs(graphFromGeoJson({ features }, { tolerance: 0.02 }))).toContain("ae");
  });

  it("takes labels from a property, and names the properties when it finds none", () => {
    const features = [{ ...polygon(undefined, ring(0, 0, 1, 1)), properties: { fips: "01" } }];
    expect(graphFromGeoJson({ features }, { property: "fips" }).regions).toEqual(["01"]);
    expect(() => graphFromGeoJson({ features })).toThrow("it has: fips");
  });
});

it("counts an edge once, whichever way it is given", () => {
  expect(
    graphFromEdges(
      [
        [1, 2],
        ["2", "1"],
      ],
      [2, 1, 3],
    ),
  ).toEqual({ regions: ["2", "1", "3"], neighbours: [[1], [0], []] });
});

it.each([
  ['Edge 0 names "c"', () => graphFromEdges([["a", "c"]], ["a", "b"])],
  ['joins "a" to itself', () => graphFromEdges([["a", "a"]])],
  ['neighbours of "a"', () => markovField({ regions: ["a", "b"], neighbours: [[1], []] })],
  ['It has "01"', () => evaluate(markovField(graphFromEdges([["01", "02"]])), [1])],
  ["got Point", () => graphFromGeoJson({ features: [{ id: 1, geometry: { type: "Point" } }] })],
  ["not rings of finite", () => graphFromGeoJson({ features: [polygon("a", [[0, null]])] })],
])("says: %s", (message, attempt) => expect(attempt).toThrow(message));
