import { sleepStudy } from "@partialpool/datasets";
import { gaussian } from "@partialpool/distributions";
import { fitFunctional } from "@partialpool/functional-models";
import { longitudinalCopula, ordinalGee } from "@partialpool/joint-models";
import { varianceModel } from "@partialpool/multilevel";
import { ml } from "@partialpool/regression";
import { readCsv } from "@partialpool/tables";
import { fitTransformation } from "@partialpool/transformation-models";
import { expect, it } from "vitest";

const data = readCsv(sleepStudy.csv)
  .toRecords()
  .map((row, i) => ({
    ...row,
    id: `${i < 5 ? "S" : "s"}${row.Subject}`,
    slow: Number(row.Reaction > 290),
  }));
const panel = { data, cluster: "id", time: "Days" };
const [formula, grouped] = ["Reaction ~ Days", "Reaction ~ Days + (1 | id)"];

it.each(
  Object.entries({
    ordinal: () => ordinalGee({ ...panel, formula: "slow ~ Days" }),
    longitudinal: () =>
      longitudinalCopula({ ...panel, margins: [{ formula, family: gaussian() }], serial: "ar1" }),
    variance: () => varianceModel({ data, formula: grouped, level1: "~ 1" }),
    functional: () =>
      fitFunctional({ data, time: "Days", outcomes: { y: { formula: grouped } }, engine: ml() }),
    transformation: () => fitTransformation({ data, formula: "Reaction ~ id", order: 1 }),
  }),
)("a model of the kind %s warns of labels that differ only in case", async (_, run) => {
  expect((await run()).warnings).toContainEqual(expect.stringContaining('"S308" and "s308"'));
});
