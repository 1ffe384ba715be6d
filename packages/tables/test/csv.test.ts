import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { csvLine, readCsv, Table, writeCsv } from "../src/index.js";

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
    ["UTF-16 without a mark", Buffer.from("area\tx\nRío\t1.5\nb, c\tN/A\n", "utf16le").swap16()],
    ["Windows-1252 and old Mac lines", Buffer.from('area,x\rRío,1.5\r"b, c",.\r', "latin1")],
    ["split accents and no-break spaces", 'area,x\nRi\u0301o,1.5\n"b,\u00A0c",-\n'],
    ["spaces before quotes", '"x", "area"\n1.5, "Río"\n#N/A, "b, c"\n'],
    ["Excel's line for the delimiter", "sep=:\narea:x\nRío:1.5\nb, c:null\n"],
    ["a title", "Survey, 2024\n\narea;x\nRío;1,5\nb, c;?\n"],
    ["a title padded by a spreadsheet", 'Survey,\n,\narea,x\nRío,1.5\n"b, c",\n'],
  ])("reads %s", (_name, source) => expect(readCsv(source).toRecords()).toEqual(clean));

  it("keeps codes with leading zeros, and long ones, as text", () => {
    const table = readCsv("fips,id,x\n01,12345678901234567890,0.5\n10,1,0\n");
    expect(table.toRecords()).toEqual([
      { fips: "01", id: "12345678901234567890", x: 0.5 },
      { fips: "10", id: "1", x: 0 },
    ]);
  });

  it("takes types and missing values on request", () => {
    const table = readCsv("month,code,country\n01,1.10,NA\n-99.0,2,DE\n", {
      types: { month: "number", code: "text" },
      missing: ["-99"],
      notMissing: ["NA"],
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
    [Buffer.from("610acceef1eae2e00a", "hex"), /Line 2 of f.csv is not UTF-8.*--encoding/],
    [Buffer.concat([Buffer.from("a\nRío\n"), Buffer.from("Río\n", "latin1")]), "Line 3 of f.csv"],
    ["a,n\nx,1\ny,2\nTotal,3\n", /Line 4 of f.csv looks like a row of totals.*--skip-end 1/],
    ["a,n\nx,1\nSource: census\n", /Line 3 of f.csv has 1 cells.*--skip-end/],
    ["a,b\n1,5,2,5\n3,5,4,5\n", "Line 2 of f.csv has 4 cells"],
    [`a\n"${"x".repeat(1.1e7)}`, "Line 2 of f.csv runs on"],
    ["a,".repeat(1e5 + 1), "more than 100,000 columns"],
    ["\n", "f.csv is empty"],
  ])("names fault %#", (source, message) => {
    expect(() => readCsv(source, { name: "f.csv" })).toThrow(message);
  });

  it.each([
    ["Exported,Monday\nBy,me\na,b,c\nx,1,2\ny,3,4\n", {}],
    ["Person,,Figures\na,b,c\nx,1,2\ny,3,4\n", {}],
    ['"Unclosed\nq,r,s\na,b,c\nx,1,2\ny,3,4\nTotal,4,6\n\nSource\n', { skip: 2, skipEnd: 2 }],
  ])("finds the table in %j", (source, options) => {
    const table = readCsv(source, options);
    expect([table.names, [...table.numbers("c")]]).toEqual([
      ["a", "b", "c"],
      [2, 4],
    ]);
  });

  it("does not skip a header with an empty title", () => {
    expect(readCsv(",x\na,1\nb,2\n").names).toEqual(["column 1", "x"]);
    expect(readCsv("a,,c\nx,y,z\nu,v,w\n").names).toEqual(["a", "column 2", "c"]);
  });

  it("decodes the code page that is named, and all of Windows-1252", () => {
    const first = (hex, options) => readCsv(Buffer.from(hex, "hex"), options).cell("a", 0);
    expect(first("610acceef1eae2e00a", { encoding: "cp1251" })).toBe("Москва");
    expect(first("610a649265208035", {})).toBe("d’e €5");
  });

  it("gives the same for a file of many blocks, whose numbers lose their spelling", () => {
    const rows = Array.from({ length: 60_000 }, (_, i) => ({ a: `é"\n${i % 7}`, x: i / 8 }));
    const text = writeCsv(rows).replaceAll("\n", "\r\n");
    const table = readCsv(Buffer.from(text));
    expect(JSON.stringify(table.toRecords())).toBe(JSON.stringify(rows));
    expect(table.locate(59_999)).toBe("row 60000 (line 120000) of the data");
    expect(() => readCsv(`${text}b,oops`).numbers("x")).toThrow(/row 60001 .* "oops"/);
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
    expect(csvLine([" =1", "\t=1", "＝1", "a;=1", "-1+1"])).toBe(
      `' =1,"'\t=1",'＝1,"a;=1",'-1+1\n`,
    );
    expect(readCsv("a\n'-5 to 0\n").cell("a", 0)).toBe("-5 to 0");
  });
});
