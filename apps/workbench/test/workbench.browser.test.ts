import { readFileSync } from "node:fs";
import { sleepStudy } from "@partialpool/datasets";
import { readCsv, readTable } from "@partialpool/tables";
import { describe, expect, it } from "vitest";
import { column, expectShown, inRepository, openWorkbench, PATIENCE, url } from "./page.js";

const TAG = "<img src=x onerror=alert(1)>";
const AREAS = [TAG, "</svg><script>alert(1)</script>", 'O\'Brien, "North"', "__proto__", "plain"];
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const SURVEY = [
  "<b>area</b>;age;dose;yes",
  ...Array.from({ length: 300 }, (_, i) =>
    [
      quoted(AREAS[i % 5]),
      1 + (i % 3),
      i % 50 ? `${i % 4},250` : "-99",
      +((i * i) % 11 < 2 + (i % 5)),
    ].join(";"),
  ),
].join("\n");
const cellsOf = (areas) =>
  [
    "<b>area</b>,age,dose,count",
    ...areas.flatMap((area, a) =>
      [1, 2, 3].map((age) => `${quoted(area)},${age},1.25,${100 * age + a}`),
    ),
  ].join("\n");

const MAP = JSON.stringify({
  type: "FeatureCollection",
  features: AREAS.map((id, k) => ({
    id,
    geometry: {
      type: "Polygon",
      coordinates: [
        [
          [k, 0],
          [k, 1],
          [k + 1, 1],
          [k, 0],
        ],
      ],
    },
  })),
});

describe("MRP", () => {
  it("runs the example in one click, on threads, to the command's estimates", async () => {
    const { page, rows, download, runCommand } = await openWorkbench();
    await page.getByText("Estimate small areas").click();
    const shown = await rows("Estimates");
    await page.getByRole("img", { name: "Map of mean of score" }).waitFor();
    const written = readCsv(await download("Estimates")).toRecords();
    expectShown(column(shown, "estimate"), column(written.slice(1), "estimate"));

    for (const name of ["survey.csv", "cells.csv"]) await download(`Download ${name}`, name);
    const { estimates } = await runCommand();
    expect(estimates).toHaveLength(58);
    // Engines may round exp and log differently, after which the two runs are independent.
    estimates.forEach(({ by, estimate, mcse }, k) => {
      expect(written[k].county).toBe(by.county ?? null);
      expect(Math.abs(written[k].estimate - estimate)).toBeLessThan(4.5 * Math.SQRT2 * mcse);
    });
  });

  it("takes dropped files through the level check, keeps their text as text, and shows code that repeats it", async () => {
    const { page, field, button, tab, drop, fit, rows, download, read, runCommand, runProgram } =
      await openWorkbench();
    await drop({ "it's cells.csv": cellsOf(AREAS.with(4, "plane")), "poll.csv": SURVEY });
    const poll = page.getByRole("region", { name: "Columns of poll.csv" });
    await poll.getByText("How this file is laid out").waitFor();
    await poll.locator("details").evaluate((details) => details.setAttribute("open", ""));
    await poll.getByLabel("Decimal").selectOption("Comma");
    await poll.getByLabel("Type of age").selectOption("Text");
    await field("Missing").fill("-99");
    await field("Formula").fill("yes ~ age + dose + (1 | `<b>area</b>`)");
    await field("<b>area</b>").check();
    await field("Engine").selectOption("REML");
    await field("Family").selectOption("binomial:probit");

    await page.getByText("The level check found a problem.").waitFor();
    await button("Fit the model").click({ force: true });
    expect(await page.getByRole("tabpanel").getByRole("alert").innerText()).toMatch(
      /plain.*plane|plane.*plain/s,
    );
    await drop({ "it's cells.csv": cellsOf(AREAS.with(4, "PLAIN")), "areas.json": MAP });
    await page.getByRole("alert").filter({ hasText: "PLAIN" }).waitFor();
    await tab("Columns").click();
    await page.getByLabel("Merge labels").check();
    await tab("Level check").click();
    await page.getByText("The tables match.").waitFor();
    await fit();

    await page.getByRole("img", { name: "Map of share of yes" }).waitFor();
    const shown = await rows("Estimates");
    expect(column(shown, "<b>area</b>").sort()).toEqual(AREAS.toSorted());
    const written = readCsv(await download("Estimates")).toRecords();
    const { estimates, rowsUsed, parameters } = await runCommand();
    expect([rowsUsed, column(parameters, "name")]).toEqual([
      294,
      expect.arrayContaining(["age2", "dose"]),
    ]);
    expectShown(column(shown, "upper"), column(estimates.slice(1), "upper"));
    const near = (value) => (typeof value === "number" ? expect.closeTo(value, 6) : value);
    const fromCommand = readCsv(read("estimates.csv")).toRecords();
    expect(written.map(Object.values)).toEqual(
      fromCommand.map((row) => Object.values(row).map(near)),
    );
    expect(await runProgram("result.estimates")).toEqual(estimates);

    const report = await download("Report");
    for (const html of [report, read("report.html")]) expect(html).toContain("Map of share of yes");
    const injected = "img, body script, b:text-is('area')";
    for (const name of ["Columns", "Level check", "Scenarios", "Parameters", "Estimates"]) {
      await tab(name).click();
      await expect
        .poll(() => page.getByRole("tabpanel").textContent(), PATIENCE)
        .toContain("<b>area</b>");
      expect(await page.locator(injected).count()).toBe(0);
    }
    const opened = await page.context().newPage();
    await opened.setContent(report);
    expect(await opened.locator("body").textContent()).toContain(TAG);
    expect(await opened.locator(injected).count()).toBe(0);
  });
});

/** The points of each curve in a figure. */
const curvesOf = (svg) =>
  [...svg.matchAll(/ d="(M[^"]{500,})"/g)].map(([, path]) =>
    path.match(/-?[\d.]+(e-?\d+)?/g).map(Number),
  );

describe("scenarios", () => {
  it("work by keyboard alone, and the code shown gives the same table and curves", async () => {
    const { page, field, tab, rows, settled, read, download, runCommand, runProgram } =
      await openWorkbench();
    const { keyboard } = page;
    async function tabTo(target) {
      await target.waitFor();
      for (let k = 0; !(await target.evaluate((own) => own === document.activeElement)); k++) {
        expect(k).toBeLessThan(60);
        await keyboard.press("Tab");
      }
    }
    await tabTo(page.getByRole("button", { name: "Explore a distribution" }));
    await keyboard.press("Enter");
    await tabTo(tab("Scenarios").and(page.locator('[aria-selected="true"]')));
    await keyboard.press("ArrowRight");
    await page.getByText("Model of score").waitFor();
    await keyboard.press("ArrowLeft");
    // As wide as the command draws it.
    await page.addStyleTag({
      content: ".explorer { grid-template-columns: 760px 1fr !important }",
    });
    const before = await rows("Quantities");
    await tabTo(field("Observed outcomes"));
    await keyboard.press("Space");
    await tabTo(page.getByRole("slider", { name: "reading" }));
    await keyboard.press("PageDown");
    await tabTo(page.getByRole("textbox", { name: "Quantities" }));
    await keyboard.type("mean; top = quantile(0.9) - median\n");
    await tabTo(field("Plot them along"));
    await keyboard.type("girl");
    await page.getByRole("img", { name: "Influence of girl" }).waitFor();

    const shown = await rows("Quantities");
    expect(shown[0]).toEqual(before[0]);
    expect(Number(shown[1].estimate)).toBeLessThan(Number(before[1].estimate));
    await settled();
    const drawn = curvesOf(
      await page.getByRole("img", { name: "Predicted distribution" }).innerHTML(),
    );
    expect(drawn.length).toBeGreaterThanOrEqual(4);
    await download("Download exam.csv", "exam.csv");
    for (const reproduce of [
      async () => (await runCommand()).estimates,
      () => runProgram("estimates"),
    ]) {
      const estimates = await reproduce();
      for (const [name, key] of [
        ["estimate", "estimate"],
        ["2.5%", "lower"],
      ])
        expectShown(
          column(shown, name),
          shown.map(
            ({ quantity, scenario }) =>
              estimates.find((own) => own.quantity === quantity && own.scenario === scenario)[key],
          ),
        );
      expect(curvesOf(read("distribution.svg")).slice(0, drawn.length)).toEqual(
        drawn.map((curve) => curve.map((x) => expect.closeTo(x, 1))),
      );
    }
  });

  it("come from a joint fit, which is saved and opens again with the same numbers", async () => {
    const { page, field, button, tab, drop, fit, rows, download, runCommand, runProgram } =
      await openWorkbench();
    const people = Array.from(
      { length: 200 },
      (_, i) =>
        `${i % 10},${(i % 10) + 3 * Math.sin(i * i)},${Math.round(2 + Math.sin(i * i) + Math.cos(7 * i))},${quoted(AREAS[i % 3])}`,
    );
    await drop({ "two.csv": `x,y,visits,my group\n${people.join("\n")}` });
    await page.getByText("More settings").click();
    await button("Add a response, joined by a copula").click();
    await field("Formula").fill("y ~ x");
    await field("Formula 2").fill("visits ~ x + `my group`");
    await field("Family 2").selectOption("poisson");
    await field("Copula").selectOption("frank");
    await fit();
    await tab("Parameters").click();
    const parameters = await rows("Parameters");
    expectShown(
      column(parameters, "estimate"),
      column((await runCommand()).parameters, "estimate"),
    );
    expectShown(column(parameters, "se"), column(await runProgram("model.parameters"), "sd"));
    expect(await download("Report")).toContain("<svg");

    const [bare, whole] = [await download("Fit"), await download("Fit with rows")];
    expect(bare.length).toBeLessThan(whole.length);
    await button("Start over").click();
    await drop({ "saved.fit": whole });
    await field("Response").selectOption("visits");
    await field("my group").selectOption(AREAS[2]);
    await button("Add a scenario").click();
    await button("Remove this scenario").click();
    expectShown(
      column(await rows("Quantities"), "estimate"),
      column((await runCommand()).estimates, "estimate"),
    );
    await tab("Parameters").click();
    expect(await rows("Parameters")).toEqual(parameters);
    expectShown(
      column(parameters, "estimate"),
      column(await runProgram("model.parameters"), "estimate"),
    );
  });
});

it("cancels a long fit, ends its threads, and keeps the last result", async () => {
  const { page, field, button, drop, fit, rows } = await openWorkbench();
  await drop({ "sleep.csv": sleepStudy.csv });
  await field("Formula").fill("Reaction ~ Days + (Days | Subject)");
  await fit();
  const before = await rows("Quantities");
  const workers = page.workers().length;
  await field("Engine").selectOption("MCMC");
  await page.getByText("More settings").click();
  await field("Draws").fill("1000000");
  await button("Fit the model").click();
  await page.getByText("Sampling…").waitFor();
  expect(await page.getByRole("progressbar").evaluate(({ value }) => value)).toBeGreaterThan(0);
  expect(page.workers().length).toBeGreaterThan(workers);
  await button("Cancel").click();
  await page.getByText("Cancelled.").waitFor();
  await expect.poll(() => page.workers().length, PATIENCE).toBe(workers);
  expect(await rows("Quantities")).toEqual(before);
  await page.getByText("have changed since this fit").waitFor();

  await field("Draws").fill("100");
  await fit();
  expect(await rows("Quantities")).not.toEqual(before);
});

it("names what is wrong with a file, a formula, a setting or a saved fit", async () => {
  const { page, field, button, drop } = await openWorkbench();
  const says = (pattern) => page.getByRole("alert").filter({ hasText: pattern }).waitFor();
  await drop({ "data.csv": "y,x\n1,2\n3,4\n5,6,7\n8,9\n" });
  await says(/line 4 of data\.csv|data\.csv, line 4/i);
  await drop({ "data.csv": "y,x\n1,2\n3,5\n5,6\n" });
  for (const [formula, message, marked] of [
    ["y ~ x + * x", /Expected|Unexpected/i, "*"],
    ["y ~ x + X", /no column "X" in data\.csv/, "X"],
    ["y ~ fetch(x)", /fetch/, "fetch"],
  ]) {
    await field("Formula").fill(formula);
    await says(message);
    expect(await page.locator("mark").textContent()).toBe(marked);
    expect(await field("Formula").getAttribute("aria-invalid")).toBe("true");
  }
  await field("Formula").fill("y ~ x");
  await page.getByText("More settings").click();
  await field("Seed").fill("-1");
  await button("Fit the model").click();
  await says(/seed must be a whole number/);
  await drop({ "cut.fit": '{"format":"partialpool-fit","kind":"regression","version":1,"con' });
  await says(/cut\.fit/);
});

it("reads each binary format as Node does", async () => {
  const { page, drop } = await openWorkbench();
  for (const name of [
    "survey.xlsx",
    "survey.zsav",
    "survey-14.dta",
    "survey-snappy.parquet",
    "survey-zstd.arrow",
  ]) {
    const bytes = readFileSync(inRepository(`packages/tables/test/fixtures/${name}`));
    await drop({ [name]: bytes });
    const card = page.getByRole("region", { name: `Columns of ${name}` });
    await card.waitFor();
    expect(await card.getByRole("rowheader").allTextContents()).toEqual(
      (await readTable(bytes)).names,
    );
  }
});

it("fits a phone's width on every screen", async () => {
  const { page, tab, settled, drop } = await openWorkbench({ width: 360, height: 700 });
  const width = () => page.evaluate(() => document.documentElement.scrollWidth);
  expect(await width()).toBe(360);
  await page.getByText("Estimate small areas").click();
  for (const name of ["Estimates", "Scenarios", "Parameters", "Level check", "Columns"]) {
    await tab(name).click();
    await settled();
    expect(await width()).toBe(360);
  }
  await drop({ [`${"long".repeat(30)}.csv`]: `${"wide".repeat(30)},y\n${"label".repeat(30)},1\n` });
  await page.getByRole("rowheader", { name: "widewide" }).waitFor();
  expect([await width(), await page.getByRole("tab").count()]).toEqual([360, 1]);
});

it("is served on loopback, and with nothing but its own files", async () => {
  expect(new URL(url).hostname).toBe("127.0.0.1");
  expect(await (await fetch(url)).text()).toContain("Content-Security-Policy");
  expect((await fetch(`${url}..%2Fmain.js`)).status).toBe(404);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);
});
