import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { infectionEpisodes, sleepStudy } from "@partialpool/datasets";
import { binomial } from "@partialpool/distributions";
import { bootstrap } from "@partialpool/inference";
import {
  marginalRisks,
  mla,
  personPeriods,
  singleSite,
  varianceModel,
} from "@partialpool/multilevel";
import { fit, pql, quadrature } from "@partialpool/regression";
import { readCsv } from "@partialpool/tables";
import { afterAll, expect, it } from "vitest";

const cwd = mkdtempSync(join(tmpdir(), "partialpool-multilevel-"));
afterAll(() => rmSync(cwd, { recursive: true }));
const write = (name, text) => writeFileSync(join(cwd, name), text);
const read = (name) => readFileSync(join(cwd, name), "utf8");
const program = fileURLToPath(new URL("../bin/partialpool.js", import.meta.url));
/** Spaces part the arguments, so formulas are written without them. */
const run = (line) =>
  spawnSync(process.execPath, [program, ...line.split(" ")], { cwd, encoding: "utf8" });
const json = (line) => JSON.parse(run(`${line} --json`).stdout);
const plain = (value) => JSON.parse(JSON.stringify(value));

write("sleep.csv", sleepStudy.csv);
write("episodes.csv", infectionEpisodes.csv);
run("periods episodes.csv --duration days --event infection --merge 90 --out periods.csv");
const { table } = personPeriods(readCsv(infectionEpisodes.csv), {
  duration: "days",
  event: "infection",
  merge: 90,
});
const hazard = { data: table, formula: "infection~treated+(1|patient)", family: binomial() };
const HAZARD = `periods.csv --formula ${hazard.formula} --family binomial`;
const SLOPES = "Reaction~Days+(Days|Subject)";

it.each([
  ["quadrature --points 9 --plain-points", quadrature({ points: 9, adaptive: false })],
  ["pql2 --restricted", pql({ order: 2, restricted: true })],
  [
    "single-site --centre patient --orthogonalise treated --expand identified --chains 1 --draws 20 --thin 1 --coefficient-sd 3",
    singleSite({
      centre: "patient",
      orthogonalise: ["treated"],
      expand: "identified",
      chains: 1,
      draws: 20,
      thin: 1,
      coefficientSd: 3,
    }),
  ],
])("fits --engine %s as the library does", async (flags, engine) => {
  expect(json(`fit ${HAZARD} --engine ${flags}`).parameters).toEqual(
    plain((await fit({ ...hazard, engine })).parameters),
  );
});

it("gives the risks of a fit from a model file", async () => {
  write(
    "fit.yaml",
    `kind: fit\ndata: periods.csv\nformula: ${hazard.formula}\nfamily: binomial\nengine: quadrature\npoints: 11\nsave: hazard.fit`,
  );
  expect(run("run fit.yaml").stdout).toContain("11 adaptive points");
  write("year.csv", "treated\n1\n1\n");
  const model = await fit({ ...hazard, engine: quadrature({ points: 11 }) });
  const expected = marginalRisks(
    model,
    { treated: [1, 1] },
    { cumulative: true, effects: { patient: 1 } },
  );
  expect(json("risks hazard.fit year.csv --cumulative --effect patient=1").risks).toEqual(expected);
});

it("resamples on workers, from flags and from a file", async () => {
  const model = await fit({ data: readCsv(sleepStudy.csv), formula: SLOPES });
  const { parameters } = await bootstrap(model, {
    method: "cases",
    replicates: 20,
    interval: "normal",
    seed: 3,
  });
  expect(
    json(
      `resample sleep.csv --formula ${SLOPES} --method cases --replicates 20 --interval normal --seed 3 --threads 2`,
    ).parameters,
  ).toEqual(parameters);
  write(
    "permute.yaml",
    `kind: resample\ndata: sleep.csv\nformula: ${SLOPES}\nmethod: permutation\nshuffle: within\nreplicates: 19\nthreads: 1`,
  );
  expect(run("run permute.yaml").stdout).toMatch(
    /Null: +Within each group[\s\S]*\nDays .* 0\.0500\n/,
  );
  expect(
    run(`resample sleep.csv --formula ${SLOPES} --method jackknife --threads 1`).stdout,
  ).toContain("18 done, 18 used");
  run(
    `resample ${HAZARD} --engine mql1 --method bias-correction --rounds 2 --replicates 3 --threads 1 --out bias.csv`,
  );
  expect(readCsv(read("bias.csv")).names).toEqual([
    "name",
    "estimate",
    "corrected",
    "mcse",
    "path",
  ]);
});

it("fits a variance function, and diagnoses its draws", async () => {
  const options = {
    formula: SLOPES,
    level1: "Days",
    omit: ["var(Days)"],
    engine: "mcmc",
    chains: 2,
    draws: 30,
  };
  write(
    "variance.json",
    JSON.stringify({
      kind: "variance",
      data: "sleep.csv",
      ...options,
      drawsOut: "draws.csv",
      save: "variance.fit",
      at: "sleep.csv",
    }),
  );
  const model = await varianceModel({ data: readCsv(sleepStudy.csv), ...options });
  const found = json("run variance.json");
  expect([found.parameters, found.variances]).toEqual(
    plain([model.parameters, model.variances().rows]),
  );
  expect(json("chains draws.csv").parameters).toEqual(found.diagnostics);
  expect(run(`variance sleep.csv --formula ${SLOPES}`).stdout).toContain(
    "reml, restricted log-likelihood -871.814",
  );
  for (const type of ["mean", "variance"])
    expect(json(`predict variance.fit sleep.csv --type ${type} --level 0.8`).predictions).toEqual(
      model.predict(undefined, { type, level: 0.8 }),
    );
});

it("runs an MLA input from its own folder", () => {
  const input =
    "/DAT\nfile = Sleep.dat\nvar = 3\nid2 = 3\n/MOD\nb1 = g1 + u1\nv1 = b1 + e\n/SIM\nkind = jackknife\nresample = 2\nfile = jack.out";
  const data = sleepStudy.csv.replace(/.*\n/, "").replaceAll(",", " ");
  mkdirSync(join(cwd, "job"));
  write("job/sleep.in", input);
  write("job/Sleep.dat", data);
  const { report, summary, files } = mla(input).run(data);
  run("mla job/sleep.in report.txt");
  expect([read("report.txt"), read("job/jack.out")]).toEqual([report, files[0].text]);
  write("mla.yaml", "kind: mla\ninput: job/sleep.in");
  expect(json("run mla.yaml")).toEqual(plain(summary));
});

it.each([
  ["mla sleep.csv", "sleep.csv, line 1, column 1:"],
  [`fit ${HAZARD} --points 5`, "--points is for --engine quadrature"],
  [`resample ${HAZARD} --balanced`, "--balanced is for another --method"],
  [
    "periods episodes.csv --duration days --event treated --cuts 9,3",
    "must be above zero and increase",
  ],
])("refuses %s", (line, message) => {
  expect(run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
