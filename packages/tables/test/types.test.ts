import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readCsv, Table } from "../src/index.js";
import { asText } from "../src/internal.js";

/** A file with these cells in its column x, and `other` in a second column. */
const file = (cells, delimiter = ",", options = {}, other = "a") =>
  readCsv(
    [["x", "y"], ...cells.map((cell) => [cell, other])]
      .map((row) => row.map((cell) => `"${cell}"`).join(delimiter))
      .join("\n"),
    options,
  );
const cellsOf = (table) => table.toRecords().map(({ x }) => x);

describe("numbers", () => {
  it.each([
    [["12,000", "300"], ",", {}, "a", [12_000, 300]],
    [["1,234,567", "1,234"], ";", {}, "a", [1_234_567, 1234]],
    [["1.234,5", "2.000"], ";", {}, "a", [1234.5, 2000]],
    [["1.234", "12"], ";", {}, "0,5", [1234, 12]],
    [["1.234", "12"], ";", {}, "0.5", [1.234, 12]],
    [["1.234", "12"], "\t", {}, "a", [1.234, 12]],
    [["1.234", "12"], ";", { decimal: "," }, "a", [1234, 12]],
    [["1,234", "12"], ",", { decimal: "," }, "a", [1.234, 12]],
    [["0,125", "1,250"], "\t", {}, "a", [0.125, 1.25]],
    [["1\u202F234,5", "−2"], ";", {}, "a", [1234.5, -2]],
    [
      ["1'200", "12,34,567", "１２", "-Inf", "1e3"],
      ",",
      {},
      "a",
      [1200, 1_234_567, 12, -Infinity, 1000],
    ],
    [["$1,200", "(5)", "7%", "08"], ",", { types: { x: "number" } }, "a", [1200, -5, 7, 8]],
  ])("reads %j between %j with %j beside %j", (cells, delimiter, options, other, expected) => {
    expect(cellsOf(file(cells, delimiter, options, other))).toEqual(expected);
  });

  it("reads what Intl writes, in any locale's style", () => {
    const locale = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE");
    const amounts = fc.array(fc.integer({ min: -1e9, max: 1e9 }), { minLength: 1 });
    const reads = fc.property(locale, amounts, (name, cents) => {
      const { format } = new Intl.NumberFormat(name, { minimumFractionDigits: 2 });
      const values = cents.map((cent) => cent / 100);
      expect(cellsOf(file(values.map(format), ";"))).toEqual(values);
    });
    fc.assert(reads, { seed: 1 });
  });

  it.each([
    [["12", "1.234"], ";", "a", /row 2 \(line 3\).*may be 1.234 or 1234.*--decimal/],
    [["12", "1,234"], "\t", "a", /may be 1234 or 1.234/],
    [["12", "1.234"], ",", "1,5", /--decimal/],
    [["1,2", "3"], ",", "0.5", /--decimal ,.*--text/],
    [["1,5", "2,5", "3", "oops"], ";", "a", /row 4 .* has "oops".*--missing "oops"/],
    [["5%", "12%"], ",", "a", /has "5%".*--number x/],
    [["01/02/2024", "03/04/2024"], ",", "a", /2024-02-01 or 2024-01-02.*--date-order/],
    [["2024-01-31", "2024-02-01", "2024-02-02", "2024-02-30"], ",", "a", /row 4 .* "2024-02-30"/],
  ])("refuses %j between %j, but only once they are used", (cells, delimiter, other, message) => {
    const table = file(cells, delimiter, {}, other).filter(() => true);
    expect(table.column("x").doubt.message).toMatch(message);
    expect(() => table.numbers("x")).toThrow(message);
  });

  it("doubts a padded number among others, but not codes of one width or declared text", () => {
    expect(file(["08", "9", "110"]).column("x").doubt.message).toMatch(/"08".*--number x/);
    expect(file(["08", "09", "10"]).column("x").doubt).toBeUndefined();
    const declared = file(["1", "2", "3", "4+"], ",", { types: { x: "text" } });
    expect(declared.column("x").doubt).toBeUndefined();
  });

  it("doubts measurements that a program holds as strings", () => {
    const x = Array.from({ length: 30 }, (_, i) => `${i}.5`);
    expect(Table.from({ x }).column("x").doubt.message).toContain("stored as text");
    expect(Table.from({ x: ["1", "2"] }).column("x").doubt).toBeUndefined();
  });

  it("says when it has taken a comma to part thousands", () => {
    expect(file(["1,234"]).notes).toEqual([expect.stringContaining("is read as 1234")]);
  });
});

describe("dates", () => {
  it.each([
    [["2024-01-31", "2024/2/1"], {}],
    [["31/01/2024", "01/02/2024"], {}],
    [["1/31/24", "2/1/24"], {}],
    [["31.01.2024", "01.02.2024"], {}],
    [["31 Jan 2024", "February 1, 2024"], {}],
    [["31jan2024", "01-Feb-24"], {}],
    [["2024-01-31T02:00:00+02:00", "2/1/2024 12:00 AM"], { dateOrder: "mdy" }],
  ])("reads %j", (cells, options) => {
    const table = file(cells, ",", options);
    // As as.numeric(as.Date()) gives in R.
    expect([...table.numbers("x")]).toEqual([19_753, 19_754]);
    expect(asText(table.take([1, 0]).column("x")).levels).toEqual(["2024-01-31", "2024-02-01"]);
  });
});

describe("labels", () => {
  it.each([
    [
      ["Yes", "no", "YES", "-"],
      ["yes", "no", "yes", null],
    ],
    [
      ["Yes", "No"],
      ["Yes", "No"],
    ],
    [
      ["True", "false"],
      ["TRUE", "FALSE"],
    ],
    [
      ["None", "-", "n/a", "Some"],
      ["None", "-", null, "Some"],
    ],
    [
      ["18-29", "1-2-10"],
      ["18-29", "1-2-10"],
    ],
  ])("reads %j as %j", (cells, expected) => expect(cellsOf(file(cells))).toEqual(expected));
});
