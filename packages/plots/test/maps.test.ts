import { mrpQuestions } from "@partialpool/mrp";
import { ml } from "@partialpool/regression";
import { parseHTML } from "linkedom";
import { expect, it } from "vitest";
import { areaMap, choropleth, mrpReport } from "../src/index.js";

const parse = (text) => parseHTML(text).document;

it("knows states and counties by code, name and number", async () => {
  const [states, counties, maine] = await Promise.all(
    ["us-states", "us-counties", "us-counties:ME"].map((name) => areaMap(name)),
  );
  const nameOf = (map, label) => map.areas[map.locate(label)]?.labels[1];
  expect(["al", "DC", "6", "MO", "WY"].map((label) => nameOf(states, label))).toEqual([
    "Alabama",
    "District of Columbia",
    "California",
    "Missouri",
    "Wyoming",
  ]);
  const found = ["6037", "Washington", "Washington County, OR"].map((label) =>
    nameOf(counties, label),
  );
  expect(found).toEqual(["Los Angeles", undefined, "Washington"]);
  expect([maine.areas.length, nameOf(maine, "Washington")]).toEqual([16, "Washington"]);
  await expect(areaMap("us-counties:XX")).rejects.toThrow("no state");
});

it("shades GeoJSON by value with north on top, whichever way its rings run, and keeps labels as text", async () => {
  const names = ["</title><script>x</script>", "north", "none"];
  const features = names.map((name, k) => {
    const ring = [
      [0, k],
      [1, k],
      [1, k + 1],
      [0, k + 1],
      [0, k],
    ];
    return {
      properties: { name },
      geometry: { type: "Polygon", coordinates: [k ? ring : ring.reverse()] },
    };
  });
  const rows = [
    { label: names[0], estimate: 1 },
    { label: "North", estimate: 2 },
  ];
  const text = choropleth(rows, await areaMap({ features }), { axis: "mean" });
  const paths = [...parse(text).querySelectorAll('[aria-label="geo"] path')];
  expect(paths.map((path) => path.getAttribute("fill"))).toEqual(["#e8f1f8", "#04436c", "#d9d9d9"]);
  const tops = paths.map((path) => Number(/,([\d.]+)/.exec(path.getAttribute("d"))[1]));
  expect(tops[1]).toBeLessThan(tops[0]);
  expect(text).not.toContain("<script");
  await expect(areaMap({ features }, { property: "id" })).rejects.toThrow('It has "name"');
});

it("maps states unasked, for each question and each category", async () => {
  const state = ["CA", "NY", "TX", "OH", "WA", "XX", "GA", "FL", "VT", "UT"];
  const survey = Array.from({ length: 90 }, (_, i) => ({
    state: state[i % 10],
    vote: "abc"[i % 3],
    age: i % 7,
  }));
  const population = { state, n: state.map(() => 100) };
  const options = {
    survey,
    population,
    formula: "~ state",
    by: ["state"],
    engine: ml({ draws: 20 }),
  };
  const page = parse(mrpReport(await mrpQuestions(["vote", "age"], options)));
  const maps = [...page.querySelectorAll('svg[aria-label^="Map"]')];
  expect(maps.map((svg) => svg.getAttribute("aria-label"))).toEqual(
    ["share of a", "share of b", "share of c", "mean of age"].map((axis) => `Map of ${axis}`),
  );
  for (const words of [
    'no single area named "XX"',
    "Sample against population",
    "Predictive checks",
  ])
    expect(page.body.textContent).toContain(words);
});
