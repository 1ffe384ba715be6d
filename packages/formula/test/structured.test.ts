import { matrix, multiply, toRows } from "@partialpool/linalg";
import { Table } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { evaluateDesign, learnDesign, parseFormula } from "../src/index.js";
import { evaluateResponse } from "../src/internal.js";

const learn = (text, data) => learnDesign(parseFormula(text).right, Table.from(data));

/** The last term's columns, in full. */
function columnsOf(design, data) {
  const { width, start, values, index, map } = evaluateDesign(design, Table.from(data)).blocks.at(
    -1,
  );
  const local = matrix(index.length, map?.rows ?? Math.max(...start) + width);
  index.forEach((d, i) => {
    for (let k = 0; k < width; k++)
      local.data[i + (start[d] + k) * local.rows] = values[d * width + k];
  });
  return map ? multiply(local, map) : local;
}

const covarianceOf = (columns) => toRows(multiply(columns, columns, { transposeB: true }));
const near = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 7)));

it("writes all two-way groupings as a power", () => {
  const data = { a: [1, 2], b: [1, 2], c: [1, 2] };
  const { terms } = learn("~ 0 + (1 | (a + b + c)^2 - c)", data);
  expect(terms.map(({ label }) => label)).toEqual(["a", "b", "a:b", "a:c", "b:c"]);
});

it("orders labels as factor() or match() lists them", () => {
  const table = Table.from({ y: ["mid", "low", "top"] });
  const of = (text) => evaluateResponse(parseFormula(`${text} ~ 1`).left, table);
  const listed = 'c("low", "mid", "top")';
  expect(of(`factor(y, levels = ${listed})`)).toEqual({
    columns: [Float64Array.of(1, 0, 2)],
    levels: ["low", "mid", "top"],
  });
  expect([...of(`match(y, ${listed})`).columns[0]]).toEqual([2, 1, 3]);
  expect(() => of('factor(y, levels = c("low", "mid"))')).toThrow('row 3 of the data has "top"');
});

describe("spline()", () => {
  const x = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9, 9];
  const data = { x, z: x.toReversed(), g: x.map((_, i) => "ab"[i % 2]) };

  it("is a line and kinks at the quantiles of the distinct values, within the range and beyond", () => {
    const at = [-2, 4.5, 12];
    const expected = at.map((value) => [value, Math.max(0, value - 3), Math.max(0, value - 6)]);
    expect(toRows(columnsOf(learn("~ spline(x)", data), { x: at }))).toEqual(near(expected));
  });

  it("gives each group a line and kinks, and a new group a new tile", () => {
    const design = learn("~ (1 | g) + spline(x, by = g)", data);
    expect(design.terms[1].coefficients.slice(0, 2)).toEqual(["r_g[a,Intercept]", "r_g[a,x]"]);
    expect(toRows(columnsOf(design, { x: [7, 7], g: ["b", "c"] }))).toEqual([
      [0, 0, 4, 1, 0, 0],
      [0, 0, 0, 0, 4, 1],
    ]);
  });
});

describe("rw()", () => {
  const differences = (rows) =>
    rows.slice(1).map((row, k) => row.map((value, j) => value - rows[k][j]));
  const identity = (size) =>
    Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => Number(i === j)));

  it("has the steps between years for coefficients, and keeps a place for a year without data", () => {
    const design = learn("~ rw(year)", { year: [2000, 2004, 2012, 2012] });
    const rows = toRows(columnsOf(design, { year: [2000, 2004, 2008, 2012] }));
    expect(differences(rows)).toEqual(near(identity(3)));
    expect(rows[0][0] + rows[1][0] + 2 * rows[3][0]).toBeCloseTo(0, 12);
  });

  it("of second order leaves the trend unpooled, and sorts ranges by their numbers", () => {
    const age = ["5-9", "10-14", "15-64", "65+"];
    const design = learn("~ rw(age, order = 2)", { age });
    const bends = differences(differences(toRows(columnsOf(design, { age }))));
    expect(bends).toEqual(near(identity(3).slice(1)));
    expect(design.terms[1].penalties[0].coefficients).toEqual([1, 2]);
  });

  it("asks for the order, and for room", () => {
    expect(() => learn("~ rw(e)", { e: ["low", "high"] })).toThrow("levels = c(");
    expect(() => learn("~ rw(x)", { x: [0.5, 1] })).toThrow("use s()");
    const [narrow, wide] = ["x", "x, range = c(1, 4)"].map((text) =>
      learn(`~ rw(${text})`, { x: [1, 2, 3] }),
    );
    expect(() => columnsOf(narrow, { x: [4] })).toThrow("has no place for");
    expect(columnsOf(wide, { x: [4] }).columns).toBe(3);
  });
});

describe("gp()", () => {
  const data = { x: [0, 1, 3], g: ["a", "a", "b"] };
  const all = [0, 1, 3].flatMap((x) => ["a", "b"].map((g) => ({ x, g })));
  const kernel = (entry) => near(all.map((p) => all.map((q) => entry(p, q))));

  it("has the kernel for its covariance in every cell, sampled or not", () => {
    expect(covarianceOf(columnsOf(learn("~ gp(x, g, length = 2)", data), all))).toEqual(
      kernel((p, q) => Math.exp(-((p.x - q.x) ** 2 + 2 * (p.g !== q.g)) / 8)),
    );
    expect(covarianceOf(columnsOf(learn('~ gp(x, g, kernel = "linear")', data), all))).toEqual(
      kernel((p, q) => p.x * q.x + (p.g === q.g)),
    );
  });

  it("says when it has too few functions", () => {
    expect(learn("~ gp(x, g, length = 0.5, k = 2)", data).terms[1].warnings[0]).toContain(
      "Raise k",
    );
  });
});
