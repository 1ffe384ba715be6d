// Wiesenfarth (2012), chapter 4: class sizes, with their predicted size as the instrument.
import { gaussian } from "@partialpool/distributions";
import { joint, twoStageLeastSquares } from "@partialpool/joint-models";
import { dirichletProcess, fit, mcmc, ubre } from "@partialpool/regression";
import { type Check, check } from "../../check.js";
import { compare, readData } from "../../reference.js";

const CASE = "12-class-size-iv";
const LINEAR = ["csize ~ pcsize + disadv", "reading ~ csize + disadv"];

/** A cubic P-spline with 20 knots. */
const spline = (name: string): string => `s(${name}, bs = "ps", k = 22)`;

function tolerance(key: string, expected: Readonly<Record<string, number>>): number {
  if (key.includes("dpm_sd")) return 0.25 * expected[key];
  const stated = {
    dpm_csize: 0.015,
    dpm_pcsize: 0.01,
    smooth_pcsize: 0.03,
    smooth_outcome_intercept: 0.15,
    gam_pcsize: 0.03,
  };
  // The reference gives the first stage's intercept to four decimals, and we fit the same basis.
  return { ...stated, gam_intercept: 0.01 }[key.split(".")[1]] ?? 1e-5;
}

export async function validateInstruments(shared: string): Promise<Check[]> {
  const classes = readData(shared, "angrist-lavy-classes");
  const family = joint({ margins: [gaussian(), gaussian()] });
  const engine = dirichletProcess({ chains: 1, draws: 700 });
  const actual = new Map<string, number>();
  const normalErrors: Check[] = [];
  for (const grade of [4, 5]) {
    const data = classes.filter((row) => classes.cell("grade", row) === grade);
    const set = (key: string, value: number): void =>
      void actual.set(`grade${grade}.${key}`, value);
    const { parameters, firstStage, naive } = await twoStageLeastSquares({ data, formula: LINEAR });
    for (const { name, estimate, sd } of parameters) {
      set(`tsls_${name}`, estimate);
      set(`tsls_se_${name}`, sd);
    }
    set("first_stage_pcsize", firstStage.parameter("pcsize").estimate);
    set("ols_csize", naive.parameter("csize").estimate);
    const mixture = await fit({ data, formula: LINEAR, family, engine });
    set("dpm_csize", mixture.parameter("reading_csize").estimate);
    set("dpm_sd_csize", mixture.parameter("reading_csize").sd);
    set("dpm_pcsize", mixture.parameter("csize_pcsize").estimate);
    if (grade === 5) continue;

    const normal = await mixture.refit({ engine: mcmc({ chains: 1, draws: 400 }) });
    const found = normal.parameter("reading_csize").estimate;
    normalErrors.push(
      check(CASE, "grade4.normal_errors_csize", parameters[1].estimate, found, 0.015),
    );
    const additive = await fit({
      data,
      formula: "csize ~ pcsize + s(disadv) + s(enrol)",
      engine: ubre(),
    });
    set("gam_intercept", additive.parameter("(Intercept)").estimate);
    set("gam_pcsize", additive.parameter("pcsize").estimate);
    const controls = `${spline("disadv")} + ${spline("enrol")}`;
    const smooth = await mixture.refit({
      formula: [`csize ~ pcsize + ${controls}`, `reading ~ ${spline("csize")} + ${controls}`],
    });
    set("smooth_pcsize", smooth.parameter("csize_pcsize").estimate);
    set("smooth_outcome_intercept", smooth.parameter("reading_(Intercept)").estimate);
  }
  return [...compare(shared, CASE, actual, tolerance), ...normalErrors];
}
