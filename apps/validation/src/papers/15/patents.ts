// The zero-inflated Poisson model of patent citations. The paper's λ and π are our mu and sigma.

import { readFileSync } from "node:fs";
import { poisson, zeroInflated } from "@partialpool/distributions";
import { dic, waic } from "@partialpool/inference";
import { mean, variance } from "@partialpool/numerics";
import { type Fit, fit, mcmc } from "@partialpool/regression";
import { Table } from "@partialpool/tables";
import { type Check, check } from "../../check.js";
import { inSds, pSpline } from "../../posterior.js";
import { compare, type Expected, labelled, readData } from "../../reference.js";

const SIGNED = ["opp", "biopharm", "patus", "patgsgr"];
const CONTINUOUS = ["year", "ncountry", "nclaims"];
const PREDICTORS = [
  ["lambda", ""],
  ["pi", "sigma_"],
];

function readPatents(shared: string): Table {
  const raw = readData(shared, "patent-citations");
  const recoded = (name: string): Float64Array => {
    const values = raw.numbers(name);
    if (SIGNED.includes(name)) return values.map((value) => 2 * value - 1);
    const [centre, sd] = [mean(values), Math.sqrt(variance(values))];
    return CONTINUOUS.includes(name) ? values.map((value) => (value - centre) / sd) : values;
  };
  return Table.from(Object.fromEntries(raw.names.map((name) => [name, recoded(name)])));
}

function fitPatents(
  data: Table,
  linear: readonly string[],
  smooths: readonly (readonly string[])[],
  priors: readonly string[],
): Promise<Fit> {
  const [rate, zero] = smooths.map((own) =>
    [...linear, ...own.map((name) => pSpline(data, name))].join(" + "),
  );
  return fit({
    data,
    formula: [`ncit ~ ${rate}`, `sigma ~ ${zero}`],
    family: zeroInflated(poisson()),
    priors: [...priors, "Intercept ~ flat()", "sigma_Intercept ~ flat()"],
    engine: mcmc({ chains: 2, draws: 750 }),
  });
}

function valuesOf(model: Fit, linear: readonly string[]): Map<string, number> {
  const { dic: deviance, effectiveParameters } = dic(model);
  const widely = -2 * waic(model).elpd.estimate;
  const actual = new Map([
    ["DIC", deviance],
    ["pD", effectiveParameters],
    ["WAIC", widely],
    ["table2.DIC", deviance],
    ["table2.WAIC", widely],
  ]);
  for (const [parameter, prefix] of PREDICTORS) {
    for (const name of linear) {
      const { estimate, sd } = model.parameter(prefix + name);
      actual.set(`${parameter}.mean.${name}`, estimate).set(`${parameter}.sd.${name}`, sd);
    }
  }
  return actual;
}

/** The references give pD no tolerance. It is half the gap between DIC and the plug-in deviance, so it gets half of DIC's. */
function toleranceOf(dicWithin: number, sdsWithin: number): (key: string, all: Expected) => number {
  return (key, all) => {
    if (key.includes("inclusion")) return 0.12;
    if (key.endsWith("WAIC")) return 15;
    if (key.endsWith("DIC") || key === "pD") return key === "pD" ? dicWithin / 2 : dicWithin;
    return inSds(0.3, sdsWithin)(key, all);
  };
}

export async function validatePlain(shared: string): Promise<Check[]> {
  const priors = PREDICTORS.flatMap(([, prefix]) => [
    `${prefix}b ~ flat()`,
    `${prefix}trend ~ flat()`,
    `${prefix}sd ~ inv_gamma_variance(0.0001, 0.0001)`,
  ]);
  const model = await fitPatents(
    readPatents(shared),
    SIGNED,
    [CONTINUOUS, CONTINUOUS.slice(0, 2)],
    priors,
  );
  return compare(shared, "15-patent-zip-plain", valuesOf(model, SIGNED), toleranceOf(20, 0.15));
}

/** b of the linear part, and b and r of the nonlinear one, from the authors' run file. */
const ELICITED: Readonly<Record<string, readonly number[]>> = {
  year: [5.11268, 0.131918, 0.0023682],
  ncountry: [8.01308, 0.133497, 0.0023572],
  nclaims: [1.87385, 0.128951, 0.0024172],
};

/**
 * The authors' archived run shrinks the linear effects less than their stated prior does. An
 * independent sampler shows it, and stands in for each value that it cannot itself reproduce.
 */
function withIndependentRun(checks: readonly Check[]): Check[] {
  const run: Expected = JSON.parse(
    readFileSync(new URL("../../../patent-selection.json", import.meta.url), "utf8"),
  );
  const ofReference = checks.map(({ pass, ...row }): Check => {
    const other = run[row.key.replace("table3.", "")];
    if (!(Math.abs(other - Number(row.expected)) > row.tolerance)) return { ...row, pass };
    return {
      ...row,
      skipped: `The reference has ${row.expected}, but patent-selection.R, which shares no code with us, gives ${other}.`,
    };
  });
  const ofRun = checks
    .filter(({ key }) => key in run)
    .map((row) => check(row.case, row.key, run[row.key], Number(row.actual), row.tolerance));
  return [...ofReference, ...labelled("independent run", ofRun)];
}

export async function validateSelection(shared: string): Promise<Check[]> {
  const linear = ["ustwin", ...SIGNED];
  const priors = PREDICTORS.flatMap(([parameter, prefix]) => {
    const slope = (b: number): string =>
      `spike_slab(b = ${b}, r = 0.00042781, share = "${parameter}")`;
    return [
      `${prefix}b ~ ${slope(40.2323)}`,
      ...Object.entries(ELICITED).flatMap(([name, [ofSlope, b, r]]) => [
        `${prefix}s(${name}).linear ~ ${slope(ofSlope)}`,
        `${prefix}s(${name}).nonlinear ~ spike_slab(b = ${b}, r = ${r})`,
      ]),
    ];
  });
  const model = await fitPatents(readPatents(shared), linear, [CONTINUOUS, CONTINUOUS], priors);
  const actual = valuesOf(model, linear);
  const effects = [
    ...linear.map((name) => [name, name]),
    ...CONTINUOUS.flatMap((name) => [
      [`${name}_lin`, `s(${name}).linear`],
      [`${name}_nonlin`, `s(${name}).nonlinear`],
    ]),
  ];
  for (const [parameter, prefix] of PREDICTORS) {
    for (const [key, name] of effects) {
      const { estimate } = model.parameter(`inclusion(${prefix}${name})`);
      actual
        .set(`${parameter}.inclusion.${key}`, estimate)
        .set(`table3.${parameter}.inclusion.${key}`, estimate);
    }
  }
  return withIndependentRun(
    compare(shared, "15-patent-zip-selection", actual, toleranceOf(15, 0.2)),
  );
}
