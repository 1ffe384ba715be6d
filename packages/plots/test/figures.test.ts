import { joint } from "@partialpool/copulas";
import * as d from "@partialpool/distributions";
import * as interpret from "@partialpool/interpretation";
import { normalQuantile } from "@partialpool/numerics";
import { fit } from "@partialpool/regression";
import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import * as plots from "../src/index.js";
import { data, hostile, levels } from "./hostile.js";

const parse = (text) => parseHTML(text).document;
const marks = (svg, label) => [...parse(svg).querySelectorAll(`[aria-label="${label}"] > *`)];

/** Turns pixels back into values, by the first and last tick of an axis. */
function reader(svg, axis) {
  const ticks = marks(svg, `${axis}-axis tick label`).map((tick) => ({
    value: Number(tick.textContent.replace("−", "-")),
    pixel: Number(/\((.*),(.*)\)/.exec(tick.getAttribute("transform"))[axis === "x" ? 1 : 2]),
  }));
  const [a, b] = [ticks[0], ticks.at(-1)];
  return (pixel) =>
    a.value + ((Number(pixel) - a.pixel) * (b.value - a.value)) / (b.pixel - a.pixel);
}
const vertices = (path) =>
  [...path.getAttribute("d").matchAll(/([\d.]+),([\d.]+)/g)].map(([, x, y]) => [x, y]);
const close = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits));

describe("every figure", async () => {
  const model = await fit({ data, formula: "`<em>` ~ `<u>` + `<i>`" });
  const smooth = await fit({ data, formula: "`<em>` ~ s(`<u>`, k = 4) + te(x, w, k = 3)" });
  const ordinal = await fit({ data, formula: "`<i>` ~ `<u>` + yes", family: d.cumulative() });
  const counts = await fit({ data, formula: "`<q>` ~ `<i>`", family: d.poisson() });
  const pair = await fit({
    data,
    formula: ["`<em>` ~ 1", "x ~ 1"],
    family: joint({ margins: [d.gaussian(), d.gaussian()] }),
  });
  const each = interpret.scenarios(model, { vary: "<i>" });
  const quick = { draws: 20, at: 5 };
  const importance = await interpret.relativeWeights(model);
  const draws = {
    names: [hostile],
    chains: 2,
    iterations: 50,
    values: Float64Array.from(data.slice(0, 100), ({ x }) => x),
  };
  const square = {
    type: "Polygon",
    coordinates: [
      [
        [0, 0],
        [0, 1],
        [1, 1],
        [0, 0],
      ],
    ],
  };
  const map = await plots.areaMap({ features: [{ id: hostile, geometry: square }] });
  const grid = [0, 1].flatMap((x) => [0, 1].map((y) => ({ x, y, value: x + y })));
  const row = { label: hostile, estimate: 1, lower: 0, upper: 2 };
  const axes = { x: hostile, y: hostile };

  it.each(
    Object.entries({
      interval: (size) => plots.intervalPlot([row], { axis: hostile, ...size }),
      curve: (size) =>
        plots.curvePlot([{ label: hostile, points: [0, 1].map((x) => ({ ...row, x })) }], {
          ...axes,
          ...size,
        }),
      smooth: (size) => plots.smoothPlot(interpret.smoothEffects(smooth, { points: 9 })[0], size),
      surface: (size) => plots.surfacePlot(grid, { ...axes, value: hostile, ...size }),
      map: (size) => plots.choropleth([row], map, { axis: hostile, ...size }),
      density: (size) =>
        plots.distributionPlot(
          interpret.predictedDistributions(model, each, { censoredAt: { lower: 0 } }),
          size,
        ),
      mass: (size) =>
        plots.distributionPlot(
          interpret.predictedDistributions(counts, interpret.scenarios(counts, { vary: "<i>" })),
          size,
        ),
      categories: (size) =>
        plots.distributionPlot(interpret.predictedDistributions(ordinal, [{ values: {} }]), size),
      influence: (size) =>
        plots.influencePlot(interpret.influence(model, "<u>", { ...quick, scenarios: each }), size),
      "influence of a factor": (size) =>
        plots.influencePlot(interpret.influence(model, "<i>", quick), size),
      "stacked influence": (size) =>
        plots.influencePlot(interpret.influence(ordinal, "yes", quick), size),
      copula: (size) => plots.copulaPlot(interpret.copulaDensity(pair, { points: 9 }), size),
      trace: (size) => plots.tracePlot(draws, size),
      rank: (size) => plots.rankPlot(draws, size),
      qq: (size) => plots.qqPlot(model.residuals(), { axis: hostile, ...size }),
      rootogram: (size) =>
        plots.rootogram(
          [0, 1].map((count) => ({ count, observed: 4, expected: 5 })),
          { axis: hostile, ...size },
        ),
      importance: (size) => plots.importancePlot(importance, size),
    }),
  )("%s fits a phone, labels its axes and keeps names as text", (name, draw) => {
    const text = draw({ width: 340 });
    const svg = parse(text).querySelector("svg");
    expect(svg.getAttribute("width")).toBe("340");
    expect(new Set([...svg.querySelectorAll("*")].map(({ localName }) => localName))).toSatisfy(
      (names) =>
        [...names].every((tag) =>
          ["g", "path", "line", "rect", "circle", "text", "title"].includes(tag),
        ),
    );
    expect(svg.textContent).toMatch(/<(u|i|em|q|script)>|<\/svg>/);
    // As XML needs: no bare ampersand, and no "<" inside a tag.
    expect(text).not.toMatch(/&(?!#\d+;)|<[^>]*<|NaN|undefined/);
    if (name !== "map") expect(marks(text, "x-axis label")[0].textContent).not.toBe("");
  });

  it("names every scenario in the key", () => {
    const svg = plots.distributionPlot(interpret.predictedDistributions(model, each));
    const names = marks(svg, "key")
      .map(({ textContent }) => textContent)
      .filter(Boolean);
    expect(names).toEqual(levels.toSorted().map((level) => `<i> = ${level}`));
  });
});

it("draws a discrete cdf as steps, from one end of the axis to the other", () => {
  const masses = [
    { x: 0, probability: 0.25, cdf: 0.25 },
    { x: 1, probability: 0.75, cdf: 1 },
  ];
  const predicted = {
    response: "y",
    kind: "discrete",
    limits: [0, 1],
    distributions: [{ scenario: "a", curve: [], masses }],
  };
  const svg = plots.distributionPlot(predicted, { show: "cdf" });
  const [x, y] = [reader(svg, "x"), reader(svg, "y")];
  expect(vertices(marks(svg, "line")[0]).flatMap(([a, b]) => [x(a), y(b)])).toEqual(
    close([-0.5, 0, 0, 0, 0, 0.25, 1, 0.25, 1, 1, 1.5, 1]),
  );
});

it("takes dates in scenarios, and marks them on an axis", async () => {
  const rows = data.map((row, i) => ({ day: new Date(Date.UTC(2020, 0, 1 + 10 * i)), y: row.x }));
  const model = await fit({ data: rows, formula: "y ~ day" });
  expect(interpret.scenarios(model, { at: { day: "2021-01-01" } })).toEqual([
    { label: "day = 2021-01-01", values: { day: 18628 }, warnings: [] },
  ]);
  const svg = plots.influencePlot(
    interpret.influence(model, "day", { quantities: ["mean"], draws: 0 }),
  );
  expect(marks(svg, "x-axis tick label").map(({ textContent }) => textContent)).toEqual([
    "2020",
    "2021",
    "2022",
    "2023",
    "2024",
  ]);
});

it("hangs a rootogram's bars from the expected frequencies", () => {
  const svg = plots.rootogram(
    [
      { count: 0, observed: 9, expected: 4 },
      { count: 1, observed: 1, expected: 16 },
    ],
    { axis: "y" },
  );
  const y = reader(svg, "y");
  const ends = marks(svg, "rect").flatMap((bar) => {
    const top = Number(bar.getAttribute("y"));
    return [y(top), y(top + Number(bar.getAttribute("height")))];
  });
  expect(ends).toEqual(close([2, -1, 4, 3]));
});

it("thins a long Q-Q plot, but not its tails", () => {
  const residuals = Array.from(
    { length: 20_000 },
    (_, i) => 2 * normalQuantile((i + 0.5) / 20_000),
  );
  const svg = plots.qqPlot([Number.NaN, ...residuals.reverse()]);
  const [x, y, dots] = [reader(svg, "x"), reader(svg, "y"), marks(svg, "dot")];
  expect(dots.length).toBeLessThan(1500);
  for (const dot of dots)
    expect(y(dot.getAttribute("cy"))).toBeCloseTo(2 * x(dot.getAttribute("cx")), 3);
  expect(y(dots.at(-1).getAttribute("cy"))).toBeCloseTo(residuals[0], 3);
});

it.each([
  [
    "apart",
    (s) => s,
    [
      [20, 0],
      [0, 20],
    ],
  ],
  [
    "tied",
    () => 1,
    [
      [10, 10],
      [10, 10],
    ],
  ],
])("ranks the draws of chains that are %s", (_, draw, heights) => {
  const draws = {
    names: ["a"],
    chains: 2,
    iterations: 200,
    values: new Float64Array(400).map((_, s) => draw(s)),
  };
  const svg = plots.rankPlot(draws);
  const y = reader(svg, "y");
  const ends = marks(svg, "line").map((path) => [0, -1].map((k) => y(vertices(path).at(k)[1])));
  expect(ends).toEqual(heights.map((pair) => close(pair)));
});

it("keeps a long trace's one spike", () => {
  const svg = plots.tracePlot({
    names: ["a"],
    chains: 1,
    iterations: 9000,
    values: new Float64Array(9000).with(4321, 1),
  });
  const [x, y, points] = [reader(svg, "x"), reader(svg, "y"), vertices(marks(svg, "line")[0])];
  expect(points.length).toBeLessThan(800);
  expect(points.filter(([, b]) => y(b) > 0.5).map(([a]) => x(a))).toEqual(close([4322], 1));
});

it("puts a surface's highest band where its values are, in any order of the points", () => {
  const points = [3, 1, 0, 2].flatMap((x) =>
    [10, 30, 20].map((y) => ({ x, y, value: x - y / 10 })),
  );
  const svg = plots.surfacePlot(points, { x: "x", y: "y", value: "z" });
  const [x, y] = [reader(svg, "x"), reader(svg, "y")];
  for (const [a, b] of vertices(marks(svg, "geo").at(-1)))
    expect(x(a) - y(b) / 10).toBeGreaterThan(1.45);
  expect(() => plots.surfacePlot(points.slice(1), { x: "x", y: "y", value: "z" })).toThrow("grid");
});
