import { readCsv, Table } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { evaluateDesign } from "../src/index.js";
import { nearDuplicateWarnings } from "../src/internal.js";
import reference from "./fixtures/model-matrices.json";
import { denseRows, learn } from "./helpers.js";

const { data } = reference;

describe.each(reference.cases)("$formula", ({ formula, names, rows }) => {
  const design = learn(formula, data);

  it("equals R's model.matrix", () => {
    expect(design.terms[0].coefficients).toEqual(names);
    expect(denseRows(design, data)).toEqual(
      rows.map((row) => row.map((value) => expect.closeTo(value, 9))),
    );
  });

  it("codes a row alone as in the batch, after a trip through JSON", () => {
    const copy = JSON.parse(JSON.stringify(design));
    expect(data.map((row) => denseRows(copy, [row])[0])).toEqual(denseRows(design, data));
  });
});

describe("unpooled terms", () => {
  it("takes another baseline, which new rows need not hold", () => {
    const design = learn('~ relevel(a, ref = "q")', data);
    expect(design.terms[0].coefficients).toEqual(["(Intercept)", "aR", "ap"]);
    expect(denseRows(design, [{ a: "p" }])).toEqual([[1, 0, 1]]);
  });

  it("names aliased columns, keeps the intercept and reuses the choice", () => {
    const design = learn("~ x + z + I(x + z) + I(0 * x + 3)", data);
    expect(design.terms[0].aliased).toEqual(["I(x + z)", "I(0 * x + 3)"]);
    expect(denseRows(design, [{ x: 2, z: 5 }])).toEqual([[1, 2, 5]]);
  });

  it("names an unseen level and suggests a varying intercept", () => {
    expect(() => denseRows(learn("~ a", data), [{ a: "p" }, { a: "new" }])).toThrow(
      /a has "new" \(first in row 2.*\(1 \| a\)/,
    );
  });

  it("reads offsets from the new rows, and fails without them", () => {
    const design = learn("~ offset(log(x)) + offset(z)", data);
    expect([...evaluateDesign(design, Table.from([{ x: 1, z: 4 }])).offset]).toEqual([4]);
    expect(() => evaluateDesign(design, Table.from([{ z: 4 }]))).toThrow('no column "x"');
  });

  it.each([
    ["~ log(x - x)", "log(x - x) is -Infinity in row 1"],
    ["~ log(a)", 'Column "a" must hold numbers'],
    ["~ constructor(x)", "constructor() cannot be used here"],
    ["~ poly(n, 2)", "below the number of distinct values (2)"],
    ["~ scale(0 * x)", "no spread"],
    ['~ relevel(a, ref = "s")', 'no level "s"'],
    ["~ (1 | a) + (x | a)", "Two coefficients would be called r_a[R,Intercept]"],
    ["~ (1 | gr(a, by = b))", "each group must lie in one b"],
  ])("explains %s", (formula, message) => expect(() => learn(formula, data)).toThrow(message));

  it("does not turn numbers with one stray word into a factor", () => {
    const table = readCsv("age\n31\n45\nrefused\n27\n62\n", { name: "s.csv" });
    expect(() => learn("~ age", table)).toThrow('row 3 (line 4) of s.csv has "refused"');
    expect(learn("~ factor(age)", table).terms[0].coefficients).toHaveLength(5);
  });

  it("warns of labels that differ only in case", () => {
    expect(nearDuplicateWarnings(Table.from({ g: ["NY", "ny", "CA"] }), ["g"])[0]).toContain(
      '"NY" and "ny"',
    );
  });
});

describe("group terms", () => {
  const effectNames = (term) =>
    term.penalties.map(({ effects }) => effects.map(({ name }) => name));

  it("keeps every level, reads numbers as labels, and appends new levels", () => {
    const design = learn("~ 0 + (x | n)", data);
    expect(design.terms[0].coefficients).toEqual([
      "r_n[1,Intercept]",
      "r_n[1,x]",
      "r_n[2,Intercept]",
      "r_n[2,x]",
    ]);
    expect(
      denseRows(design, [
        { n: 7, x: 3 },
        { n: 2, x: 4 },
      ]),
    ).toEqual([
      [0, 0, 0, 0, 1, 3],
      [0, 0, 1, 4, 0, 0],
    ]);
  });

  it("removes all correlations for ||, a factor's included", () => {
    expect(effectNames(learn("~ (a | b)", data).terms[1])).toEqual([["Intercept", "ap", "aq"]]);
    expect(effectNames(learn("~ (a || b)", data).terms[1])).toEqual([
      ["Intercept"],
      ["ap"],
      ["aq"],
    ]);
  });

  it("gives each level of `by` its own scale, and a new group the scale of its own", () => {
    const design = learn("~ 0 + (1 | gr(a:b, by = b))", data);
    expect(effectNames(design.terms[0])).toEqual([["Intercept:bu"], ["Intercept:bv"]]);
    expect(design.terms[0].penalties[1].tiles).toEqual([1, 3, 5]);
    const on = (row) => evaluateDesign(design, Table.from([row])).blocks[0].newTiles;
    expect(on({ a: "new", b: "v" })).toEqual([{ label: "new:v", penalties: [1] }]);
    expect(() => on({ a: "p", b: "w" })).toThrow("its scale is unknown");
  });
});
