import { describe, expect, it } from "vitest";
import { cellsFromMargins, cellsFromMicrodata, checkTables } from "../src/index.js";
import { nearMisses } from "../src/near-miss.js";
import { cells, countyMeans, recode, survey } from "./helpers.js";

describe("cellsFromMicrodata", () => {
  const people = { sex: ["f", "m", "f", null], w: [1.5, 2, 3, 0] };

  it("sums the weights", () => {
    expect(cellsFromMicrodata(people, { by: ["sex"], weight: "w" }).toRecords()).toEqual([
      { sex: "f", n: 4.5 },
      { sex: "m", n: 2 },
    ]);
  });

  it("leaves nobody out", () => {
    expect(() => cellsFromMicrodata(people, { by: ["sex"] })).toThrow("25% of the population");
  });
});

describe("cellsFromMargins", () => {
  const margin = (...by) => cellsFromMicrodata(cells, { by, weight: "n" });

  it("makes two margins independent within the column that they share", () => {
    const [types, poverty, counties] = [
      margin("county", "type"),
      margin("county", "poor"),
      margin("county"),
    ];
    const count = (table, cell) =>
      table
        .toRecords()
        .find(({ n: _, ...keys }) => Object.keys(keys).every((key) => keys[key] === cell[key])).n;
    for (const cell of cellsFromMargins([types, poverty]).cells.toRecords().slice(0, 12))
      expect(cell.n).toBeCloseTo(
        (count(types, cell) * count(poverty, cell)) / count(counties, cell),
        6,
      );
  });

  it("keeps the odds ratio of a starting table, and scales shares to the first margin", () => {
    const start = { a: ["x", "x", "y", "y"], b: ["u", "v", "u", "v"], n: [4, 1, 2, 3] };
    const raked = cellsFromMargins(
      [
        { a: ["x", "y"], n: [30, 70] },
        { b: ["u", "v"], n: [0.4, 0.6] },
      ],
      { start },
    );
    const [xu, xv, yu, yv] = raked.cells.numbers("n");
    expect([xu + xv, xu + yu, (xu * yv) / (xv * yu)]).toEqual(
      [30, 40, 6].map((value) => expect.closeTo(value, 6)),
    );
    expect(raked.warnings).toEqual([expect.stringContaining("scaled to match")]);
  });

  it("refuses margins that contradict each other", () => {
    const first = { a: ["North", "South"], n: [1, 1] };
    expect(() => cellsFromMargins([first, { a: ["North", "Suoth"], n: [1, 1] }])).toThrow(
      "disagree",
    );
    expect(() => cellsFromMargins([first, { ...first, n: [1, 3] }])).toThrow("No table has all");
  });
});

it("suggests respellings, slips and abbreviations, but not other codes", () => {
  const known = ["Hispanic", "High school", "Male", "Female", "06", "Post-grad", "12086"];
  const asked = ["Hispanc", "HS", "M", "6", "post grad", "12087", "Asian"];
  expect([...nearMisses(asked, known).values()]).toEqual([
    "Hispanic",
    "High school",
    "Male",
    "06",
    "Post-grad",
  ]);
});

describe("checkTables", () => {
  const options = { survey, population: cells, formula: "score ~ type + poor + (1 | county)" };
  const misspelt = recode(survey, "county", (county) =>
    county.replace("Los Angeles", "Los Angelos"),
  );

  it("gives each level's shares, and the population at stake", () => {
    const { composition, errors, unsampledShare } = checkTables(options);
    expect(errors).toEqual([]);
    expect(composition[0]).toEqual({
      column: "type",
      level: "E",
      respondents: 100,
      sampleShare: 0.5,
      populationShare: 4421 / 6194,
    });
    const sampled = new Set(survey.toRecords().map(({ county }) => county));
    const lost = cells
      .toRecords()
      .reduce((total, { county, n }) => total + (sampled.has(county) ? 0 : n), 0);
    expect(unsampledShare).toBeCloseTo(lost / 6194, 12);
  });

  it.each([[undefined], [countyMeans("meals")]])(
    "lists a mismatch with its near miss, in place of throwing",
    (areas) => {
      const { composition, errors } = checkTables({ ...options, survey: misspelt, areas });
      expect(errors).toEqual([expect.stringContaining("Los Angelos")]);
      expect(composition.find(({ level }) => level === "Los Angelos").suggestion).toBe(
        "Los Angeles",
      );
    },
  );

  it("notices other units, and a level that an ordered term has no place for", () => {
    const tables = {
      survey: { y: [1, 2, 4], age: [2, 3, 4] },
      population: { age: [3, 4, 50], n: [1, 1, 2] },
      allowUnmatched: true,
    };
    expect(checkTables({ ...tables, formula: "y ~ age" }).warnings[0]).toContain(
      "50% of the population",
    );
    expect(checkTables({ ...tables, formula: "y ~ rw(age)" }).errors[0]).toContain("no place for");
  });
});
