import { mean } from "@partialpool/numerics";
import { expect, it } from "vitest";
import { longitudinalCopula, simulatePanel } from "../src/index.js";
import { expectRecovery } from "./coverage.js";
import { ESTIMATED, KNOWN, PANEL, planned } from "./panels.js";

/** `changes` are the options of the fit that differ from the truth. */
async function study(truth, changes, subjects, periods, replicates) {
  const fits = [];
  for (let seed = 0; seed < replicates; seed++) {
    const data = simulatePanel({ ...PANEL, ...truth, data: planned(subjects, periods), seed });
    fits.push(await longitudinalCopula({ ...PANEL, ...truth, ...changes, data }));
  }
  expect(fits.filter(({ optimiser }) => optimiser.stop !== "converged")).toEqual([]);
  return fits;
}

it("recovers dropout's correlations with estimated margins", async () => {
  const association = { "rho(lapse,claim)": -0.2, "rho(lapse,yes)": 0.2, "rho(claim,yes)": 0.1 };
  const truth = { dropout: KNOWN.lapse, margins: [KNOWN.claim, KNOWN.yes], association };
  const fits = await study(
    truth,
    { dropout: ESTIMATED.lapse, margins: [ESTIMATED.claim, ESTIMATED.yes] },
    200,
    3,
    25,
  );
  expectRecovery("trivariate", fits, { ...association, claim_x: 0.5 });
});

it("recovers a time structure by GMM, whose test holds its level", async () => {
  const truth = { margins: [KNOWN.yes], serial: "ar1", association: { "serial(yes)": 0.6 } };
  const fits = await study(truth, { margins: [ESTIMATED.yes], method: "gmm" }, 300, 4, 25);
  expectRecovery("GMM", fits, truth.association);
  // The mean of 25 chi-squares on 5 degrees of freedom.
  const statistics = fits.map(({ overidentification }) => overidentification.statistic);
  expect(Math.abs(mean(statistics) - 5)).toBeLessThan(3.5 * Math.sqrt(10 / 25));
});

const serial = {
  dropout: KNOWN.lapse,
  margins: [KNOWN.score],
  serial: "ar1",
  association: { "rho(lapse,score)": 0.5, "serial(lapse)": 0.3, "serial(score)": 0.6 },
};

it.each(["pairwise", "gmm"])(
  "recovers serial dropout from the true margins: %s",
  async (method) => {
    expectRecovery(
      `serial dropout, ${method}`,
      await study(serial, { method }, 300, 3, 15),
      serial.association,
    );
  },
);

it("recovers filters of two hybrid outcomes under dropout", async () => {
  const truth = {
    dropout: KNOWN.lapse,
    margins: [KNOWN.claim, KNOWN.score],
    serial: { lapse: "ma1", claim: "ar1-from-zero", score: "ma1" },
    association: {
      "rho(lapse,claim)": 0.4,
      "rho(lapse,score)": -0.3,
      "rho(claim,score)": 0.2,
      "serial(lapse)": 0.3,
      "serial(claim)": 0.5,
      "serial(score)": 0.4,
    },
  };
  const [fit] = await study(truth, { method: "gmm" }, 400, 3, 1);
  for (const [name, value] of Object.entries(truth.association))
    expect(Math.abs(fit.parameter(name).estimate - value), name).toBeLessThan(
      3 * fit.parameter(name).sd,
    );
});

it("shows the bias of margins fitted to those who stay, and its remedy", async () => {
  const estimated = { dropout: ESTIMATED.lapse, margins: [ESTIMATED.score] };
  const [pooled] = await study(serial, estimated, 10_000, 3, 1);
  const [first] = await study(serial, { ...estimated, firstPeriodMargins: true }, 10_000, 3, 1);
  if (process.env.FIGURES)
    for (const fit of [pooled, first])
      process.stdout.write(
        `${fit.parameters.map(({ name, estimate, sd }) => `${name} ${estimate.toFixed(3)} (${sd.toFixed(3)})`).join("; ")}\n`,
      );
  expect(pooled.warnings).toEqual([expect.stringMatching(/selected sample/)]);
  const standardised = (fit) =>
    fit.parameter("score_(Intercept)").estimate / fit.parameter("score_(Intercept)").sd;
  expect(standardised(pooled)).toBeLessThan(-3);
  expect(Math.abs(standardised(first))).toBeLessThan(3);
});
