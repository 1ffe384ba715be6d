import { Random } from "@partialpool/distributions";
import { writeCsv } from "@partialpool/tables";
import { expect, it } from "vitest";
import { KINDS } from "../src/model-file/kinds.js";
import { folder } from "./folder.js";

const { run, read, write } = folder();
const random = new Random(1);
const levels = ["<script>alert(1)</script>", "</svg><img src=x>", "R&D", "<b>", "plain"];
const rows = Array.from({ length: 160 }, (_, i) => {
  const [id, visit, x] = [i >> 3, (i % 8) + 1, random.normal()];
  const latent = x + Math.sin(3 * id) + random.normal();
  return {
    ...{ id, visit, x, "<u>": x, "<i>": levels[id % 5], "<em>": latent },
    other: latent / 2 + random.normal(),
    yes: Number(latent > 0),
    rating: ["<a>", "<b>", "<q>"][Number(latent > -0.7) + Number(latent > 0.7)],
    count: Math.floor(Math.exp(latent / 2 + 0.5)),
  };
});
write("data.csv", writeCsv(rows));
write("short.csv", writeCsv(rows.filter(({ visit }) => visit <= 3)));
write("cells.csv", writeCsv(levels.map((level) => ({ "<i>": level, n: 100 }))));
write("mla.dat", rows.map((row) => `${row.id} ${row["<em>"]} ${row["<u>"]}`).join("\n"));
write(
  "input.mla",
  "/TITLE\n<u>\n/DATA\nfile = mla.dat\nvariables = 3\nid2 = 1\n/MODEL\nb1 = g1 + u1\nb2 = g2\nv2 = b1 + b2*v3 + e\n/END\n",
);

const data = "data.csv";
const line = "`<em>` ~ `<u>`";
const pair = { data, formula: [line, "other ~ `<u>`"] };
const survey = { survey: data, population: "cells.csv", by: "<i>" };
const visits = { data: "short.csv", formula: "rating ~ `<u>`", cluster: "id", time: "visit" };
const short = { chains: 2, draws: 50 };

// Each with the figures that it must have. Later cases open the fit that an earlier one saved.
const CASES = [
  [
    {
      kind: "fit",
      data,
      formula: "count ~ s(`<u>`) + (1 | `<i>`)",
      family: "poisson",
      save: "a.fit",
      saveRows: true,
    },
    ["against", "Predicted distribution", "Q-Q", "Rootogram"],
  ],
  [{ kind: "fit", ...pair, copula: "frank", save: "b.fit" }, ["density over normal score"]],
  [
    {
      kind: "fit",
      data,
      formula: "rating ~ `<i>`",
      family: "cumulative",
      engine: "mcmc",
      ...short,
    },
    ["Traces", "Ranks"],
  ],
  [
    {
      kind: "interpret",
      fit: "a.fit",
      vary: "<i>",
      influence: "<u>",
      importance: "hierarchical-partitioning",
    },
    ["Predicted distribution", "Influence", "Importance"],
  ],
  [{ kind: "mrp", ...survey, formula: "yes ~ (1 | `<i>`)", ...short }, ["Estimates"]],
  [{ kind: "gp", ...survey, formula: "`<em>` ~ gp(`<i>`)" }, ["Estimates"]],
  [
    { kind: "joint-two-step", data, formula: ["x ~ `<i>`", "other ~ `<u>`"], copula: "gaussian" },
    ["Estimates"],
  ],
  [
    { kind: "joint-rank", ...pair, family: ["gaussian", "gaussian"], copula: "frank" },
    ["density over"],
  ],
  [{ kind: "joint-average", fit: "b.fit", data, by: "<i>" }, ["Estimates"]],
  [{ kind: "ordinal-gee", ...visits, levels: ["<a>", "<b>", "<q>"] }, ["Estimates"]],
  [{ kind: "binary-copula", data, formula: "yes ~ `<u>`" }, ["Estimates"]],
  [
    {
      kind: "longitudinal-copula",
      data,
      margins: [{ formula: line, family: "gaussian" }],
      cluster: "id",
      time: "visit",
      serial: "ar1",
    },
    ["Estimates"],
  ],
  [
    { kind: "resample", data, formula: `${line} + (1 | id)`, replicates: 50, threads: 1 },
    ["Estimates"],
  ],
  [{ kind: "variance", data, formula: `${line} + (1 | id)`, level1: "`<u>`" }, ["Estimates"]],
  [{ kind: "mla", input: "input.mla" }, ["Estimates"]],
  [
    { kind: "transformation", data, formula: "count ~ `<u>`", outcome: "count", ...short },
    ["Predicted distribution", "Rootogram"],
  ],
  [{ kind: "transformation", ...pair, parameterisation: "conditional" }, ["Q-Q"]],
  [
    {
      kind: "functional",
      data,
      time: "visit",
      outcomes: { "<em>": { formula: line } },
      estimate: { curve: "id", size: 4 },
      engine: "reml",
    },
    ["eigenfunction", "Q-Q"],
  ],
  [
    { kind: "functional-pca", data, time: "visit", outcomes: "<em>", curve: "id", size: 4 },
    ["eigenfunction"],
  ],
];

it.each(CASES.map(([model, figures], k) => [model.kind, k, model, figures]))(
  "%s (%d) writes a page that loads nothing, and keeps names as text",
  (_, k, model, figures) => {
    write("model.json", JSON.stringify(model));
    const { status, stderr } = run("run", "model.json", "--report", `${k}.html`);
    expect([status, stderr]).toEqual([0, expect.stringContaining(`The report is in ${k}.html`)]);
    const page = read(`${k}.html`);
    const labels = [...page.matchAll(/<svg [^>]*aria-label="([^"]*)"/g)].map(([, label]) => label);
    for (const figure of figures) expect(labels.join("\n")).toContain(figure);
    expect(page).toMatch(/&#60;(u|i|em)&#62;/);
    expect(page).not.toMatch(/<(script|img|link|a|u|i|q|em)[ >]|<[^>]*( src=| href=|NaN)/);
  },
);

it("is a key of every kind but those that only make a table, which refuse it", () => {
  const without = Object.keys(KINDS).filter((name) => !KINDS[name].outputs.includes("report"));
  expect(without).toEqual(["cells", "simulate-panel", "periods"]);
  for (const [name, { schema }] of Object.entries(KINDS))
    expect("report" in schema.shape).toBe(!without.includes(name));
  write("model.json", JSON.stringify({ kind: "cells", microdata: data, by: "<i>" }));
  const { status, stderr } = run("run", "model.json", "--report", "none.html");
  expect([status, stderr]).toEqual([2, expect.stringContaining("Leave out --report")]);
});

it("never replaces an input", () => {
  const { status, stderr } = run("fit", data, "--formula", line, "--report", data);
  expect([status, stderr]).toEqual([2, expect.stringContaining("already an input")]);
});
