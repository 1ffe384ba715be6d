// mcmc at its defaults on five kinds of model. Our side is the whole command, and its worst ESS is
// over every coefficient; the peers are timed on their fitting call alone.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { essBulk } from "@partialpool/samplers";
import { readCsv } from "@partialpool/tables";
import { runCommand } from "../command.js";
import { type Comparison, runR, type SuiteOptions } from "../suite.js";

const spline = (column: string, k: number): string => `s(${column}, bs = "ps", k = ${k})`;

const MODELS = [
  {
    id: "sleep",
    task: "Sleep study, correlated slopes",
    data: "sleep-deprivation",
    formulas: ["reaction ~ days + (days | subject)"],
  },
  {
    id: "guatemala",
    task: "Guatemala, three-level binary",
    data: "guatemala-immunisation",
    family: "binomial",
    formulas: [
      "immun ~ kid2p + mom25p + ord + ethn + momEd + husEd + momWork + rural + pcInd81 + (1 | mom) + (1 | comm)",
    ],
  },
  {
    id: "patents",
    task: "Patents, negative binomial, crossed",
    data: "patent-citations",
    family: "negative-binomial",
    formulas: [
      "ncit ~ opp + biopharm + ustwin + patus + patgsgr + log(nclaims) + (1 | year) + (1 | ncountry)",
    ],
  },
  {
    id: "crash",
    task: "Motorcycle, location-scale smooth",
    data: "mcycle",
    formulas: [`accel ~ ${spline("times", 20)}`, `sigma ~ ${spline("times", 10)}`],
  },
  // Last, since its peer takes longer than all the rest.
  {
    id: "zambia",
    task: "Zambia, geoadditive",
    data: "zambia-nutrition",
    formulas: [
      `stunting ~ memployment + meducation + urban + gender + ${spline("mbmi", 20)} + ${spline("agechild", 20)} + mrf(district) + (1 | district)`,
    ],
  },
];

const CHAINS = 4;

export function run({ shared }: SuiteOptions): Comparison[] {
  if (!shared) throw new Error("The bayes suite needs --shared, the folder that holds data/.");
  const file = (name: string): string => join(shared, "data", `${name}.csv`);
  const scratch = mkdtempSync(join(tmpdir(), "partialpool-"));
  const drawsFile = join(scratch, "draws.csv");
  const comparisons = MODELS.map(
    ({ id, task, data, family = "gaussian", formulas }): Comparison => {
      const flags = [
        "--engine",
        "mcmc",
        "--threads",
        "1",
        "--family",
        family,
        "--neighbours",
        file("zambia-neighbours"),
      ];
      const job = [
        "fit",
        file(data),
        ...formulas.flatMap((formula) => ["--formula", formula]),
        ...flags,
      ];
      // The summary has no smooth's coefficients, so their ESS comes from the draws.
      const smooth = formulas[0].includes(" s(");
      const { cpuSeconds, ess } = runCommand(smooth ? [...job, "--draws-out", drawsFile] : job);
      const draws = smooth ? readCsv(readFileSync(drawsFile)) : undefined;
      const worst = Math.min(
        ess,
        ...(draws?.names.slice(2).map((name) => essBulk(draws.numbers(name), CHAINS)) ?? []),
      );
      const peer = runR<Record<"seconds" | "ess", number>>("bayes.R", id, join(shared, "data"));
      console.error(
        `${task}: ESS ${worst.toFixed(0)} in ${cpuSeconds.toFixed(1)} s, the peer ${peer.ess.toFixed(0)} in ${peer.seconds.toFixed(1)} s`,
      );
      return {
        task: `${task}: worst bulk ESS`,
        unit: "per CPU s",
        ours: worst / cpuSeconds,
        peer: id === "crash" ? "JAGS" : "rstanarm",
        theirs: peer.ess / peer.seconds,
        better: "higher",
      };
    },
  );
  rmSync(scratch, { recursive: true });
  const logRatios = comparisons.reduce(
    (total, { ours, theirs }) => total + Math.log(ours / theirs),
    0,
  );
  console.error(`Geometric mean: ${Math.exp(logRatios / comparisons.length).toFixed(1)} times`);
  return comparisons;
}
