// Aguilar and Bürkner (2023).
import { varianceShares } from "@partialpool/inference";
import { mean, variance } from "@partialpool/numerics";
import { fit, mcmc, r2d2m2Implications, r2d2m2Prior } from "@partialpool/regression";
import type { Table } from "@partialpool/tables";
import type { Check } from "../check.js";
import { inSds, Moments } from "../posterior.js";
import { compare, type Expected, readData, readReference } from "../reference.js";

function priorValue(key: string): number {
  const numbers = Array.from(key.matchAll(/[=^]([\d.]+)/g), ([, text]) => Number(text));
  if (key.startsWith("density")) {
    // The case is λ ~ BetaPrime(a_π, a₂), which is what one term has.
    const [a1, a2, b] = numbers;
    return r2d2m2Implications(r2d2m2Prior(a1 / (a1 + a2), a1 + a2), 1).coefficientDensity(b);
  }
  if (key.startsWith("E[")) {
    const [order, centre, precision, c] = numbers;
    return r2d2m2Implications(r2d2m2Prior(centre, precision), 1).shrinkageMoment(order, c);
  }
  const { meanKept } = r2d2m2Implications(r2d2m2Prior(numbers[0], 1, 0.5), 201);
  return 100 * meanKept(200) + (key.includes("total") ? 2020 * meanKept(10) : 0);
}

function validatePrior(shared: string): Check[] {
  const name = "04-prior-functions";
  const keys = Object.keys(readReference<{ expected: Expected }>(shared, name).expected);
  const actual = new Map(keys.map((key) => [key, priorValue(key)]));
  return compare(
    shared,
    name,
    actual,
    (key, all) => (key.includes("meff") ? 1e-3 : 1e-5) * all[key],
  );
}

function standardised(data: Table, name: string): Float64Array {
  const values = data.numbers(name);
  const [centre, sd] = [mean(values), Math.sqrt(variance(values))];
  return values.map((value) => (value - centre) / sd);
}

async function posteriorOf(
  y: Float64Array,
  g: Float64Array,
  columns: Record<string, Float64Array>,
  prior: string,
  draws: number,
): Promise<Map<string, number>> {
  const slopes = Object.keys(columns).join(" + ");
  const model = await fit({
    data: { y, subject: g, ...columns },
    formula: `y ~ ${slopes} + (${slopes} || subject)`,
    priors: [
      `R2 ~ ${prior}`,
      "Intercept ~ flat()",
      `sigma ~ student_t(3, 0, ${Math.sqrt(variance(y))})`,
    ],
    engine: mcmc({ draws }),
  });
  const moments = new Moments(model);
  moments.addParameter("intercept", "(Intercept)");
  for (const name of ["sigma", "R2", "m_eff"]) moments.addParameter(name, name);
  for (const name of Object.keys(columns)) {
    moments.addParameter(`b_${name}`, name);
    moments.addParameter(`sd_subject_${name}`, `sd(${name}|subject)`);
  }
  moments.addParameter("sd_subject_intercept", "sd(Intercept|subject)");
  for (const { term, mean: estimate, sd } of varianceShares(model).shares)
    moments.add(
      `phi_${term.replace(/\((.*)\|(.*)\)/, "$2_$1").replace("Intercept", "intercept")}`,
      { estimate, sd },
    );
  return moments.actual;
}

export async function validate(shared: string): Promise<Check[]> {
  const sleep = readData(shared, "sleep-deprivation");
  const ofSleep = await posteriorOf(
    sleep.numbers("reaction"),
    sleep.numbers("subject"),
    { x: standardised(sleep, "days") },
    "r2d2m2(0.5, 2, 0.5)",
    3000,
  );
  const genes = readData(shared, "riboflavin");
  const five = ["YXLE_at", "YXLD_at", "YXLC_at", "YXLG_at", "SIGY_at"].map((name) => [
    name,
    standardised(genes, name),
  ]);
  const ofGenes = await posteriorOf(
    genes.numbers("y"),
    genes.numbers("batch"),
    Object.fromEntries(five),
    "r2d2m2(0.1, 1, 0.25)",
    1500,
  );
  return [
    ...validatePrior(shared),
    ...compare(shared, "04-sleep-r2d2m2", ofSleep, inSds(0.08, 0.08)),
    ...compare(shared, "04-riboflavin-five-genes", ofGenes, inSds(0.15, 0.15)),
  ];
}
