import { columnOf, multiplyVector, toDense, toRows } from "@partialpool/linalg";
import { InputError, Table } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { evaluateDesign, learnDesign, mrf, parseFormula } from "../src/index.js";
import { designColumns, expandTerms, smoothColumns } from "../src/internal.js";

const sequence = (length, value) => Array.from({ length }, (_, i) => value(i));
const data = {
  x: sequence(60, (i) => 1 + ((i * 0.618034) % 1)),
  z: sequence(60, (i) => (i * 0.414214) % 1),
  five: sequence(60, (i) => i % 5),
  two: sequence(60, (i) => i % 2),
  region: sequence(60, (i) => "abcd"[i % 4]),
};
const chain = [..."abc"].map((region, k) => [region, "bcd"[k]]);
const right = (formula) => parseFormula(`~ ${formula}`).right;
const learn = (formula, rows = data, kinds = [mrf({ neighbours: chain })]) =>
  learnDesign(right(formula), Table.from(rows), kinds);

/** The last term's own columns, row by row. */
function rowsOf(design, rows) {
  const { width, start, values, index, map } = evaluateDesign(design, Table.from(rows)).blocks.at(
    -1,
  );
  return Array.from(index, (d) =>
    sequence(map.columns, (j) =>
      sequence(width, (k) => values[d * width + k] * columnOf(map, j)[start[d] + k]).reduce(
        (a, b) => a + b,
      ),
    ),
  );
}

describe.each([
  ...["tp", "cr", "cc", "ps", "cp", "bs", "os", "gp", "bernstein"].map(
    (bs) => `s(x, bs = "${bs}")`,
  ),
  "s(scale(log(x)))",
  "s(x, z, k = 12)",
  "s(x, bins = 20)",
  's(x, bs = "os", knots = c(1.2, 1.5), m = c(2, 1), range = c(0, 3))',
  "s(x, k = 12, adaptive = 2)",
  "te(x, z)",
  'te(x, z, bs = c("cp", "ps"), k = 6)',
  'te(z, x, bs = c("ps", "cp"), range = list(NA, c(1, 2)))',
  'te(region, x, bs = c("mrf", "cr"))',
  "te(x, z, five, d = c(2, 1), k = c(8, 3))",
  "kriging(x, z, k = 10)",
  "mrf(region)",
  's(region, bs = "mrf")',
])("%s", (formula) => {
  const design = learn(formula);
  const term = design.terms.at(-1);
  const rows = rowsOf(design, data);

  it("sums to zero over the training rows", () => {
    for (let j = 0; j < term.tileSize; j++) {
      const column = rows.map((row) => row[j]);
      const size = Math.max(...column.map(Math.abs));
      expect(Math.abs(column.reduce((a, b) => a + b))).toBeLessThan(1e-9 * size);
    }
  });

  it("gives a row the same values alone, from a copy, without the kinds that made it", () => {
    const [alone] = rowsOf(structuredClone(design), Table.from(data).take([17]));
    for (const [j, value] of alone.entries()) expect(value).toBeCloseTo(rows[17][j], 10);
  });

  it("penalises all but its unpooled columns", () => {
    const touched = term.penalties.flatMap(
      ({ coefficients, matrix }) =>
        coefficients ??
        toRows(toDense(matrix)).flatMap((row, j) => (row.some((v) => v !== 0) ? j : [])),
    );
    expect([...new Set(touched)].sort((a, b) => a - b)).toEqual(
      sequence(term.tileSize - term.unpooled, (j) => term.unpooled + j),
    );
  });
});

it("measures τ in the units of the integrated squared derivative", () => {
  const term = learn('s(x, bs = "os", k = 9)').terms[1];
  const [lower, upper] = term.basis.range;
  const step = (upper - lower) / 6000;
  const u = Float64Array.from({ length: 8 }, (_, j) => Math.cos(j));
  const bends = multiplyVector(
    smoothColumns(
      term,
      sequence(6000, (i) => lower + (i + 0.5) * step),
      2,
    ),
    u,
  );
  const squares = (values) => values.reduce((sum, value) => sum + value * value, 0);
  expect(squares(bends) * step).toBeCloseTo(squares(u.subarray(1)), 4);
});

it("reports as its spread the size of the penalised part", () => {
  const design = learn('s(x, bs = "ps")');
  const squares = rowsOf(design, data).flatMap((row) => row.slice(1).map((value) => value ** 2));
  expect(design.terms[1].penalties[0].spread ** 2).toBeCloseTo(
    squares.reduce((a, b) => a + b) / 60,
    9,
  );
});

it("keeps B-splines at four values for each distinct row, or each bin", () => {
  const many = {
    x: sequence(9000, (i) => (i * 0.6180339887) % 1),
    five: sequence(9000, (i) => i % 5),
  };
  const lengths = ["x", "five", "x, bins = 50"].map((covariate) => {
    const design = learn(`s(${covariate}, bs = "ps")`, many);
    return evaluateDesign(design, Table.from(many)).blocks[1].values.length;
  });
  expect(lengths).toEqual([4 * 9000, 4 * 5, 4 * 50]);
});

it("moves values to the centres of their bins, and leaves those outside the range", () => {
  const design = learn('s(x, bs = "ps", k = 5, bins = 5)', { x: sequence(11, (i) => i) });
  const expected = toRows(smoothColumns(design.terms[1], [1, 3, 9, 12]));
  rowsOf(design, { x: [0, 3.9, 10, 12] }).forEach((row, i) => {
    for (const [j, value] of row.entries()) expect(value).toBeCloseTo(expected[i][j], 12);
  });
});

it("makes a curve for each level of a factor, and refuses a new level", () => {
  const design = learn("s(x, by = region)");
  expect(design.terms.slice(1).map(({ label }) => label)).toEqual(
    [..."abcd"].map((level) => `s(x):region${level}`),
  );
  expect(rowsOf(design, data).map((row) => row.some((value) => value !== 0))).toEqual(
    data.region.map((level) => level === "d"),
  );
  expect(() => rowsOf(design, { x: [1], region: ["e"] })).toThrow(
    /region has "e".*fitted rows lack/,
  );
});

it.each([
  ["s(five)", /In s\(five\): five has only 5 distinct values, so k was lowered from 10/],
  ["z + s(x, by = z)", /Left out 1 of the 2 unpooled column\(s\) of s\(x\):z/],
  ["poly(x, 2) + s(x, m = 3)", /Left out 2 of the 2/],
])("warns of what it changed in %s", (formula, message) => {
  expect(learn(formula).terms.at(-1).warnings.join()).toMatch(message);
});

it("finds aliasing in a large table, and is not misled by a sample of it", () => {
  const rows = { x: sequence(5000, Math.sqrt), w: sequence(5000, (i) => Math.sqrt(i) + (i === 1)) };
  expect(learn('x + s(x, bs = "ps")', rows).terms[1].unpooled).toBe(0);
  expect(learn('w + s(x, bs = "ps")', rows).terms[1].unpooled).toBe(1);
});

it.each([
  ["s(two)", /In s\(two\): two has 2 distinct value\(s\)/],
  ['s(region, bs = "re")', /group term: \(1 \| region\)/],
  ["s(region)", /region is text/],
  ['s(x, bs = "ad")', /no basis "ad". Choose from "tp"/],
  ["s(x, bs = cr)", /cr must be a number, a quoted label/],
  ["s(x, 10)", /give settings by name/],
  ["s(x, df = 4)", /no argument df/],
  ["s(x, k = 2)", /In s\(x, k = 2\): k must be a whole number of at least 3/],
  ['s(x, z, bs = "ps")', /use te\(\)/],
  ['s(x, bs = "cr", m = 2)', /no use for m/],
  ['s(x, bs = "ps", range = c(0, 1))', /Widen range/],
  ['s(x, bs = "tp", adaptive = TRUE)', /Adaptive smoothing needs bs/],
  ["te(x, z, k = c(4, 5, 6))", /one for each of the margins/],
  ["mrf(five)", /In mrf\(five\): five has "0".*which the map lacks/],
  ["s(x):z", /cannot be part of an interaction/],
])("refuses %s", (formula, message) => {
  expect(() => learn(formula)).toThrow(InputError);
  expect(() => learn(formula)).toThrow(message);
});

describe("maps", () => {
  const square = (region, x) => ({
    properties: { region },
    geometry: {
      type: "Polygon",
      coordinates: [[0, 1, 1, 0].map((dx, k) => [x + dx, Number(k > 1)])],
    },
  });
  const graphOf = (neighbours) =>
    learn("mrf(region)", data, [mrf({ neighbours })]).terms[1].basis.graph;

  it("reads pairs, a table, GeoJSON and a graph alike", () => {
    const graph = { regions: [..."abcd"], neighbours: [[1], [0, 2], [1, 3], [2]] };
    const table = { from: [..."abc"], to: [..."bcd"] };
    for (const source of [chain, table, { features: [..."abcd"].map(square) }, graph])
      expect(graphOf(source)).toEqual(graph);
  });

  it("asks for the neighbours of each column", () => {
    const kinds = [mrf({ neighbours: chain, column: "region" })];
    expect(() => learn("mrf(region) + mrf(five)", data, kinds)).toThrow(
      /In mrf\(five\).*neighbours/,
    );
  });

  it("gives an island its own level, unless it has no data", () => {
    const neighbours = { from: [..."abde"], to: ["b", "c", null, null] };
    const term = learn("mrf(region)", data, [mrf({ neighbours })]).terms[1];
    expect(term.unpooled).toBe(1);
    expect(term.warnings.join()).toMatch(
      /joins "d", "e" to the rest.*no data bear on the level of "e"/,
    );
  });
});

it("tells covariates from settings", () => {
  const side = right("w + s(log(x), by = g, m = NA) + te(a, b, k = c(4, NA))");
  expect(designColumns(side)).toEqual(["w", "x", "g", "a", "b"]);
  expect(expandTerms(side).specials.map(({ name }) => name)).toEqual(["s", "te"]);
});
