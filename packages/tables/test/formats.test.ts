import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import * as arrow from "apache-arrow";
import * as arquero from "arquero";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { describeColumns, readTable, Table } from "../src/index.js";

const bytesOf = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const open = (name, options = {}) => readTable(bytesOf(name), { name, ...options });
const columnsOf = (table) =>
  Object.fromEntries(
    table.names.map((name) => [
      name,
      Array.from({ length: table.rows }, (_, row) => table.cell(name, row)),
    ]),
  );

// As the scripts beside the files write them.
const common = {
  fips: ["01", "06", "10", "12"],
  place_of_residence: ["Río Alto", "Köln", null, "Köln"],
  income: [1234.5, null, -3.25, 1e10],
  day: ["2024-01-31", "1959-12-31", null, "2023-12-25"],
  moment: ["2024-01-31T12:30:00", null, null, "1999-12-31T23:59:59"],
};
const labelled = {
  ...common,
  vote: ["Favour", "Oppose", null, "Favour"],
  scale: [1, 4, null, null],
};
const essay = ["Río y más. ".repeat(60).trim(), "short", null, "short"];
const typed = {
  ...common,
  yes: ["TRUE", "FALSE", null, "TRUE"],
  n: [1, 2, null, 2 ** 40],
  id: [0n, 1n, 2n, 3n].map((k) => String(2n ** 60n + k)),
  price: [1.25, -0.1, null, 19.99],
  ["__proto__"]: [1, 2, 3, 4],
};
const spss = {
  ...labelled,
  sex: ["Man", "Woman", null, "Woman"],
  essay,
  wide: ["Favourite", null, "other one", null],
};
const FILES = Object.entries({
  "survey.sav": spss,
  "survey-plain.sav": spss,
  "survey.zsav": spss,
  "survey-8.dta": labelled,
  "survey-12.dta": labelled,
  "survey-13.dta": { ...labelled, essay },
  "survey-14.dta": { ...labelled, essay },
  "survey-15.dta": { ...labelled, essay },
  "survey-snappy.parquet": typed,
  "survey-zstd.parquet": typed,
  "survey-gzip.parquet": typed,
  "survey-lz4.arrow": typed,
  "survey-zstd.arrow": typed,
  "survey.arrows": typed,
  "survey.xlsx": common,
});

describe.each(FILES)("%s", (name, expected) => {
  it("holds what was written", async () => {
    const table = await open(name);
    expect(Object.entries(columnsOf(table))).toEqual(Object.entries(expected));
    expect(table.numbers("day")[0]).toBe(19_753);
  });

  it("is refused by name when it is cut short", async () => {
    const bytes = bytesOf(name);
    const cut = readTable(bytes.subarray(0, Math.floor(0.6 * bytes.length)), { name });
    await expect(cut).rejects.toThrow(`${name} cannot be read as`);
  });
});

describe.each(["survey.sav", "survey-14.dta"])("value labels in %s", (name) => {
  it("keep the order of their codes, so that 1 stays the success", async () => {
    expect((await open(name)).column("vote").levels).toEqual(["Oppose", "Favour"]);
  });

  it("give way to codes, and the other way round, on request", async () => {
    const table = await open(name, {
      types: { vote: "number", scale: "text" },
      missing: ["Oppose"],
    });
    expect(columnsOf(table)).toMatchObject({
      vote: [1, null, null, 1],
      scale: ["Left", "4", null, null],
    });
  });

  it("are pointed out where a column stays numeric", async () => {
    expect((await open(name)).notes).toEqual([expect.stringMatching(/"scale".*1 = Left/)]);
  });
});

describe("a workbook", () => {
  it("names the sheet that it gives, and the others", async () => {
    expect((await open("survey.xlsx")).notes[0]).toMatch(/"Survey" is read.*"Cells"/);
    await expect(open("survey.xlsx", { sheet: "Census" })).rejects.toThrow('"Empty", "Survey"');
  });

  it.each(["Cells", 3])("reads sheet %j, with numbers stored as text", async (sheet) => {
    const table = await open("survey.xlsx", { sheet });
    expect(columnsOf(table).n).toEqual([1200, 300, null, 5]);
    expect(() => table.numbers("age")).toThrow('row 2 (line 3) of survey.xlsx has "refused"');
  });

  it("is refused if one far cell would make it huge", async () => {
    await expect(open("far-cell.xlsx")).rejects.toThrow("more than 200,000,000 values");
  });
});

it("leaves out a column of lists, and says so", async () => {
  expect((await open("survey.arrows")).notes).toEqual([expect.stringContaining('"list"')]);
});

it("reads LZ4 blocks that refer to each other", async () => {
  const x = (await open("long.arrow")).numbers("x");
  expect(x).toEqual(new Float64Array(30_000).map((_, i) => i % 97));
});

describe("JSON", () => {
  const read = (text) => readTable(Buffer.from(text), { name: "f.json" });

  it.each([
    '[{"a": "x", "n": 1.5}, {"a": "y"}]',
    '\uFEFF{"a": ["x", "y"], "n": [1.5, null]}',
    '{"a": "x", "n": 1.5}\r\n\r\n{"n": NaN, "a": "y"}\n',
    '[["a", "n"],\n["x", "1.5"],\n["y", null]]',
    '{"count": 2, "rows": [{"a": "x", "n": "1.5"}, {"a": "y", "n": "NA"}]}',
    '{"a": {"0": "x", "1": "y"}, "n": {"0": 1.5, "1": null}}',
    '{"columns": ["a", "n"], "index": [0, 1], "data": [["x", 1.5], ["y", null]]}',
  ])("reads %s", async (text) => {
    expect(columnsOf(await read(text))).toEqual({ a: ["x", "y"], n: [1.5, null] });
  });

  it("keeps apart codes that a double would merge", async () => {
    const table = await read('[{"id": 90071992547409921}, {"id": 90071992547409922}]');
    expect(table.column("id").levels).toHaveLength(2);
  });

  it.each([
    ['{"a": 1}\n{"a": 2}\n{"a" 3}\n', "Line 3 of f.json is not valid JSON"],
    ['[\n{"a": 1},\n{"a" 3}]', "Line 3 of f.json is not valid JSON"],
    ['[{"a": 1}, 2]', "Row 2 of f.json must be an object"],
    ['{"a": [1, 2], "b": [1]}', 'Column "b" of f.json has 1 rows'],
    ['{"a": [{"x": 1}], "b": [{"x": 2}]}', "no single table"],
    ["[]", "f.json has no rows"],
  ])("names the fault in %j", (text, message) => expect(read(text)).rejects.toThrow(message));
});

describe("archives", () => {
  const text = Buffer.from("a\n1\n2\n");
  const bomb = Buffer.alloc(2.1e7, "0");

  it.each([
    ["gzip", gzipSync(text)],
    ["gzip in two parts", Buffer.concat([gzipSync("a\n1\n"), gzipSync("2\n")])],
    ["zip", zipSync({ "data/a.csv": text, "__MACOSX/._a.csv": text })],
    ["a browser's file", new Blob([text])],
  ])("reads %s", async (_, source) => {
    expect(columnsOf(await readTable(source))).toEqual({ a: [1, 2] });
  });

  it.each([
    ["incomplete gzip", gzipSync(text).subarray(0, -6)],
    ["damaged or incomplete gzip", gzipSync(text).fill(7, 16, 20)],
    ["over 500 times its size", gzipSync(bomb)],
    ["over 500 times its size", zipSync({ "a.csv": bomb })],
    ["holds 2 files", zipSync({ "a.csv": text, "b.csv": text })],
    ["old .xls format", Buffer.from("d0cf11e0a1b11ae1", "hex")],
    ["a web page", Buffer.from("<!DOCTYPE html><p>Not found")],
  ])("refuses with %j", (message, bytes) => expect(readTable(bytes)).rejects.toThrow(message));
});

describe("Table.from", () => {
  it("takes a table of apache-arrow", () => {
    const source = arrow.tableFromIPC(bytesOf("survey.arrows"));
    const table = Table.from(source.select(Object.keys(typed)));
    expect(Object.entries(columnsOf(table))).toEqual(Object.entries(typed));
  });

  it("takes an Arquero table with its filter and order", () => {
    const source = arquero.table({ a: ["x", "y", "z"], n: [1, 2, 3] });
    const table = Table.from(source.filter("d.n > 1").orderby(arquero.desc("n")));
    expect(columnsOf(table)).toEqual({ a: ["z", "y"], n: [3, 2] });
  });

  it("describes what it made of each column", () => {
    const source = { day: [new Date(0), null, null, null], x: [1, 2, 2n, "n/a"] };
    expect(describeColumns(source)).toEqual([
      { name: "day", type: "date", missing: 3, distinct: 1, examples: ["1970-01-01"] },
      {
        name: "x",
        type: "text",
        missing: 0,
        distinct: 3,
        examples: ["1", "2", "n/a"],
        doubt: expect.stringContaining('row 4 of the data has "n/a"'),
      },
    ]);
  });
});
