import { mrp } from "@partialpool/mrp";
import { mcmc } from "@partialpool/regression";
import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import { intervalPlot, mrpReport } from "../src/index.js";

const parse = (text) => parseHTML(text).document;

it("plots rows from the highest estimate down, on one linear axis", () => {
  const rows = [
    { label: "low", estimate: 1, lower: 0, upper: 2, raw: 4 },
    { label: "none", estimate: Number.NaN },
    { label: "high", estimate: 3, lower: 2, upper: 4 },
  ];
  const svg = parse(intervalPlot(rows, { axis: "share" }));
  expect(
    [...svg.querySelectorAll('[aria-label="y-axis tick label"] text')].map(
      (text) => text.textContent,
    ),
  ).toEqual(["high", "low"]);
  const [high, low, raw] = [...svg.querySelectorAll("circle")].map((circle) =>
    Number(circle.getAttribute("cx")),
  );
  expect((raw - low) / (high - low)).toBeCloseTo(1.5, 6);
});

describe("mrpReport", async () => {
  const column = '<i a="b">';
  const areas = ["<script>alert(1)</script>", "R&D", "</svg><img src=x>"];
  const survey = Array.from({ length: 60 }, (_, i) => ({
    [column]: areas[i % 3],
    "<u>": Number(i % 7 < 3),
  }));
  const population = [...areas, "<b>new</b>"].map((area) => ({ [column]: area, n: 100 }));
  const result = await mrp({
    survey,
    population,
    formula: `\`<u>\` ~ (1 | \`${column}\`)`,
    by: [column],
    engine: mcmc({ draws: 30 }),
  });
  const text = mrpReport(result);
  const page = parse(text);

  it("keeps users' text as text", () => {
    expect(page.querySelectorAll("script, img, i, u")).toHaveLength(0);
    expect([...page.querySelectorAll("svg text")].map((label) => label.textContent)).toEqual(
      expect.arrayContaining(areas),
    );
    // Attributes are checked in the source, since parsers differ on a bare "<" inside them.
    expect(text).not.toMatch(/<[^>]*a="b"/);
  });

  it("loads nothing", () => expect(page.querySelectorAll("[src], [href], link")).toHaveLength(0));

  it("explains the diagnostics and repeats every warning", () => {
    expect(page.body.textContent).toContain("Do the runs agree?");
    expect(result.warnings.length).toBeGreaterThan(1);
    for (const warning of result.warnings) expect(page.body.textContent).toContain(warning);
  });
});
