import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { completeRows, groupBy, join, readCsv, sumBy, Table } from "../src/index.js";

const survey = readCsv("state,y\nNY,1\nCA,0\n,1\nNY,\n", { name: "survey.csv" });

describe("Table", () => {
  it("sorts levels as R's C locale does", () => {
    expect(Table.from({ a: ["b", "B", "a", "10", "9"] }).column("a").levels).toEqual([
      "10",
      "9",
      "B",
      "a",
      "b",
    ]);
  });

  it("remembers source rows through filters, and drops unused levels", () => {
    const kept = survey.filter((row) => row !== 1).take([2]);
    expect(kept.locate(0)).toBe("row 4 (line 5) of survey.csv");
    expect(kept.column("state").levels).toEqual(["NY"]);
  });

  it("explains bad input", () => {
    expect(() => survey.column("State")).toThrow('Did you mean "state"?');
    expect(() => survey.numbers("state")).toThrow('row 1 (line 2) of survey.csv has "NY"');
    expect(() => Table.from({ a: [1], b: [1, 2] })).toThrow('Column "b" of the data has 2 rows');
    expect(() => Table.from([{ a: [1] }])).toThrow('column "a", row 1 of the data');
    expect(() => Table.from("a,b")).toThrow("readCsv");
  });

  it("counts gaps by column", () => {
    expect(completeRows(survey, ["state", "y"])).toEqual({
      rows: Int32Array.of(0, 1),
      gaps: [
        { column: "state", rows: 1 },
        { column: "y", rows: 1 },
      ],
    });
  });
});

describe("groupBy", () => {
  it("agrees with counting in a map", () => {
    const row = fc.record({
      a: fc.option(fc.constantFrom("x", "y:z", "y")),
      b: fc.integer({ min: -2, max: 11 }),
    });
    const agrees = fc.property(fc.array(row, { minLength: 1, maxLength: 50 }), (rows) => {
      const expected = new Map();
      for (const { a, b } of rows)
        if (a) expected.set(`${a}|${b}`, (expected.get(`${a}|${b}`) ?? 0) + 1);
      const groups = groupBy(Table.from(rows), ["a", "b"]);
      const sizes = sumBy(groups);
      expect(new Map(groups.labels.map((labels, g) => [labels.join("|"), sizes[g]]))).toEqual(
        expected,
      );
      expect(groupBy(Table.from(rows.toReversed()), ["a", "b"]).labels).toEqual(groups.labels);
    });
    fc.assert(agrees, { seed: 1 });
  });
});

describe("join", () => {
  const areas = (text) => readCsv(text, { name: "areas.csv" });

  it("matches by label", () => {
    const joined = join(survey, areas("v,state,r\n3,TX,s\n2,NY,e\n1,CA,w\n")).toRecords();
    expect(joined.map(({ v, r }) => [v, r])).toEqual([
      [2, "e"],
      [1, "w"],
      [null, null],
      [2, "e"],
    ]);
  });

  it("fails on a missing or repeated key, and on no key", () => {
    expect(() => join(survey, areas("state,v\nNY,2\n"))).toThrow(
      'areas.csv has no row for state "CA"',
    );
    expect(() => join(survey, areas("state,v\nNY,2\nCA,1\nNY,3\n"))).toThrow(
      '"NY" is repeated in row 3',
    );
    expect(() => join(survey, areas("code,v\nNY,2\n"))).toThrow("shares no column");
  });

  it("points out keys that differ only by padding", () => {
    expect(() => join(readCsv("fips\n1\n10\n"), areas("fips,v\n01,1\n10,2\n"))).toThrow(
      '"1" differs from "01" only in case, spacing or zero padding',
    );
  });
});
