import { fileURLToPath } from "node:url";
import { sampleSelection } from "@partialpool/copulas";
import * as d from "@partialpool/distributions";
import { mrf } from "@partialpool/formula";
import { fit, mcmc, vb } from "@partialpool/regression";
import { loadFit } from "@partialpool/regression/load";
import { build } from "esbuild";
import { parseHTML } from "linkedom";
import { expect, it } from "vitest";
import { areaMap, fitOverview, fitReport, report } from "../src/index.js";
import { data, hostile, levels } from "./hostile.js";

const neighbours = {
  features: levels.map((id, k) => ({
    id,
    geometry: {
      type: "Polygon",
      coordinates: [
        [
          [k, 0],
          [k + 1, 0],
          [k + 1, 1],
          [k, 1],
          [k, 0],
        ],
      ],
    },
  })),
};
const seen = data.map((row) => ({ ...row, y: row.yes ? row["<em>"] : null }));
const figuresOf = (page) =>
  [...page.querySelectorAll("svg")].map((svg) => svg.getAttribute("aria-label")).join("\n");

it.each([
  [
    { formula: "`<q>` ~ `<i>` + (1 | group)", family: d.poisson() },
    ["Intercept by group", "Rootogram"],
  ],
  [{ formula: "cbind(`<q>`, 3) ~ `<u>`", family: d.binomial() }, ["Rootogram"]],
  [
    { formula: "yes ~ `<u>` + (1 | `<i>`)", family: d.binomial(), engine: vb() },
    ["Intercept by <i>"],
  ],
  [{ formula: "`<i>` ~ `<u>`", family: d.categorical() }, ["distribution of <i>"]],
  [{ formula: "`<em>` | cens(yes) ~ `<u>`" }, ["Q-Q"]],
  [{ formula: "`<em>` ~ `<i>`", engine: mcmc({ chains: 2, draws: 30 }) }, ["Traces", "Ranks"]],
  [
    { formula: "`<em>` ~ gp(`<u>`, `<i>`) + mrf(`<i>`)", terms: [mrf({ neighbours })] },
    ["against <u>", "Map of mrf"],
  ],
  [
    {
      data: seen,
      formula: ["yes ~ x", "y ~ te(`<u>`, w, k = 3)"],
      family: sampleSelection({ margins: [d.binomial({ link: "probit" }), d.gaussian()] }),
    },
    ["over <u> and w", "normal score of y"],
  ],
])("reports on model %#, from plain data and with names as text", async (options, figures) => {
  const overview = structuredClone(fitOverview(await fit({ data, ...options })));
  const text = fitReport(overview, { map: await areaMap(neighbours) });
  const page = parseHTML(text).document;
  expect(overview.omissions).toEqual([]);
  for (const figure of figures) expect(figuresOf(page)).toContain(figure);
  expect(page.querySelectorAll("script, img, i, u, em, q, link, [src], [href]")).toHaveLength(0);
  expect(text).not.toMatch(/NaN|undefined/);
});

it("counts the observed and expected frequencies of a Poisson model", async () => {
  const { responses } = fitOverview(await fit({ data, formula: "`<q>` ~ 1", family: d.poisson() }));
  const law = new d.Poisson({ mu: data.reduce((sum, row) => sum + row["<q>"], 0) / data.length });
  expect(responses[0].frequencies.length).toBeGreaterThan(3);
  for (const { count, observed, expected } of responses[0].frequencies) {
    expect(observed).toBe(data.filter((row) => row["<q>"] === count).length);
    expect(expected).toBeCloseTo(data.length * law.density(count), 5);
  }
});

it("says what it cannot show of a fit without its rows", async () => {
  const loaded = loadFit((await fit({ data, formula: "`<em>` ~ s(`<u>`) + s(exp(w))" })).save());
  const page = parseHTML(fitReport(loaded)).document;
  expect(figuresOf(page)).toContain("s(<u>) against <u>");
  expect(page.body.textContent).toContain("Not shown. The residuals of <em>");
  expect(page.body.textContent).toContain("Not shown. s(exp(w))");
});

it("escapes every kind of block", () => {
  const blocks = ["heading", "text", "warning", "code"].map((kind) => ({ kind, text: hostile }));
  const table = { kind: "table", header: [hostile], rows: [[hostile]] };
  const text = report(hostile, [...blocks, table, { kind: "figure", svg: "", caption: hostile }]);
  expect(text.split("&#60;u a=")).toHaveLength(10);
  expect(text).not.toContain("<u");
});

it("bundles for a browser without linkedom, and loads outlines only for a built-in map", async () => {
  const { metafile } = await build({
    stdin: {
      contents: 'export { fitReport, areaMap } from "./index.js"',
      resolveDir: fileURLToPath(new URL("../dist", import.meta.url)),
    },
    ...{
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "browser",
      outdir: "out",
      write: false,
      metafile: true,
    },
  });
  const filesOf = (name) => {
    const { inputs, imports } = metafile.outputs[name];
    return [
      ...Object.keys(inputs),
      ...imports.flatMap(({ path, kind }) => (kind === "import-statement" ? filesOf(path) : [])),
    ];
  };
  expect(Object.keys(metafile.inputs).join()).not.toContain("linkedom");
  expect(Object.keys(metafile.inputs).join()).toContain("us-atlas");
  expect(filesOf("out/stdin.js").join()).not.toContain("us-atlas");
});
