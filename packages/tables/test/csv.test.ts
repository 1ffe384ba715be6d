import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readCsv, Table, writeCsv } from "../src/index.js";

const clean = [
  { area: "Río", x: 1.5 },
  { area: "b, c", x: null },
];

describe("readCsv", () => {
  it.each([
    ["plain text", 'area,x\nRío,1.5\n"b, c",NA\n'],
    ["a byte-order mark and CRLF", Buffer.from('\uFEFFarea,x\r\nRío,1.5\r\n"b, c",\r\n')],
    ["UTF-16 with tabs", Buffer.from("\uFEFFarea\tx\nRío\t1.5\nb, c\t\n", "utf16le")],
    ["semicolons and decimal commas", "area;x\nRío;1,5\nb, c;\n"],
    ["padding, blank rows and an empty last column", '\n area , x,\n\nRío , 1.5,\n,,\n"b, c",,\n'],
  ])("reads %s", (_name, source) => expect(readCsv(source).toRecords()).toEqual(clean));

  it("keeps codes with leading zeros, and long ones, as text", () => {
    const table = readCsv("fips,id,x\n01,12345678901234567890,0.5\n10,1,0\n");
    expect(table.toRecords()).toEqual([
      { fips: "01", id: "12345678901234567890", x: 0.5 },
      { fips: "10", id: "1", x: 0 },
    ]);
  });

  it("takes types and missing values on request", () => {
    const table = readCsv("month,code,country\n01,1.10,NA\n-,2,DE\n", {
      types: { month: "number", code: "text" },
      missing: ["-"],
    });
    expect(table.toRecords()).toEqual([
      { month: 1, code: "1.10", country: "NA" },
      { month: null, code: "2", country: "DE" },
    ]);
  });

  it.each([
    ["a,b\n1,2\n\n3\n", "Line 4 of f.csv has 1 cells"],
    ['a,b\n"x\ny",2\n1,2,3\n', "Line 4 of f.csv has 3 cells"],
    ['a,b\n1,"2\n', "Line 2 of f.csv has a stray or unclosed quote"],
    ["a,a\n1,2\n", 'two columns called "a"'],
    ["a;n\nx;12\ny;1.234\n", 'row 2 (line 3) of f.csv has "1.234"'],
    [Buffer.from("a\nRío\n", "latin1"), "Line 2 of f.csv is not UTF-8"],
    ["\n", "f.csv is empty"],
  ])("names the fault in %j", (source, message) => {
    expect(() => readCsv(source, { name: "f.csv" })).toThrow(message);
  });

  it("treats __proto__ as any other name", () => {
    const table = readCsv("__proto__,constructor\nx,1\n");
    expect(Object.entries(table.toRecords()[0])).toEqual([
      ["__proto__", "x"],
      ["constructor", 1],
    ]);
  });
});

describe("writeCsv", () => {
  it("round-trips any numbers and awkward text", () => {
    const label = fc
      .string({ unit: fc.constantFrom("a", ",", '"', "\n", ";", " ", "é") })
      .map((text) => `x${text}x`);
    const number = fc.double({ min: -1e15 + 1, max: 1e15 - 1, noNaN: true }).map((x) => x + 0);
    const roundTrips = fc.property(
      fc.array(fc.record({ label, x: fc.option(number) }, { noNullPrototype: true }), {
        minLength: 1,
      }),
      (records) => {
        expect(readCsv(writeCsv(records)).toRecords()).toEqual(records);
      },
    );
    fc.assert(roundTrips, { seed: 1 });
  });

  it("keeps text from running as a spreadsheet formula", () => {
    expect(writeCsv(Table.from({ "=a": ["=1+1", "-0.5", "@x"] }))).toBe("'=a\n'=1+1\n-0.5\n'@x\n");
  });
});
